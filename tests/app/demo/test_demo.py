import datetime as dt

import pytest

from app.demo import service as demo
from app.demo.generator import WEEK
from app.errors import ConflictError
from app.orders.service import build_problem, nearest_day, orders, summarise
from app.plans.service import create_plan, plans_of
from solvers.errors import InputError
from solvers.routing import Options, solve
from tests.fixtures.sheets import clean

MONDAY = dt.date(2027, 1, 18)


def test_the_week_has_the_figures_of_the_thesis(session):
    demo.seed(session, MONDAY + dt.timedelta(2))
    assert tuple((day.orders, day.kg) for day in summarise(session, MONDAY, 5)) == WEEK
    assert len(build_problem(session, MONDAY).vehicles) == 14


@pytest.mark.only_on("sqlite")
def test_every_order_can_be_served_and_friday_needs_second_trips_and_a_carrier(session):
    demo.seed(session, MONDAY)
    for weekday in range(5):
        problem = build_problem(session, MONDAY + dt.timedelta(weekday))
        plan = solve(problem, Options(method="ruin", iterations=2000, workers=1))
        assert (plan.feasible, plan.unassigned) == (True, ())
        assert all(route.driver for route in plan.routes if route.vehicle != "H01")
    assert any(tour.reloads for tour in plan.tours)
    assert "H01" in [route.vehicle for route in plan.routes]
    assert plan.handed_over


def test_it_keeps_changes_within_a_week_and_moves_on_at_the_weekend(session):
    demo.seed(session, MONDAY)
    orders.change(session, "O001", {"kg": 1})
    demo.seed(session, MONDAY + dt.timedelta(4))
    assert orders.get(session, "O001").kg == 1
    saturday = MONDAY + dt.timedelta(5)
    demo.seed(session, saturday)
    assert nearest_day(session, saturday) == MONDAY + dt.timedelta(7)


def test_it_never_touches_real_data(sheets, session):
    sheets.load_clean("customers")
    with pytest.raises(InputError, match="holds real data"):
        demo.seed(session)
    demo.remove(session)
    assert len(sheets.stored("customers")) == 5


def test_real_data_replaces_it_and_never_joins_it(sheets, session):
    demo.seed(session, MONDAY)
    create_plan(session, build_problem(session, MONDAY), [], date=MONDAY)
    assert not sheets.load("fleet", sheets.export("fleet")).replaces_demo
    with pytest.raises(ConflictError, match="never mixes"):
        sheets.load("fleet", clean("fleet"))
    sheets.load("fleet", clean("fleet"), replace_demo=True)
    assert [len(sheets.stored(name)) for name in ("fleet", "customers", "orders")] == [3, 0, 0]
    assert not demo.is_demo(session)
    assert not plans_of(session, [MONDAY])


def test_it_is_marked_and_goes_in_one_step(client):
    day = client.post("/demo/load")
    assert day.url.path.startswith("/days/")
    assert "synthetic" in day.text
    assert "GeoNames" in day.text
    client.post("/demo/remove")
    start = client.get("/")
    assert start.url.path == "/start"
    assert "synthetic" not in start.text
