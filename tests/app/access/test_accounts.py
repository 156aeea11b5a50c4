import io
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.accounts import hashing, service
from app.accounts.schemas import AccountChange
from app.errors import ConflictError
from tests.fixtures.accounts import PASSWORD, sign_in

API = "/api/v1"


def with_token(caller, token):
    program = caller()
    program.headers["Authorization"] = f"Bearer {token}"
    return program


def test_passwords_get_a_salted_argon2id_hash_of_real_cost():
    stored = hashing.hash_password("d\u00e9j\u00e0 vu, twice")
    assert stored.startswith("$argon2id$v=19$m=65536,t=3")
    assert hashing.is_password(stored, "de\u0301ja\u0300 vu, twice")


def test_the_first_account_is_an_admin_and_closes_the_server(client, cheap_hashes):
    new = {"name": "Chief", "password": PASSWORD}
    assert client.post(f"{API}/accounts", json=new | {"role": "viewer"}).status_code == 422
    made = client.post(f"{API}/accounts", json=new).json()
    assert (made["name"], made["role"]) == ("chief", "admin")
    assert client.get(f"{API}/plans").status_code == 401


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"name": "ADMIN"}, "name"),
        ({"name": "two words"}, "name"),
        ({"name": ".."}, "name"),
        ({"password": "sesame"}, "password"),
        ({"password": "sesame" * 50}, "password"),
        ({"role": "king"}, "role"),
    ],
)
def test_a_bad_account_is_refused_without_quoting_its_password(accounts, caller, given, field):
    new = {"name": "night", "password": PASSWORD} | given
    refusal = caller("admin").post(f"{API}/accounts", json=new)
    assert refusal.json()["error"]["field"] == field
    assert "sesame" not in refusal.text


def test_the_last_admin_stays(accounts, caller):
    admin = caller("admin")
    assert admin.delete(f"{API}/accounts/admin").status_code == 409
    assert admin.patch(f"{API}/accounts/admin", json={"role": "viewer"}).status_code == 409
    assert admin.patch(f"{API}/accounts/viewer", json={"role": "admin"}).is_success
    assert admin.delete(f"{API}/accounts/admin").is_success
    assert admin.get(f"{API}/me").status_code == 401


def test_two_admins_cannot_demote_each_other(accounts, database):
    with database.transaction() as session:
        service.change(session, "viewer", AccountChange(role="admin"))
    together = threading.Barrier(2)

    def demote(name):
        together.wait()
        with database.transaction() as session:
            service.change(session, name, AccountChange(role="dispatcher"))

    with ThreadPoolExecutor(2) as pool:
        tries = [pool.submit(demote, name) for name in ("admin", "viewer")]
    assert {type(one.exception()) for one in tries} == {type(None), ConflictError}


def test_a_token_has_its_accounts_present_role_until_it_is_revoked(accounts, caller):
    admin, owner = caller("admin"), caller("dispatcher")
    issued = owner.post(f"{API}/tokens", json={"label": "Import"}).json()
    program = with_token(caller, issued["token"])
    assert issued["token"] not in owner.get(f"{API}/tokens").text
    assert program.post(f"{API}/labs/examples").status_code == 201
    admin.patch(f"{API}/accounts/dispatcher", json={"role": "viewer"})
    assert program.post(f"{API}/labs/examples").status_code == 403
    assert owner.delete(f"{API}/tokens/{issued['id']}").is_success
    assert program.get(f"{API}/labs").status_code == 401


def test_only_an_admin_touches_the_tokens_of_others(accounts, caller):
    admin, viewer, new = caller("admin"), caller("viewer"), {"label": "x", "account": "dispatcher"}
    issued = admin.post(f"{API}/tokens", json=new).json()
    assert viewer.post(f"{API}/tokens", json=new).status_code == 403
    assert viewer.get(f"{API}/tokens").json()["total"] == 0
    assert viewer.delete(f"{API}/tokens/{issued['id']}").status_code == 404
    admin.delete(f"{API}/accounts/dispatcher")
    admin.post(f"{API}/accounts", json={"name": "dispatcher", "password": PASSWORD})
    assert with_token(caller, issued["token"]).get(f"{API}/me").status_code == 401


def test_only_an_admin_sets_an_outside_address_or_sees_its_password(accounts, caller):
    admin, dispatcher, path = caller("admin"), caller("dispatcher"), f"{API}/travel/settings"
    address = "http://firm:sesame@osrm.test"
    assert admin.put(path, json={"osrm_url": address}).is_success
    shown = dispatcher.get(path).json()
    assert shown["osrm_url"] == "http://osrm.test"
    assert "sesame" not in dispatcher.get("/settings/travel").text
    for key, value in {"osrm_url": "http://other.test", "osrm_urls": {"van": address}}.items():
        refusal = dispatcher.put(path, json=shown | {key: value})
        assert (refusal.status_code, refusal.json()["error"]["field"]) == (403, key)
    assert dispatcher.put(path, json=shown | {"speed_kmh": 40}).is_success
    assert admin.get(path).json() == shown | {"speed_kmh": 40, "osrm_url": address}


@pytest.fixture
def command(settings, monkeypatch, tournee, cheap_hashes):
    monkeypatch.setenv("TOURNEE_DATA_DIR", str(settings.data_dir))
    monkeypatch.setenv("TOURNEE_DATABASE_URL", settings.database_url)

    def run(line, typed=PASSWORD, status=0):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{typed}\r\n"))
        done = tournee(*line.split())
        assert done.code == status, done.err
        return done.out + done.err

    return run


def test_accounts_by_command_while_the_server_runs(command, client, caller):
    command("accounts add chief")
    command("accounts add night")
    assert "10 to 200" in command("accounts add day", typed="short", status=2)
    assert command("accounts list") == "chief\tadmin\nnight\tdispatcher\n"
    night = caller("night")
    command("accounts role night viewer")
    assert night.get(f"{API}/me").json()["role"] == "viewer"
    command("accounts password night", typed="a better password")
    assert night.get(f"{API}/me").status_code == 401
    assert sign_in(night, "night", "a better password").is_success

    program = with_token(caller, command("tokens add night Board").strip())
    assert program.get(f"{API}/me").json()["name"] == "night"
    command(f"tokens revoke {command('tokens list').split()[0]}")
    assert program.get(f"{API}/me").status_code == 401

    assert "last admin" in command("accounts remove chief", status=2)
    command("accounts remove night")
    assert "No account is left" in command("accounts remove chief")
    assert client.get(f"{API}/plans").is_success
