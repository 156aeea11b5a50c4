"""What is odd but accepted must not break the pages, edits and exports that show it later."""

import json
import random
from contextlib import suppress

import pytest

from app.labs import schedules
from solvers import lab, routing
from solvers.errors import InputError
from tests.fixtures.labs import quickly
from tests.fixtures.plans import DATE
from tests.limits import samples
from tests.limits.caller import Caller
from tests.limits.fuzzing import FACTOR, TOKENS, spoil, spoil_text

PLAN_VIEWS = ["/desk", "/geometry", "/places?order=B", "/problem", "/changes"]
PLAN_VIEWS += [f"/export.{suffix}" for suffix in ("xlsx", "csv", "geojson", "gpx", "html")]
SCHEDULE_VIEWS = ["", "/repetition", "/export", "/export?format=xlsx", "/differences/1"]


def accepted(sound, read, count, chance):
    while count:
        document = spoil(sound, chance)
        with suppress(InputError):
            read(json.dumps(document))
            count -= 1
            yield document


def look_at_plan(caller, plan):
    if plan:
        for view in PLAN_VIEWS:
            caller.send("GET", f"/api/v1/plans/{plan['id']}{view}")
        for page in ("{0}", "{0}/sheets", "compare?plans={0}&plans=1"):
            caller.send("GET", f"/plans/{page.format(plan['id'])}")
        move = {"kind": "move", "order": "B", "vehicle": "V1"}
        caller.json("POST", f"plans/{plan['id']}/previews", {"edit": move})
        edit = {"revision": plan["revision"], "edit": {"kind": "resequence", "vehicle": "V1"}}
        caller.json("POST", f"plans/{plan['id']}/edits", edit)


def test_odd_problems(furnished_client):
    caller, chance = Caller(furnished_client), random.Random(FACTOR)
    tours = [{"vehicle": "V1", "orders": ["A", "C", "D"]}, {"vehicle": "V2", "orders": ["B"]}]
    for problem in accepted(samples.RULES, routing.loads, 2 * FACTOR, chance):
        caller.after = json.dumps(problem)
        look_at_plan(caller, caller.json("POST", "plans", {"problem": problem, "tours": tours}))
    assert caller.failures == {}
    assert caller.accepted > 10


def test_odd_records(furnished_client):
    caller, chance = Caller(furnished_client), random.Random(FACTOR)
    tours = [{"vehicle": "V1", "orders": ["A", "B"]}]
    for _ in range(2 * FACTOR):
        url = chance.choice(
            ["customers/A", "orders/A", "vehicles/V1", "depots/Depot", "drivers/D1"]
        )
        sound = furnished_client.get(f"/api/v1/{url}").json()
        for key in chance.sample(sorted(sound.keys() - {"id", "retired"}), 5):
            odd = [0, 1e-9, 1440, 10**7, [], "00:00-47:59", chance.choice(TOKENS)]
            change = {key: chance.choice([*odd, spoil_text(str(sound[key]), chance)])}
            caller.after = f"{caller.after[-300:]} {url} {change!a:.100}"
            caller.json("PATCH", url, change)
        for page in (f"/days/{DATE}", f"/weeks/{DATE}", f"/{url}", "/api/v1/plans/1/changes"):
            caller.send("GET", page)
        look_at_plan(caller, caller.json("POST", "plans", {"date": DATE, "tours": tours}))
        assert caller.json("PATCH", url, sound)
    assert caller.failures == {}


@pytest.mark.only_on("sqlite")
def test_odd_labs(furnished_client, database):
    caller, chance = Caller(furnished_client), random.Random(FACTOR)
    for document in accepted(samples.LAB.model_dump(mode="json"), lab.loads, 4 * FACTOR, chance):
        caller.after = json.dumps(document)
        if not (stored := caller.json("POST", "labs", document)):
            continue
        caller.send("GET", f"/labs/{stored['id']}")
        with suppress(lab.NoScheduleError):
            odd = lab.Lab.parse(stored["lab"])
            found = lab.solve(odd, 3, quickly(iterations=3))
            with database.transaction() as session:
                number = schedules.add(session, stored["id"], odd, "auto", found).id
            for view in SCHEDULE_VIEWS:
                caller.send("GET", f"/api/v1/schedules/{number}{view}")
            caller.send("GET", f"/schedules/{number}/compare/1")
            hold = {"kind": "hold", "sample": 3, "step": 4, "until": 10**12}
            for revision, edit in enumerate([{"kind": "add_sample"}, hold], 1):
                caller.json(
                    "POST", f"schedules/{number}/edits", {"revision": revision, "edit": edit}
                )
    assert caller.failures == {}
    assert caller.accepted > 10
