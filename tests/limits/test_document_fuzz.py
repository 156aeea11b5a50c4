"""Any document is refused with an `InputError`, or is sound enough to be solved and judged."""

import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import lab, routing
from solvers.errors import InputError
from solvers.routing.audit import audit
from solvers.routing.formats.solution import read_routes
from solvers.texts import parse_json
from tests.fixtures.labs import quickly
from tests.limits import samples
from tests.limits.fuzzing import spoil, spoil_text, spoilt, spoilt_json, tries

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

PROBLEM = routing.Problem.parse(samples.PROBLEM)
PLAN = routing.evaluate(PROBLEM, [routing.Tour(vehicle="V1", orders=("A", "B"))])


@pytest.mark.parametrize(
    "texts",
    [
        spoilt_json(samples.RULES, samples.ESTIMATED),
        spoilt_json(samples.VROOM, samples.VROOM_ON_THE_GLOBE),
        spoilt(spoil_text, samples.SOLOMON),
        spoilt(spoil_text, samples.VRPLIB, samples.VRPLIB_EXPLICIT),
        spoilt(spoil_text, json.dumps(samples.PROBLEM)) | st.text(),
    ],
    ids=["ours", "vroom", "solomon", "vrplib", "text"],
)
@tries(60)
@given(data=st.data())
def test_a_problem_is_refused_or_solved(texts, data):
    with suppress(InputError):
        problem = routing.loads(data.draw(texts))
        plan = routing.solve(problem, routing.Options(method="ruin", iterations=20, workers=1))
        assert plan.feasible
        assert routing.Plan.parse(parse_json(plan.model_dump_json())).tours == plan.tours


@tries(100)
@given(
    spoilt_json(PLAN.model_dump(mode="json"))
    | spoilt(spoil_text, "Route #1: 1 2\nRoute #2: 4\nCost 7\n")
)
def test_a_plan_is_refused_or_judged(text):
    with suppress(InputError):
        plan = audit(PROBLEM, read_routes(text, PROBLEM))
        assert plan.feasible == (not plan.violations)


@tries(80)
@given(spoilt_json(samples.LAB.model_dump(mode="json")))
def test_a_lab_is_refused_or_scheduled(text):
    with suppress(InputError, lab.NoScheduleError):
        document = lab.loads(text)
        assert lab.check(document, lab.solve(document, 3, quickly(iterations=3))) == []


@pytest.fixture(scope="module")
def schedule():
    return lab.solve(samples.LAB, 2, quickly()).model_dump(mode="json")


@tries(100)
@given(chance=st.randoms(use_true_random=True))
def test_a_schedule_is_refused_or_judged(schedule, chance):
    with suppress(InputError):
        given = lab.Schedule.parse(parse_json(json.dumps(spoil(schedule, chance))))
        assert all(violation.message for violation in lab.check(samples.LAB, given))
