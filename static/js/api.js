// Calls the REST API.

import { signInAgain } from "./sign-in.js";

export class ApiError extends Error {
  constructor(status, { code, message, field }) {
    super(message);
    Object.assign(this, { status, code, field });
  }
}

/**
 * `api("POST", "/plans/1/edits", body)`. The body is JSON, unless it is a FormData.
 * If the session has ended, the person signs in on the spot and the call is made again.
 */
export async function api(method, path, body) {
  try {
    return await send(method, path, body);
  } catch (error) {
    if (error.status !== 401) throw error;
    const signedIn = await signInAgain((given) => send("POST", "/session", given));
    if (!signedIn) throw new ApiError(401, { code: error.code, message: "You are signed out." });
    return send(method, path, body);
  }
}

async function send(method, path, body) {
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
