"""Host names, other sites and proxies. Every request here stays inside the process."""

import pytest
from fastapi.testclient import TestClient

from app.access.headers import content_policy
from tests.fixtures.accounts import sign_in

PUBLIC = "https://tournee.example.com"


@pytest.fixture
def configure(client, settings):
    def change(**values):
        client.app.state.settings = settings.model_copy(update=values)

    return change


def write(client, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    return client.put("/api/v1/travel/settings", json={}, headers=headers).status_code


def read_as(client, host):
    return client.get("/api/v1/health", headers={"Host": host}).status_code


def test_without_accounts_a_program_on_this_machine_may_do_everything(application):
    with TestClient(application) as client:
        assert client.get("/api/v1/me").json() == {"name": None, "role": "admin"}
        assert write(client) == 200


def test_on_loopback_only_loopback_names_are_answered(client):
    for host in ("localhost:8000", "LOCALHOST", "127.0.0.1:9", "[::1]:8000"):
        assert read_as(client, host) == 200, host
    foreign = ["evil.test", "localhost.evil.test", "127.0.0.1.evil.test", "192.0.2.1", "testserver"]
    malformed = ["", "[", "evil.test@localhost", "localhost/x", "localhost:x", "<b>"]
    for host in foreign + malformed:
        assert read_as(client, host) == 400, host
        assert client.get("/", headers={"Host": host}).status_code == 400, host


def test_on_a_network_addresses_and_listed_names_are_answered(client, configure):
    configure(host="0.0.0.0", public_url=f"{PUBLIC}, http://plans:8000")
    hosts = ["192.0.2.1:8000", "tournee.example.com", "plans:8000", "example.com"]
    assert [read_as(client, host) for host in hosts] == [200, 200, 200, 400]


def test_only_our_own_pages_may_write(client):
    assert write(client, Origin="http://127.0.0.1", Sec_Fetch_Site="same-origin") == 200
    assert write(client, Referer="http://127.0.0.1:80/plans") == 200
    for origin in ("null", "http://127.0.0.1:3000", "http://localhost", "https://evil.test", "//["):
        assert write(client, Origin=origin) == 403, origin
    assert write(client, Referer="https://evil.test/page") == 403
    assert write(client, Sec_Fetch_Site="cross-site") == 403
    assert write(client, Sec_Fetch_Site="same-site") == 403


def test_a_link_from_another_site_opens(client):
    assert client.get("/plans", headers={"Sec-Fetch-Site": "cross-site"}).status_code == 200


def test_without_accounts_nobody_else_is_served(client, caller, configure):
    relayed = client.get("/api/v1/plans", headers={"X-Forwarded-For": "192.0.2.1"})
    assert relayed.status_code == 403
    assert "tournee accounts add" in relayed.json()["error"]["message"]
    assert caller(address="192.0.2.1").get("/plans").status_code == 403
    for exposed in ({"host": "0.0.0.0"}, {"public_url": PUBLIC}):
        configure(**exposed)
        assert client.get("/plans").status_code == 403


def test_behind_an_https_proxy_the_cookie_is_secure(accounts, caller, configure):
    configure(public_url=PUBLIC)
    proxy = caller(url="http://tournee.example.com")
    answer = sign_in(proxy, "dispatcher")
    cookie, *flags = answer.headers["set-cookie"].split("; ")
    assert cookie.startswith("__Host-")
    assert {"Secure", "HttpOnly", "SameSite=lax", "Path=/"} <= set(flags)
    assert "max-age" in answer.headers["strict-transport-security"]
    assert write(proxy, Cookie=cookie, Origin=PUBLIC) == 200
    assert write(proxy, Cookie=cookie, Origin="https://blog.example.com") == 403


def test_the_policy_admits_the_tiles_and_of_the_cdn_only_leaflet():
    policy = content_policy("https://cdn.test/leaflet@1.9.4/dist", "https://{s}.map.test/{z}?k=1")
    assert "script-src 'self' https://cdn.test/leaflet@1.9.4/dist/;" in policy
    assert " https://*.map.test;" in policy
    assert "unsafe" not in policy
    assert "img-src 'self' data:;" in content_policy("", "/tiles/{z}/{x}/{y}.png")
    assert "data: http://tiles:8080;" in content_policy("", "http://tiles:8080/{z}/{x}/{y}.png")
