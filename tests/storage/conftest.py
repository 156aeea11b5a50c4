import pytest

from app.database import backend as backends
from app.runs.jobs import JOBS
from app.settings import Settings


@pytest.fixture
def impatient(monkeypatch):
    """Ask for this before any fixture that opens the database."""
    monkeypatch.setattr(backends, "LOCK_WAIT_SECONDS", 0.05)


@pytest.fixture
def empty_settings(request, backend, tmp_path, monkeypatch):
    """A second place for data, with no schema yet, and the one that commands now use."""
    if backend == "postgres":
        postgres = request.getfixturevalue("postgres")
        monkeypatch.setenv("TOURNEE_DATABASE_URL", postgres.url(postgres.create_database()))
    return Settings(data_dir=tmp_path / "empty", tile_url="", leaflet_cdn="")


@pytest.fixture
def define_job(monkeypatch):
    """Makes a function the job of the kind `test`, for runs executed in this process."""

    def define(job):
        monkeypatch.setattr("app.runs.jobs.test_job", job, raising=False)
        monkeypatch.setitem(JOBS, "test", "app.runs.jobs:test_job")

    return define
