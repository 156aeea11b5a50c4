from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from app.errors import ConflictError
from app.plans import editing, service
from app.plans.schemas import EditRequest
from solvers.errors import InputError
from solvers.routing import Problem, Tour
from tests.fixtures.plans import HOUR, street

ORDER, VEHICLE = st.sampled_from("ABCD"), st.sampled_from(["V1", "V2", "V3"])
ORDERS = st.lists(ORDER, min_size=1, unique=True)
SIDE = st.sampled_from(["before", "after"])


def edits(*kinds, **fields):
    return st.fixed_dictionaries({"kind": st.sampled_from(kinds), **fields})


EDIT = st.one_of(
    edits("move", order=ORDER, vehicle=VEHICLE | st.none(), position=st.integers(0, 3) | st.none()),
    edits("move", order=ORDER, vehicle=VEHICLE, position=st.integers(0, 2), side=SIDE),
    edits("assign", vehicle=VEHICLE, driver=st.sampled_from(["anna", "ben", None])),
    edits("add_reload", "remove_reload", vehicle=VEHICLE, after=st.integers(1, 2)),
    edits("send", orders=ORDERS, vehicle=VEHICLE | st.none()),
    edits("reverse", "resequence", "unlock", vehicle=VEHICLE),
    edits("swap", vehicle=VEHICLE, other=VEHICLE),
    edits("depart", vehicle=VEHICLE, time=st.integers(0, 30 * HOUR) | st.none()),
    edits("pin", "unpin", orders=ORDERS),
    edits("lock", vehicle=VEHICLE, stops=st.integers(1, 3) | st.none()),
    edits("undo", "redo"),
)


def awkward_street():
    problem = street(
        A={"windows": [[8 * HOUR, 9 * HOUR], [14 * HOUR, 15 * HOUR]], "service_time": HOUR},
        B={"allowed_vehicles": ["V1"], "pickup": {"kg": 700}},
        C={"windows": []},
    )
    lunch = {"id": "lunch", "window": [12 * HOUR, 13 * HOUR], "duration": 1800}
    problem["vehicles"].append(
        {"id": "V3", "start": "D", "end": None, "cost_per_hour": 30, "breaks": [lunch]}
    )
    problem["travel"]["default"]["duration"][2][4] = None
    return problem


def street_with_every_rule():
    problem = awkward_street() | {
        "drivers": [
            {"id": "anna", "absences": [[9 * HOUR, 10 * HOUR]]},
            {"id": "ben", "types": ["van"]},
        ],
        "precedences": [{"first": "A", "then": "C", "load": {"kg": 50}}],
        "speeds": [{"window": [8 * HOUR, 9 * HOUR], "factor": 0.5}],
        "balance": {},
    }
    one, two, three = problem["vehicles"]
    one |= {"reloading": {"duration": 600}, "via": [{"location": "B"}], "rest_rules": "swiss"}
    two |= {"type": "van", "reloading": {"max_trips": 2}, "overload": {"kg": {"max": 100}}}
    three |= {"hired": True, "no_driving": [[0, 5 * HOUR]]}
    problem["orders"][2] |= {"windows": None, "release": 9 * HOUR}
    problem["orders"][3] |= {"carrier_price": 30, "position": "last"}
    return problem


def assert_sound(draft):
    plan = draft.plan
    served = [order for route in plan.routes for order in route.orders]
    elsewhere = [entry.order for entry in (*plan.unassigned, *plan.handed_over)]
    assert sorted(served + elsewhere) == list("ABCD")
    assert draft.cost == pytest.approx(plan.cost)
    assert len({draft.vehicle_of.get(order) for order in draft.group("A")}) == 1
    crew = [tour.driver for tour in draft.tours if tour.driver]
    assert len(crew) == len(set(crew))
    for tour in draft.tours:
        assert set(tour.pinned) <= set(tour.orders)
        assert tour.locked_stops <= len(tour.orders)
        assert all(0 < count < len(tour.orders) for count in tour.reloads)
        assert not (tour.vehicle == "V3" and (tour.driver or tour.reloads))


@pytest.mark.parametrize("problem", [awkward_street, street_with_every_rule])
@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(sequence=st.lists(EDIT, min_size=5, max_size=20))
def test_no_order_is_lost_or_doubled_and_undoing_all_restores_the_plan(session, problem, sequence):
    tours = [Tour(vehicle="V1", orders=("A", "B", "C")), Tour(vehicle="V2", orders=("D",))]
    plan = service.create_plan(session, Problem.parse(problem()), tours)
    first = service.draft_of(session, plan)

    def apply(edit):
        request = EditRequest.parse({"revision": plan.journal.revision, "edit": edit})
        return editing.apply(session, plan, request.revision, request.edit)

    for edit in sequence:
        with suppress(InputError, ConflictError):
            draft = apply(edit)
            if edit.get("vehicle") and edit.get("position") is not None:
                assert draft.tour(edit["vehicle"]).orders[edit["position"]] == edit["order"]
        assert_sound(service.draft_of(session, plan))
    while plan.journal.position:
        apply({"kind": "undo"})
    last = service.draft_of(session, plan)
    assert (last.tours, last.plan) == (first.tours, first.plan)
