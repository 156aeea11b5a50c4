import datetime as dt

import pytest

from app.errors import ConflictError
from app.orders.schemas import OrderMove
from app.orders.service import build_problem, move_orders, orders
from solvers.errors import InputError
from solvers.routing.rules import Precedence

MONDAY, TUESDAY = dt.date(2027, 1, 18), dt.date(2027, 1, 19)


@pytest.fixture(autouse=True)
def _a1_then_a3_then_a4(sheets, session):
    sheets.load_clean()
    orders.change(session, "A3", {"after": ["A1"], "carried_kg": 500})
    orders.change(session, "A4", {"after": ["A3"], "first_or_last": "last"})


def test_ties_reach_the_day_and_a_carried_load_is_handled_twice(session):
    problem = build_problem(session, MONDAY)
    assert problem.precedences == (
        Precedence(first="A1", then="A3", load={"kg": 500}),
        Precedence(first="A3", then="A4"),
    )
    first, _, then, last, _ = problem.orders
    assert (first.service_time, then.service_time) == (1.76 * 600, 13 * 600)
    assert last.position == "last"


@pytest.mark.parametrize(
    ("order", "change", "cause"),
    [
        ("A2", {"after": ["A9"]}, 'there is no order "A9"'),
        ("A2", {"after": ["A2"]}, "after itself"),
        ("A2", {"after": ["A6"]}, "must be on one day"),
        ("A2", {"carried_kg": 5}, "must name the one order"),
        ("A1", {"after": ["A4"]}, "go round in a circle"),
        ("A1", {"date": "2027-01-19"}, "move them together"),
        ("A4", {"date": "2027-01-19"}, "move them together"),
        ("A1", {"retired": True}, '"A3" comes after "A1"; cancel or untie it first'),
    ],
)
def test_no_change_breaks_a_tie(session, order, change, cause):
    with pytest.raises(InputError, match=cause):
        orders.change(session, order, change)


def test_an_order_goes_only_after_its_followers(session):
    with pytest.raises(ConflictError, match='"A4" comes after "A3"'):
        orders.delete(session, "A3")
    orders.change(session, "A4", {"retired": True})
    orders.delete(session, "A3")
    assert build_problem(session, MONDAY).precedences == ()
    with pytest.raises(InputError, match='no order "A3"'):
        orders.change(session, "A4", {"retired": False})


def test_tied_orders_move_together(session):
    with pytest.raises(InputError, match="move them together"):
        move_orders(session, OrderMove(orders=["A1", "A3"], date=TUESDAY))
    move_orders(session, OrderMove(orders=["A4", "A1", "A3"], date=TUESDAY))
    assert len(build_problem(session, TUESDAY).precedences) == 2


@pytest.mark.parametrize(
    ("sheet", "error"),
    [
        ("id,date\nA1,2027-01-19\n", 'row 2, column date: "A3" (2027-01-18) comes after "A1"'),
        ("id,after\nA2,A5\nA5,A2\n", "row 2, column after: the orders go round in a circle"),
        ("id,after\nA2,A9\n", 'row 2, column after: there is no order "A9"'),
    ],
)
def test_no_sheet_breaks_a_tie(sheets, sheet, error):
    (found,) = sheets.findings("orders", sheet, "error")
    assert found.startswith(error)


def test_a_sheet_may_name_a_later_row(sheets):
    rows = "id,customer,date,after\nB1,0101,2027-01-19,7\n007,0102,2027-01-19,\n"
    sheets.load("orders", rows)
    assert sheets.stored("orders")["B1"]["after"] == ["007"]


def test_a_group_has_a_limit(sheets):
    rows = "".join(f"B{n},0101,2027-01-18,A1\n" for n in range(18))
    (error,) = sheets.findings("orders", "id,customer,date,after\n" + rows, "error")
    assert "more than 20 orders" in error


def test_a_tie_that_broke_all_the_same_is_named(session):
    session.delete(orders.get(session, "A1"))
    session.flush()
    with pytest.raises(ConflictError, match="not on this day: A3"):
        build_problem(session, MONDAY)
