"""Hand edits under the further rules: trips, drivers, ties, carriers, allowances and balancing."""

from typing import get_args

import pytest

from app.plans import service, totals
from solvers.routing import Problem, Tour
from solvers.routing.plan import Rule
from tests.fixtures.plans import HOUR, ruled_street

RELOADING = {"V1": {"reloading": {"duration": 600}}}
ANNA, BEN = {"id": "anna", "name": "Anna"}, {"id": "ben", "name": "Ben"}
A_BEFORE_C = {"precedences": [{"first": "A", "then": "C"}]}


def trips(plan):
    """Like `{"V1": "AB|C"}`, with a bar for a reload and a star for a passing point."""
    signs = {"reload": "|", "via": "*", None: ""}
    return {
        route["vehicle"]: "".join(s.get("order") or signs[s.get("halt")] for s in route["stops"])
        for route in plan.get()["routes"]
    }


def drivers(plan):
    return {route["vehicle"]: route["driver"] for route in plan.get()["routes"]}


def test_an_overfull_van_gets_its_reload_and_loses_it_again(plan_of):
    plan = plan_of(ruled_street(RELOADING), V1="BC")
    edit = {"kind": "move", "order": "A", "vehicle": "V1", "position": 0}
    assert plan.post("/previews", edit=edit).json()["notes"] == ["V1 makes 2 trips"]
    assert plan.edit(**edit)["feasible"]
    assert trips(plan) == {"V1": "A|BC"}
    plan.edit("move", order="C", vehicle=None)
    assert trips(plan) == {"V1": "AB"}


def test_a_needed_reload_is_not_given_up_to_save_time(plan_of):
    plan = plan_of(ruled_street(RELOADING, C={"windows": [[0, 9 * HOUR]]}), V1="AB")
    plan.edit("move", order="D", vehicle="V1", position=2)
    plan.edit("remove_reload", vehicle="V1", after=1)
    plan.edit("add_reload", vehicle="V1", after=2)
    plan.edit("depart", vehicle="V1", time=9 * HOUR)
    violations = plan.edit("move", order="C", vehicle="V1", position=2)["violations"]
    assert trips(plan) == {"V1": "AB|CD"}
    assert [violation["code"] for violation in violations] == ["late"]


def test_a_reload_added_by_hand_outlasts_later_moves(plan_of):
    plan = plan_of(ruled_street(RELOADING, A={"delivery": {}}), V1="BC")
    plan.edit("add_reload", vehicle="V1", after=1)
    plan.edit("move", order="A", vehicle="V1", position=1, side="before")
    assert trips(plan) == {"V1": "BA|C"}
    plan.edit("move", order="A", vehicle="V1", position=1, side="after")
    assert trips(plan) == {"V1": "B|AC"}
    plan.edit("reverse", vehicle="V1")
    assert trips(plan) == {"V1": "CA|B"}
    plan.edit("remove_reload", vehicle="V1", after=2)
    assert trips(plan) == {"V1": "CAB"}


def test_a_route_given_to_a_van_with_one_trip_is_overloaded(plan_of):
    plan = plan_of(ruled_street(RELOADING), V1="ABC")
    plan.edit("swap", vehicle="V1", other="V2")
    assert (trips(plan), plan.violations) == ({"V2": "ABC"}, [("V2", None, "200 kg over")])


def test_the_roads_and_the_exports_run_through_reloads_and_passing_points(client, plan_of):
    vans = {"V1": {"reloading": {}, "via": [{"location": "D", "duration": 60}]}}
    plan = plan_of(ruled_street(vans), V1="ABC")
    assert trips(plan) in ({"V1": "A|BC*"}, {"V1": "A|B*C"})
    assert len(plan.get("/geometry")["legs"]["V1"]) == 6
    kinds = [one["properties"]["kind"] for one in plan.get("/export.geojson")["features"]]
    assert {"reload", "via"} <= set(kinds)
    assert "Reload at depot" in client.get(f"{plan.url}/export.gpx").text


