import pytest
from fastapi.testclient import TestClient
from pydantic import BaseModel

from app import display, preferences
from app.dependencies import SessionDep
from app.downloads import download
from app.errors import ConflictError
from app.main import create_app


class Colour(BaseModel):
    name: str = "blue"


def test_health(client):
    assert client.get("/api/v1/health").json() == {"status": "ok", "warming": False}


def test_an_unknown_address_is_json_in_the_api_and_a_page_elsewhere(client):
    assert client.get("/api/v1/nothing").json()["error"]["code"] == "not_found"
    page = client.get("/nothing")
    assert page.status_code == 404
    assert "<h1>Not found</h1>" in page.text


@pytest.mark.parametrize(("fails", "stored"), [(False, "red"), (True, "blue")])
def test_a_request_commits_all_or_nothing(settings, worker, session, fails, stored):
    application = create_app(settings, worker)

    @application.post("/api/v1/paint")
    def paint(session: SessionDep):
        preferences.save(session, "colour", Colour(name="red"))
        if fails:
            raise ConflictError("Wet paint.")

    with TestClient(application) as client:
        assert client.post("/api/v1/paint").status_code == (409 if fails else 200)
    assert preferences.load(session, "colour", Colour).name == stored


@pytest.mark.only_on("sqlite")
def test_sqlite_runs_in_wal_mode_with_foreign_keys(session):
    pragma = session.connection().exec_driver_sql
    assert pragma("PRAGMA journal_mode").scalar() == "wal"
    assert pragma("PRAGMA foreign_keys").scalar() == 1


def test_quantities_read_as_people_write_them():
    assert [display.clock(s) for s in (30_600, 86_399, 88_200)] == ["08:30", "00:00 +1", "00:30 +1"]
    assert [display.duration(s) for s in (2700, 7500)] == ["45 min", "2 h 05"]
    assert [display.weight(kg) for kg in (0, 1200, 12_500)] == ["0 kg", "1,200 kg", "12.5 t"]
    assert [display.number(832.25, 1), display.number(1234.5)] == ["832.3", "1,235"]
    assert display.km(28_460) == "28.5 km"


def test_a_file_name_cannot_break_its_header():
    header = download("", 'Zürich "a"\r\n/b.csv', "text/csv").headers["content-disposition"]
    assert header.startswith('attachment; filename="Z_rich-a-b.csv";')
