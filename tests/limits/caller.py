import json


class Caller:
    """Notes each kind of failure once, so that one run shows them all."""

    def __init__(self, client):
        self.client, self.failures, self.accepted = client, {}, 0
        self.after = ""

    def send(self, method, url, **parts):
        request = f"{method} {url:.200} {parts!a:.600} {self.after:.3000}"
        try:
            response = self.client.request(method, url, follow_redirects=False, **parts)
        except Exception as error:
            self.failures.setdefault(f"{error!r:.60}", request)
            return None
        is_shaped = (
            not url.startswith("/api/") or not response.is_error or "error" in response.json()
        )
        if response.is_server_error or not is_shaped:
            self.failures.setdefault(response.text[:100], request)
        self.accepted += not response.is_error
        return response

    def json(self, method, url, body):
        """The answer, if the request was accepted."""
        headers = {"Content-Type": "application/json"}
        response = self.send(method, f"/api/v1/{url}", content=json.dumps(body), headers=headers)
        return response.json() if response and response.is_success else None
