import pytest
from bs4 import BeautifulSoup
from sqlalchemy import func, select

from app.plans import problems
from app.plans.models import StoredMatrix, StoredProblem
from app.revisions.models import Step
from solvers.routing import Problem
from tests.fixtures.plans import DATE, Editor, street


def copy_of(plan, **body):
    return Editor(plan.client, plan.client.post(f"{plan.url}/copies", json=body).json()["id"])


def rows(session, table):
    return session.scalar(select(func.count()).select_from(table))


def test_a_copy_is_edited_alone_and_the_comparison_names_what_moved(client, day_plan):
    copy = copy_of(day_plan, name="Three vans")
    copy.edit("move", order="D", vehicle="V3")
    copy.edit("move", order="A", vehicle=None)
    compared = client.get(
        "/api/v1/plans/comparison", params={"plans": [day_plan.id, copy.id]}
    ).json()
    assert [(p["name"], p["totals"]["vehicles"]) for p in compared["plans"]] == [
        ("Plan 1", 2),
        ("Three vans", 3),
    ]
    assert {m["order"]: m["vehicles"] for m in compared["moved"]} == {
        "A": ["V1", None],
        "D": ["V2", "V3"],
    }


def test_a_day_has_one_final_plan_at_most(client, day_plan):
    copy = copy_of(day_plan)
    for plan in (day_plan, copy):
        assert client.patch(plan.url, json={"final": True}).json()["final"]
    listed = client.get("/api/v1/plans", params={"date": DATE}).json()["items"]
    assert [(p["name"], p["final"]) for p in listed] == [("Plan 1 (copy)", True), ("Plan 1", False)]


@pytest.mark.parametrize(("limit", "code"), [(3000, "no_room"), (0, "not_planned")])
def test_no_room_is_claimed_only_after_looking(monkeypatch, plan_of, limit, code):
    monkeypatch.setattr("app.plans.draft.MOST_PLACES_TRIED", limit)
    problem = street(C={"delivery": {"kg": 700}}, D={"delivery": {"kg": 2000}})
    left_out = plan_of(problem, V1="A", V2="B").get()["unassigned"]
    assert [entry["reasons"][0]["code"] for entry in left_out] == [code, "capacity"]


def test_a_problem_comes_back_exactly(session):
    document = street()
    document["travel"]["default"]["distance"][0][1] = 0.1 + 0.2
    document["travel"]["default"]["duration"][0][1] = None
    document["vehicles"][1]["end"] = None
    problem = Problem.parse(document)
    assert problems.load(session, problems.store(session, problem)) == problem


def test_matrices_are_stored_once_and_go_with_their_last_plan(client, session, plan_of):
    first, second = plan_of(street()), plan_of(street(A={"priority": 1}))
    assert (rows(session, StoredProblem), rows(session, StoredMatrix)) == (2, 2)
    client.delete(first.url)
    assert (rows(session, StoredProblem), rows(session, StoredMatrix)) == (1, 2)
    client.delete(second.url)
    assert [rows(session, table) for table in (StoredProblem, StoredMatrix, Step)] == [0, 0, 0]
    assert client.get(first.url).status_code == 404
    assert plan_of(street()).id > second.id


def test_the_day_and_the_list_link_to_the_plan(client, day_plan):
    for address in (f"/days/{DATE}", "/plans"):
        page = BeautifulSoup(client.get(address).text, "html.parser")
        assert page.find("a", string="Plan 1")["href"] == f"/plans/{day_plan.id}"


def test_a_sheet_has_stops_times_windows_breaks_notes_and_the_loading_order(client, day_plan):
    page = client.get(f"/plans/{day_plan.id}/sheets", params={"vehicle": "V2"})
    (sheet,) = BeautifulSoup(page.text, "html.parser").select(".sheet")
    stops = sheet.select_one("tbody").get_text(" ", strip=True)
    for expected in ("Leave Depot", "Dairy", "08:00-12:00", "Gate D", "400 kg", "Back at Depot"):
        assert expected in stops
    assert [item.b.string for item in sheet.select(".loading li")] == ["D", "C"]
    day_plan.edit("depart", vehicle="V2", time=8 * 3600)
    assert "Break, 20 min" in client.get(f"/plans/{day_plan.id}/sheets").text
