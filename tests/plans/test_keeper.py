import pytest

from app.plans import service
from app.plans.keeper import Keeper
from app.plans.planning import Assignment
from app.runs import service as runs
from app.runs.context import RunContext
from solvers.routing import Options, Tour
from tests.fixtures.plans import Editor, street


@pytest.fixture
def run(database):
    """A running run, locked as by a live server, that no worker takes."""
    with database.backend.try_lock(1):
        with database.transaction() as session:
            run = runs.claim(session, runs.start(session, "routing", "test", {}).id)
        yield run


def test_an_edit_made_during_a_run_stands_and_the_run_goes_on_in_a_new_plan(
    run, client, database, plan_of
):
    plan = plan_of(street(), V1="A")
    with database.transaction() as session:
        start = service.draft_of(session, service.get(session, plan.id))
    assignment = Assignment(options=Options(), date=None, plan_id=plan.id, revision=1)
    keeper = Keeper(RunContext(run, database), assignment, start)

    def find(orders):
        keeper.save(start.evaluator.plan([Tour(vehicle="V1", orders=tuple(orders))]))

    find("AB")
    find("AC")
    assert (plan.routes, plan.get("/history")["total"]) == ({"V1": "AC"}, 2)
    plan.edit("reverse", vehicle="V1")
    find("AD")
    assert plan.routes == {"V1": "CA"}
    continued = Editor(client, client.get(f"/api/v1/runs/{run.id}").json()["plan_id"])
    assert continued.routes == {"V1": "AD"}
