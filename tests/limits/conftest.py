from contextlib import nullcontext

import httpx
import pytest

from app.labs import schedules, service
from solvers.lab import time_order
from tests.fixtures.labs import line, turns
from tests.fixtures.plans import QUICK, add_record, store_day


@pytest.fixture
def sealed_client(monkeypatch, request):
    """A client whose server starts no run and opens no connection, whatever it is told."""

    def refuse(*_):
        raise httpx.ConnectError("no connections in this test")

    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", refuse)
    monkeypatch.setattr(httpx.AsyncHTTPTransport, "handle_async_request", refuse)
    monkeypatch.setattr("app.main.working_off_the_queue", lambda *_, **__: nullcontext())
    return request.getfixturevalue("client")


@pytest.fixture
def furnished_client(sealed_client, database):
    """With a day, and a plan, a run, a lab and a schedule that all have the id 1."""
    store_day(sealed_client).post("/alternatives", options=QUICK).raise_for_status()
    add_record(sealed_client, "drivers", id="D1")
    lab = line(("Bath", 10, 12, {"capacity": 2}))
    with database.transaction() as session:
        schedule = time_order(lab, turns(lab, "1 1 2 2 3 3"))
        schedules.add(session, service.add(session, lab).id, lab, "auto", schedule)
    sealed_client.post("/api/v1/runs/1/stop").raise_for_status()
    return sealed_client