def test_an_idle_van_takes_a_free_driver_and_gives_them_back(plan_of):
    plan = plan_of(ruled_street(problem={"drivers": [ANNA]}), V1="A")
    plan.edit("move", order="B", vehicle="V2")
    assert plan.violations == [("V2", None, "no driver")]
    plan.edit("move", order="A", vehicle="V2")
    assert (drivers(plan), plan.violations) == ({"V2": "anna"}, [])


def test_two_drivers_change_places_and_a_chosen_one_stays_even_if_too_late(plan_of):
    early = BEN | {"shift": [8 * HOUR, 9 * HOUR]}
    plan = plan_of(ruled_street(problem={"drivers": [ANNA, early]}), V1="D", V2="A")
    assert drivers(plan) == {"V1": "anna", "V2": "ben"}
    plan.edit("assign", vehicle="V1", driver="ben")
    plan.edit("move", order="A", vehicle=None)
    assert (drivers(plan), plan.violations) == (
        {"V1": "ben"},
        [("V1", None, "20 min outside the shift")],
    )
    plan.edit("assign", vehicle="V1", driver=None)
    assert drivers(plan) == {"V1": "anna"}


def test_in_a_swap_drivers_stay_with_the_type_that_they_may_drive(plan_of):
    crew = {"drivers": [ANNA | {"types": ["van"]}, BEN | {"types": ["truck"]}]}
    plan = plan_of(
        ruled_street({"V1": {"type": "van"}, "V2": {"type": "truck"}}, crew), V1="A", V2="B"
    )
    assert plan.edit("swap", vehicle="V1", other="V2")["feasible"]
    assert drivers(plan) == {"V1": "anna", "V2": "ben"}


@pytest.mark.parametrize(
    ("edit", "routes"),
    [
        ({"order": "C", "vehicle": None}, {"V2": "B"}),
        ({"order": "C", "vehicle": "V2", "position": 2}, {"V2": "ABC"}),
        ({"order": "A", "vehicle": "V2", "position": 1}, {"V2": "BAC"}),
        ({"order": "C", "vehicle": "V1", "position": 0}, {"V1": "CA", "V2": "B"}),
    ],
)
def test_tied_orders_move_together_and_a_position_is_obeyed(plan_of, edit, routes):
    plan = plan_of(ruled_street(problem=A_BEFORE_C, B={"delivery": {}}), V1="AC", V2="B")
    assert plan.edit("move", **edit)["feasible"] == (routes.get("V1") != "CA")
    assert plan.routes == routes


def test_an_offer_costs_what_it_says_under_all_these_rules(plan_of):
    rules = A_BEFORE_C | {"drivers": [ANNA, BEN]}
    prices = {order: {"carrier_price": 35} for order in "AC"}
    plan = plan_of(ruled_street(RELOADING, rules, **prices), V1="BD")
    offers = plan.get("/places", order="C")["offers"]
    assert len(offers) == 2
    for offer in offers:
        before, after = plan.get()["cost"], plan.edit(**offer["edit"])
        assert (after["feasible"], after["cost"]) == (True, before + offer["extra_cost"])
        plan.edit("undo")


def test_an_order_with_a_price_goes_to_the_carrier_and_is_not_left_out(client, plan_of):
    plan = plan_of(ruled_street(D={"carrier_price": 25}), V1="AB", V2="CD")
    edit = {"kind": "move", "order": "D", "vehicle": None}
    preview = plan.post("/previews", edit=edit).json()
    assert (preview["label"], preview["extra_cost"]) == ("Hand D over to the carrier", 25 - 20)
    assert plan.get("/places", order="D")["carrier"]["extra_cost"] == 25 - 20
    plan.edit(**edit)
    sums = plan.get("/status")["totals"]
    assert (sums["unassigned"], sums["handed_over"], sums["cost"]) == (0, 1, 40 + 60 + 25)
    assert client.get(f"{plan.url}/export.csv").text.splitlines()[-1].endswith(",25")
    sheet = client.get(f"/plans/{plan.id}/sheets?carrier=true").text
    assert ("25.00" in sheet, "<h2>V1" in sheet) == (True, False)


