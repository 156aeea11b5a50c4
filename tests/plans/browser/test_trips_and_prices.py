import pytest
from playwright.sync_api import expect

from tests.fixtures.accounts import sign_in_on
from tests.fixtures.browser import serious_accessibility_faults
from tests.fixtures.plans import HOUR, MARKUP, Editor, ruled_street

pytestmark = pytest.mark.browser


def test_trips_and_drivers_are_shown_and_changed(desk_for, api, page):
    crew = {"drivers": [{"id": "anna", "name": "Anna"}, {"id": "ben", "name": MARKUP}]}
    problem = ruled_street({"V1": {"reloading": {"duration": 900}}}, crew, D={"delivery": {}})
    desk = desk_for(Editor.create(api, {"V1": "BC"}, problem=problem))
    desk.hold_over(desk.stop("A", "tray"), desk.lane("V1").locator(".track"), across=0.02)
    expect(page.locator(".ghost")).to_contain_text("V1 makes 2 trips")
    page.mouse.up()
    expect(desk.lane("V1").locator(".halt")).to_have_count(1)
    desk.expand("V1")
    desk.drag(desk.stop("D", "tray"), desk.route("V1").locator(".reload"), down=0.2)
    desk.expect_routes(V1="ADBC")
    assert desk.plan.get("/desk")["tours"][0]["halts"] == [[2, "reload"]]
    desk.button("Remove this reload").click()
    expect(desk.route("V1").locator(".violation")).to_have_text("200 kg over")

    desk.button("Re-optimise").click()
    page.get_by_label("Method").select_option("tabu")
    desk.button("Re-optimise").click()
    expect(page.locator("dialog [role=alert]")).to_contain_text(
        "Tabu cannot plan with several trips"
    )
    desk.button("Cancel").click()

    desk.button("1 driver free").click()
    expect(page.locator("dialog tbody tr").first).to_contain_text(MARKUP)
    desk.button("Change…").first.click()
    desk.button("Choose").click()
    expect(desk.route("V1").locator(".driver")).to_have_text(MARKUP)
    assert serious_accessibility_faults(page) == []


def test_allowances_and_the_carrier_show_with_their_price_and_break_no_rule(desk_for, api, page):
    late = {"windows": [[0, 8 * HOUR]], "lateness": {"max": HOUR, "price": 60}}
    problem = ruled_street({"V2": {"hired": True}}, A=late, D={"carrier_price": 25})
    desk = desk_for(Editor.create(api, {"V1": "AB", "V2": "CD"}, problem=problem))
    desk.stop("D", "lanes").click()
    desk.choose("More actions", "Hand over to the carrier for 25.00")
    expect(desk.stop("D", "carrier")).to_contain_text("25.00")
    expect(desk.route("V2")).to_contain_text("Hired for 60.00")
    desk.expand("V1")
    expect(desk.stop("A").locator(".concession")).to_have_text(
        "10 min late, as allowed, costs 10.00"
    )
    expect(page.locator("#total-unassigned, #total-violations")).to_have_text(["0", "0"])
    page.locator("#show-cost").click()
    expect(page.locator(".costs td:last-child")).to_have_text(
        ["40.00", "60.00", "25.00", "10.00", "135.00"]
    )


def test_a_viewer_can_look_but_is_offered_no_change(desk_for, api, page, add_accounts):
    plan = Editor.create(api, {"V1": "AB"}, problem=ruled_street())
    add_accounts()
    page.goto("/login")
    sign_in_on(page, "viewer")
    expect(page.get_by_text("View only")).to_be_visible()
    desk = desk_for(plan)
    expect(page.locator("#optimise")).to_be_hidden()
    desk.hold_over(desk.stop("A", "lanes"), desk.lane("V2"))
    expect(page.locator(".ghost")).to_have_count(0)
    page.mouse.up()
    desk.button("Actions for V1").click()
    expect(page.get_by_role("menuitem")).to_have_text(
        ["Show alone", "Hide", "Select its stops", "Driver's sheet"]
    )
