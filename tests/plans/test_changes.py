import pytest
from sqlalchemy import update

from app.fleet.models import Depot
from app.plans import changes, service
from app.plans.settling import staffed
from solvers.routing import Problem, Tour
from tests.fixtures.plans import DATE, HOUR, add_record, ruled_street, street


def test_a_fresh_plan_is_up_to_date(day_plan):
    assert not day_plan.get("/changes")["out_of_date"]


def test_the_plan_keeps_its_problem_and_says_what_has_changed(client, day_plan):
    before = day_plan.get()
    add_record(client, "orders", id="E", customer="E", date=DATE, kg=100)
    client.patch("/api/v1/customers/A", json={"lat": 46.9})
    client.delete("/api/v1/orders/B")
    assert day_plan.get() == before
    assert day_plan.get("/changes")["orders"] == {
        "added": ["E"],
        "changed": ["A"],
        "removed": ["B"],
    }


def test_catching_up_moves_nothing_that_need_not_move(client, day_plan):
    add_record(client, "orders", id="E", customer="E", date=DATE, kg=100)
    client.patch("/api/v1/orders/C", json={"kg": 450})
    client.delete("/api/v1/orders/B")
    day_plan.edit("catch_up")
    assert day_plan.routes in ({"V1": "A", "V2": order} for order in ("CED", "CDE", "ECD"))
    assert not day_plan.get("/changes")["out_of_date"]
    day_plan.edit("undo")
    assert day_plan.routes == {"V1": "AB", "V2": "CD"}


def test_an_order_that_has_outgrown_its_vehicle_moves_unless_it_is_pinned(client, day_plan):
    day_plan.edit("pin", orders=["C"])
    for order in "AC":
        client.patch(f"/api/v1/orders/{order}", json={"kg": 900})
    day_plan.edit("catch_up")
    assert day_plan.routes == {"V1": "B", "V2": "CD", "V3": "A"}
    assert day_plan.violations == [("V2", None, "300 kg over")]


def test_the_orders_of_a_withdrawn_vehicle_find_another(client, day_plan):
    client.delete("/api/v1/vehicles/V1")
    assert day_plan.get("/changes")["vehicles"]["removed"] == ["V1"]
    day_plan.edit("catch_up")
    assert (day_plan.routes["V2"], set(day_plan.routes["V3"])) == ("CD", set("AB"))


def test_a_day_that_cannot_be_planned_says_why_and_the_plan_still_opens(client, day_plan, database):
    with database.transaction() as session:
        session.execute(update(Depot).values(lat=None, lon=None))
    assert "no position: Depot" in day_plan.get("/changes")["obstacle"]
    assert client.get(f"/plans/{day_plan.id}/sheets").status_code == 200


def test_a_plan_from_a_file_has_no_day_to_catch_up_with(plan_of):
    assert plan_of(street()).post("/edits", edit={"kind": "catch_up"}).status_code == 409


@pytest.mark.parametrize(
    ("rule", "difference"),
    [
        ({"drivers": [{"id": "anna"}]}, {"drivers": {"added": ["anna"]}, "rules": ["drivers"]}),
        ({"precedences": [{"first": "A", "then": "C"}]}, {"orders": {"changed": ["A", "C"]}}),
        ({"speeds": [{"window": [0, HOUR], "factor": 0.5}]}, {"rules": ["speeds"]}),
        ({"balance": {}}, {"rules": ["balance"]}),
    ],
)
def test_a_new_rule_puts_a_plan_out_of_date(rule, difference):
    found = changes.between(Problem.parse(street()), Problem.parse(street() | rule))
    assert found.model_dump(exclude_defaults=True) == {"out_of_date": True, **difference}


def caught_up(session, planned, present, **tour):
    old, blank = (service.blank_draft(session, Problem.parse(p)) for p in (planned, present))
    return changes.caught_up(staffed(old.with_tours(Tour(vehicle="V1", **tour))), blank)


@pytest.mark.parametrize("anna", [[], [{"id": "anna", "absences": [[0, 24 * HOUR]]}]])
def test_a_driver_who_is_gone_or_ill_is_replaced_even_if_chosen_by_hand(session, anna):
    planned, present = ({"drivers": [*crew, {"id": "ben"}]} for crew in ([{"id": "anna"}], anna))
    chosen = {"orders": ("A",), "driver": "anna", "pinned_driver": True}
    draft = caught_up(session, street() | planned, street() | present, **chosen)
    assert draft.tours == (Tour(vehicle="V1", orders=("A",), driver="ben"),)


@pytest.mark.parametrize(("price", "orders"), [(39, "A"), (41, "AC")])
def test_a_late_order_goes_to_the_carrier_only_if_that_is_cheaper(session, price, orders):
    planned, present = street(), ruled_street(C={"carrier_price": price})  # its detour is 40 km
    del planned["orders"][2]
    assert sorted(caught_up(session, planned, present, orders=("A",)).vehicle_of) == list(orders)


def test_a_late_order_does_not_go_to_a_route_that_has_lost_its_driver(session):
    planned, present = street() | {"drivers": [{"id": "anna"}]}, street() | {"drivers": []}
    del planned["orders"][0]
    assert list(caught_up(session, planned, present, orders=("B",)).vehicle_of) == ["B"]