def test_an_allowance_is_previewed_with_its_cost_and_is_no_violation(plan_of):
    vans = {"V1": {"overload": {"kg": {"max": 200, "price": 0.1}}}}
    plan = plan_of(ruled_street(vans), V1="BC")
    preview = plan.post("/previews", edit={"kind": "move", "order": "A", "vehicle": "V1"}).json()
    assert (preview["broken"], preview["extra_cost"]) == ([], 20)
    assert [entry["message"] for entry in preview["conceded"]] == ["200 kg over, as allowed"]


def test_the_price_of_balancing_outlasts_an_edit(session):
    problem = Problem.parse(ruled_street(problem={"balance": {}}))
    blank = service.blank_draft(session, problem)
    found = blank.evaluator.plan(
        [Tour(vehicle="V1", orders=("A",)), Tour(vehicle="V2", orders=("B",))]
    )
    state = blank.solved_as(found.priced_against(40)).state()
    edited = service.draft_from(session, state).with_tours(Tour(vehicle="V2", orders=("C",)))
    assert edited.plan.balance.price == 20 + 60 - 40


def test_only_a_search_or_a_look_may_say_that_there_is_no_room(session, monkeypatch):
    monkeypatch.setattr("app.plans.draft.MOST_PLACES_TRIED", 0)
    blank = service.blank_draft(session, Problem.parse(ruled_street()))
    solved = blank.solved_as(blank.evaluator.plan([Tour(vehicle="V1", orders=("A", "B"))]))
    drafts = [service.draft_from(session, d.state()) for d in (solved, solved.without("A"))]
    codes = [draft.plan.unassigned[-1].reasons[0].code for draft in drafts]
    assert codes == ["no_room", "not_planned"]


def test_the_sheet_names_the_driver_and_lists_each_trips_load(client, plan_of):
    plan = plan_of(ruled_street(RELOADING, {"drivers": [ANNA]}), V1="ABC")
    sheet = client.get(f"/plans/{plan.id}/sheets").text
    for text in (
        "Anna",
        "Reload at depot",
        "Loading order of trip 1",
        "<small>400 kg",
        "<small>800 kg",
    ):
        assert text in sheet


@pytest.mark.parametrize(
    ("edit", "field"),
    [
        ({"kind": "assign", "vehicle": "V1", "driver": "zoe"}, "edit.driver"),
        ({"kind": "assign", "vehicle": "V2", "driver": "anna"}, "edit.vehicle"),
        ({"kind": "add_reload", "vehicle": "V2", "after": 1}, "edit.vehicle"),
        ({"kind": "add_reload", "vehicle": "V1", "after": 2}, "edit.after"),
        ({"kind": "add_reload", "vehicle": "V1", "after": 0}, "edit.after"),
        ({"kind": "remove_reload", "vehicle": "V1", "after": 1}, "edit.after"),
    ],
)
def test_a_bad_edit_names_its_field(plan_of, edit, field):
    problem = ruled_street(RELOADING | {"V2": {"hired": True}}, {"drivers": [ANNA]})
    response = plan_of(problem, V1="AB", V2="CD").post("/edits", edit=edit)
    assert (response.status_code, response.json()["error"]["field"]) == (422, field)


def test_every_rule_has_a_title():
    assert {*totals._TITLES, *totals._UNMEASURED_TITLES} == set(get_args(Rule))


def test_a_search_keeps_a_chosen_driver_and_stores_trips_and_the_price_of_balancing(plan_of):
    vans = RELOADING | {"V2": {"capacity": {"kg": 1}}}
    plan = plan_of(ruled_street(vans, {"drivers": [ANNA, BEN], "balance": {}}), V1="A")
    plan.edit("assign", vehicle="V1", driver="ben")
    plan.search()
    desk = plan.get("/desk")
    (tour,) = desk["tours"]
    assert (tour["driver"], tour["pinned_driver"], tour["halts"]) == ("ben", True, [[2, "reload"]])
    assert desk["plan"]["balance"]["price"] == 0


@pytest.mark.parametrize("search", ["/optimise", "/alternatives"])
def test_a_method_that_cannot_keep_a_rule_is_refused_at_once(plan_of, search):
    response = plan_of(ruled_street(RELOADING)).post(search, options={"method": "tabu"})
    error = response.json()["error"]
    assert (response.status_code, error["field"]) == (422, "options.method")
    assert "several trips" in error["message"]
