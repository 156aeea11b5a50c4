from contextlib import suppress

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


def edits(*kinds, **fields):
    return st.fixed_dictionaries({"kind": st.sampled_from(kinds), **fields})


EDIT = st.one_of(
    edits("move", order=ORDER, vehicle=VEHICLE | st.none(), position=st.integers(0, 3) | st.none()),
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
    return Problem.parse(problem)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(sequence=st.lists(EDIT, min_size=5, max_size=20))
def test_no_order_is_lost_or_doubled_and_undoing_all_restores_the_plan(session, sequence):
    tours = [Tour(vehicle="V1", orders=("A", "B")), Tour(vehicle="V2", orders=("D",))]
    plan = service.create_plan(session, awkward_street(), tours)
    first = service.draft_of(session, plan)

    def apply(edit):
        request = EditRequest.parse({"revision": plan.journal.revision, "edit": edit})
        editing.apply(session, plan, request.revision, request.edit)

    for edit in sequence:
        with suppress(InputError, ConflictError):
            apply(edit)
        draft = service.draft_of(session, plan)
        served = [order for route in draft.plan.routes for order in route.orders]
        assert sorted(served + [left.order for left in draft.plan.unassigned]) == list("ABCD")
        for tour in draft.tours:
            assert set(tour.pinned) <= set(tour.orders)
            assert tour.locked_stops <= len(tour.orders)
    while plan.journal.position:
        apply({"kind": "undo"})
    last = service.draft_of(session, plan)
    assert (last.tours, last.plan) == (first.tours, first.plan)
