import http.client
import json
from urllib.parse import urlsplit

import httpx
import pytest

from solvers import limits
from tests.fixtures.plans import DATE, QUICK, street

JSON = {"Content-Type": "application/json"}
PART = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n'


def fault(response):
    error = response.json()["error"]
    return response.status_code, error["field"]


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize(
    ("path", "limit"),
    [("/api/v1/runs", "100 MB"), ("/import", "100 MB"), ("/api/v1/travel/network", "2,000 MB")],
)
def test_a_declared_length_is_refused_before_the_body_is_sent(live_server, path, limit):
    connection = http.client.HTTPConnection(urlsplit(live_server).netloc, timeout=60)
    headers = {"Content-Length": str(10**10), "Content-Type": "multipart/form-data; boundary=x"}
    connection.request("POST", path, headers=headers)
    response = connection.getresponse()
    assert response.status == 413
    assert f"over the limit of {limit}" in response.read().decode()
    connection.close()


@pytest.mark.only_on("sqlite")
@pytest.mark.parametrize(
    ("path", "media_type", "megabytes"),
    [
        ("/api/v1/runs", "application/json", 101),
        ("/api/v1/runs", "text/plain", 101),
        ("/api/v1/sheets/orders", "multipart/form-data; boundary=x", 100),
        ("/api/v1/session", "application/json", 1),
    ],
)
def test_an_endless_body_is_read_no_further_than_the_limit(client, path, media_type, megabytes):
    opening = [PART] if media_type.startswith("multipart") else []
    chunk, taken, answers = b"1" * limits.MB, [], []

    async def receive():
        if not opening:
            taken.append(chunk)
        return {"type": "http.request", "body": (opening or [chunk]).pop(), "more_body": True}

    async def send(message):
        answers.append(message)

    headers = [(b"host", b"127.0.0.1"), (b"content-type", media_type.encode())]
    scope = {"type": "http", "scheme": "http", "method": "POST", "path": path, "query_string": b""}
    scope |= {"headers": headers, "client": ("127.0.0.1", 1)}
    client.portal.call(client.app, scope, receive, send)
    assert [answer.get("status") for answer in answers] == [413, None]
    assert len(taken) == megabytes


@pytest.mark.only_on("sqlite")
def test_a_client_that_sends_it_all_still_gets_the_refusal(live_server):
    chunks = (b" " * limits.MB for _ in range(120))
    response = httpx.post(f"{live_server}/api/v1/runs", content=chunks, headers=JSON, timeout=60)
    assert fault(response) == (413, None)


def test_json_that_is_deep_or_not_utf8(client):
    for content, words in (("[" * 100_000, "levels of nesting"), ("{}".encode("utf-16"), "UTF-8")):
        response = client.post("/api/v1/runs", content=content, headers=JSON)
        assert response.status_code == 422
        assert words in response.json()["error"]["message"]


def test_text_that_cannot_be_stored_is_refused_wherever_it_comes(client):
    for character in ("\0", "\ud800", "\udc00"):
        body = json.dumps({"problem": street(B={"notes": f"a{character}"})})
        response = client.post("/api/v1/plans", content=body, headers=JSON)
        assert fault(response) == (422, "problem.orders[1].notes")
    assert fault(client.get("/api/v1/runs?subject=%00")) == (422, "subject")
    assert client.get("/api/v1/customers/%00").status_code == 422
    named = PART.replace(b"a.csv", b"a\0.csv") + b"id\nA\n\r\n--x--\r\n"
    form = {"Content-Type": "multipart/form-data; boundary=x"}
    assert fault(client.post("/api/v1/problems", content=named, headers=form)) == (422, "file")
    assert client.post("/customers/new", data={"id": "\0"}).status_code == 422
    body = json.dumps({"id": "😀"})
    assert client.post("/api/v1/customers", content=body, headers=JSON).json()["id"] == "😀"


def test_huge_integers(furnished_client):
    for huge in (2**31, 2**63, 10**30):
        for url in (f"plans/{huge}", f"customers?offset={huge}", f"runs?limit={huge}"):
            assert furnished_client.get(f"/api/v1/{url}").status_code == 422
        for url in ("plans/1/edits", "schedules/1/edits"):
            edit = {"revision": huge, "edit": {"kind": "undo"}}
            assert furnished_client.post(f"/api/v1/{url}", json=edit).status_code in (409, 422)


@pytest.mark.parametrize("option", [{"time_limit": 86_401}, {"workers": 257}])
def test_a_run_past_a_limit_is_not_queued(furnished_client, option):
    for url, body in (("runs", {"date": DATE}), ("labs/1/runs", {"samples": 2})):
        response = furnished_client.post(f"/api/v1/{url}", json=body | {"options": option})
        assert fault(response) == (422, f"options.{next(iter(option))}")


def test_a_full_queue_takes_a_run_again_once_one_is_stopped(sealed_client, monkeypatch):
    monkeypatch.setattr(limits, "QUEUE", limits.Limit(2, "runs that wait"))

    def start():
        return sealed_client.post("/api/v1/runs", json={"problem": street(), "options": QUICK})

    first, second, third = start(), start(), start()
    assert (second.status_code, third.status_code) == (202, 429)
    sealed_client.post(f"/api/v1/runs/{first.json()['id']}/stop")
    assert start().status_code == 202
