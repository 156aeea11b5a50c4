"""Walks the application's own list of routes, so that a new one is tried without being named."""

import re

from fastapi.routing import iter_route_contexts

from app.access.visitor import ROLES

FILES = {"/static", "/leaflet", "/swagger"}
EXCEPTIONS = {
    None: {
        "GET /api/v1/health",
        "POST /api/v1/session",
        "DELETE /api/v1/session",
        "GET /login",
        "POST /login",
        "POST /logout",
    },
    "viewer": {
        "PUT /api/v1/me/password",
        "POST /api/v1/tokens",
        "DELETE /api/v1/tokens/{token_id}",
    },
    "admin": {
        "GET /accounts",
        "GET /api/v1/accounts",
        "POST /api/v1/accounts",
        "PATCH /api/v1/accounts/{name}",
        "DELETE /api/v1/accounts/{name}",
        "POST /api/v1/travel/osrm/check",
    },
}
RANKS = [None, *ROLES]


def least_role(method, path):
    usual = "viewer" if method == "GET" else "dispatcher"
    return next((role for role, named in EXCEPTIONS.items() if f"{method} {path}" in named), usual)


def is_sent_to_sign_in(response):
    return response.status_code == 303 and response.headers["location"].startswith("/login")


def test_every_route_refuses_those_who_may_not_use_it(application, accounts, caller):
    found = list(iter_route_contexts(application.routes))
    assert {route.path for route in found if not route.methods} == FILES
    routes = [(method, route.path) for route in found for method in route.methods or ()]
    assert set().union(*EXCEPTIONS.values()) <= {" ".join(route) for route in routes}
    assert len(routes) > 150
    callers = {role: caller(role) for role in RANKS}

    for method, path in routes:
        url, least = re.sub(r"\{.*?\}", "7", path), least_role(method, path)
        where, admin = f"{method} {path}", callers["admin"]

        for role in RANKS[: RANKS.index(least)]:
            refusal = callers[role].request(method, url)
            if role is None and not path.startswith("/api/"):
                assert is_sent_to_sign_in(refusal), where
            else:
                assert refusal.status_code == (403 if role else 401), (where, role)

        assert admin.request(method, url, headers={"Host": "evil.test"}).status_code == 400, where
        if method != "GET":
            forged = admin.request(method, url, headers={"Origin": "https://evil.test"})
            assert forged.status_code == 403, where

        # The least role does get through. That would fill the database with the demo.
        if least and "demo" not in path:
            answer = callers[least].request(method, url)
            assert answer.status_code not in (401, 403), where
            assert not is_sent_to_sign_in(answer), where
            assert "default-src 'self'" in answer.headers["content-security-policy"], where


def test_another_spelling_of_an_address_is_no_way_round(accounts, caller):
    dispatcher = caller("dispatcher")
    for path in ("/api/v1/accounts%0A", "/api/v1/%61ccounts", "/api/v1/accounts/"):
        assert dispatcher.get(path).status_code == 403
    assert caller().get("/static/%2e%2e/pyproject.toml").status_code == 404
