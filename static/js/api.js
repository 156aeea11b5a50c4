// Calls the REST API.

export class ApiError extends Error {
  constructor(status, { code, message, field }) {
    super(message);
    Object.assign(this, { status, code, field });
  }
}

/** `api("POST", "/plans/1/edits", body)`. The body is JSON, unless it is a FormData. */
export async function api(method, path, body) {
  const json = body !== undefined && !(body instanceof FormData);
  let response;
  try {
    response = await fetch(`/api/v1${path}`, {
      method,
      headers: json ? { "Content-Type": "application/json" } : {},
      body: json ? JSON.stringify(body) : body,
    });
  } catch {
    throw new ApiError(0, { code: "offline", message: "The server cannot be reached." });
  }
  const answer = await response.json().catch(() => null);
  if (response.ok) return answer;
  const fallback = { code: "internal", message: `The server answered ${response.status}.` };
  throw new ApiError(response.status, answer?.error ?? fallback);
}
