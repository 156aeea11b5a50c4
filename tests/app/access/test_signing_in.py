import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import select, update

from app.accounts import hashing, throttle
from app.accounts.models import Attempt, SignIn
from app.database import Base, now
from app.main import create_app
from tests.fixtures.accounts import PASSWORD, sign_in

pytestmark = pytest.mark.usefixtures("accounts")


def name_of(client):
    return client.get("/api/v1/me").json().get("name")


def test_the_page_leads_back_to_where_one_was_going(caller):
    person = caller()
    door = person.get("/orders?date=2031-03-03").headers["location"]
    wrong = person.post(door, data={"name": "viewer", "password": "guess"})
    assert (wrong.status_code, "password is wrong" in wrong.text) == (401, True)
    right = person.post(door, data={"name": " Viewer ", "password": PASSWORD})
    assert right.headers["location"] == "/orders?date=2031-03-03"
    assert person.get("/plans").headers["cache-control"] == "no-store"


def test_it_never_leads_to_another_site(caller):
    person = caller("viewer")
    for target in ("https://evil.test", "//evil.test", "/\\evil.test", "/\t/evil.test"):
        assert person.get("/login", params={"next": target}).headers["location"] == "/"


def test_an_unknown_name_and_a_wrong_password_get_the_same_answer(client):
    unknown, wrong = sign_in(client, "nobody"), sign_in(client, "admin", "guess")
    assert (unknown.status_code, unknown.json()) == (401, wrong.json())


def test_signing_out_ends_the_session_for_a_copy_of_the_cookie_too(caller):
    person, copy = caller("viewer"), caller()
    copy.cookies.update(person.cookies)
    assert name_of(copy) == "viewer"
    person.post("/logout")
    assert name_of(copy) is None


def test_a_session_expires(caller, database):
    person = caller("viewer")
    with database.transaction() as session:
        assert session.scalar(select(SignIn.expires_at)) - now() > dt.timedelta(hours=11)
        session.execute(update(SignIn).values(expires_at=now()))
    refusal = person.get("/api/v1/plans")
    assert (refusal.status_code, refusal.headers["www-authenticate"]) == (401, "Bearer")


def test_changing_ones_password_ends_the_other_sessions(caller):
    here, there, change = caller("viewer"), caller("viewer"), {"password": "a better password"}
    wrong = here.put("/api/v1/me/password", json=change | {"current": "guess"})
    assert (wrong.json()["error"]["field"], name_of(there)) == ("current", "viewer")
    assert here.put("/api/v1/me/password", json=change | {"current": PASSWORD}).is_success
    assert (name_of(here), name_of(there)) == ("viewer", None)
    assert sign_in(there, "viewer").status_code == 401
    assert sign_in(there, "viewer", "a better password").status_code == 204


def test_a_password_that_is_reset_while_it_is_checked_opens_nothing(caller, monkeypatch):
    admin = caller("admin")

    def overtaken(stored, password):
        admin.patch("/api/v1/accounts/viewer", json={"password": "a better password"})
        return hashing.is_password(stored, password)

    monkeypatch.setattr("app.accounts.sign_ins.is_password", overtaken)
    assert sign_in(caller(), "viewer").status_code == 401


def test_guessing_is_stopped_for_a_while_but_not_for_the_owner_elsewhere(caller, database):
    guesser = caller(address="2001:db8::1")
    assert [sign_in(guesser, "admin", "guess").status_code for _ in range(6)] == [401] * 5 + [429]
    right_but_late = sign_in(caller(address="2001:db8::2"), "admin")
    assert right_but_late.status_code == 429
    assert 0 < int(right_but_late.headers["retry-after"]) <= 900
    assert sign_in(caller(address="192.0.2.2"), "admin").status_code == 204
    assert sign_in(guesser, "admin").status_code == 429
    with database.transaction() as session:
        session.execute(update(Attempt).values(made_at=now() - throttle.WINDOW))
    assert sign_in(guesser, "admin").status_code == 204


def test_guesses_spread_over_names_or_addresses_are_stopped_too(caller, monkeypatch):
    monkeypatch.setattr(throttle, "PER_ADDRESS", 2)
    monkeypatch.setattr(throttle, "PER_NAME", 2)
    admin = caller("admin")
    assert [sign_in(caller(), name).status_code for name in "abc"] == [401, 401, 429]
    crowd = [caller(address=f"192.0.2.{host}") for host in range(3)]
    assert [sign_in(one, "viewer", "guess").status_code for one in crowd] == [401, 401, 429]
    admin.patch("/api/v1/accounts/viewer", json={"password": PASSWORD})
    assert sign_in(crowd[0], "viewer").status_code == 204


def test_guesses_all_at_once_get_no_more_tries(client):
    with ThreadPoolExecutor(12) as pool:
        answers = list(pool.map(lambda _: sign_in(client, "admin", "x").status_code, range(12)))
    assert answers.count(429) >= 12 - throttle.PER_NAME_AND_ADDRESS


def test_two_servers_share_sessions_and_the_count_of_guesses(caller, settings, worker):
    first = caller("viewer")
    for _ in range(throttle.PER_NAME_AND_ADDRESS):
        sign_in(first, "admin", "guess")
    application = create_app(settings, worker)
    with TestClient(application, "http://127.0.0.1", client=("127.0.0.1", 1)) as second:
        second.cookies.update(first.cookies)
        assert name_of(second) == "viewer"
        assert sign_in(second, "admin").status_code == 429


def test_the_database_holds_no_secret(caller, database):
    person = caller("viewer")
    token = person.post("/api/v1/tokens", json={"label": "Board"}).json()["token"]
    sign_in(person, PASSWORD, "typed in the wrong field")
    with database.transaction() as session:
        stored = repr([session.execute(select(t)).all() for t in Base.metadata.sorted_tables])
    assert "$argon2id$" in stored
    assert not [
        secret for secret in (PASSWORD, token, *person.cookies.values()) if secret in stored
    ]
