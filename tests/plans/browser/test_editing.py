import re

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_a_drag_shows_its_harm_first_and_can_be_undone_after_a_reload(desk, page):
    desk.expand("V1", "V2")
    desk.hold_over(desk.stop("A"), desk.stop("D"), down=0.2)
    expect(page.locator(".ghost")).to_contain_text("V2: 200 kg over")
    expect(page.locator(".ghost")).to_contain_text(re.compile(r"\+[\d.]+ km"))
    assert desk.plan.get()["revision"] == 1
    page.mouse.up()
    desk.expect_routes(V1="B", V2="CAD")
    expect(desk.route("V2").locator(".violation")).to_have_text("200 kg over")
    page.locator("#show-violations").click()
    expect(page.locator("dialog tfoot")).to_contain_text("200 kg")

    desk.open().expect_routes(V1="B", V2="CAD")
    desk.button("Undo").click()
    desk.expect_routes(V1="AB", V2="CD")
    expect(page.locator("#total-violations")).to_have_text("0")
    desk.button("History").click()
    desk.button("Go here").click()
    desk.expect_routes(V1="B", V2="CAD")


def test_stops_are_dragged_on_the_timeline_and_to_and_from_the_tray(desk, page):
    desk.drag(desk.stop("A", "lanes"), desk.lane("V1"), across=0.99)
    desk.expect_routes(V1="BA", V2="CD")
    desk.drag(desk.stop("C", "lanes"), page.locator("#tray"))
    desk.expect_routes(V1="BA", V2="D")
    expect(page.locator("#total-unassigned")).to_have_text("1")
    desk.drag(desk.stop("C", "tray"), desk.lane("V3"))
    desk.expect_routes(V1="BA", V2="D", V3="C")
    desk.drag(desk.stop("D", "map"), desk.lane("V3"), across=0.99)
    desk.expect_routes(V1="BA", V3="CD")

    desk.hold_over(desk.stop("B", "lanes"), page.locator("#tray"))
    page.keyboard.press("Escape")
    page.mouse.up()
    page.keyboard.press("Control+z")
    desk.expect_routes(V1="BA", V2="D", V3="C")


def test_a_box_on_the_map_selects_stops_to_send_to_a_route(desk, page):
    c, d = (desk.stop(order, "map").bounding_box() for order in "CD")
    page.keyboard.down("Shift")
    page.mouse.move(c["x"] - 15, c["y"] - 15)
    page.mouse.down()
    page.mouse.move(d["x"] + 18, d["y"] + 18, steps=4)
    page.mouse.up()
    page.keyboard.up("Shift")
    expect(page.locator("#inspector h2")).to_have_text("2 orders selected")
    desk.button("Move to…").click()
    page.locator("dialog select").select_option("V3")
    expect(page.locator("dialog .effect")).to_contain_text("Move C and D to V3")
    desk.button("Move").click()
    expect(desk.lane("V3").locator(".service")).to_have_count(2)


def test_the_keyboard_alone_finds_moves_and_replaces_a_stop(desk, page):
    page.keyboard.press("/")
    page.keyboard.type("echal")
    page.keyboard.press("Enter")
    expect(desk.stop("A")).to_be_focused()
    page.keyboard.press("Alt+ArrowDown")
    desk.expect_routes(V1="BA", V2="CD")
    expect(desk.stop("A")).to_be_focused()
    page.keyboard.press("Delete")
    desk.expect_routes(V1="B", V2="CD")
    page.keyboard.press("b")
    expect(page.locator("dialog")).to_contain_text("200 kg over")
    page.keyboard.press("Enter")
    expect(desk.lane("V1").locator(".service")).to_have_count(2)


def test_a_route_is_changed_from_its_menu_and_lateness_shows_at_the_stop(desk, page):
    desk.choose("Actions for V2", "Reverse")
    desk.expect_routes(V1="AB", V2="DC")
    desk.choose("Actions for V2", "Change or swap")
    page.locator("dialog select").select_option("V3")
    desk.button("Change vehicle").click()
    desk.expect_routes(V1="AB", V3="DC")
    desk.choose("Actions for V1", "Fix the departure")
    page.get_by_label("Leaves at").fill("11:30")
    expect(page.locator("dialog .effect")).to_contain_text("min late")
    desk.button("Fix departure").click()
    desk.expand("V1")
    expect(desk.stop("B").locator(".violation")).to_have_text(re.compile(r"^\d+ min late$"))


def test_a_second_editor_is_refused_and_shown_the_present_plan(desk, page):
    unchanged = desk.plan.get("/status")
    page.route("**/status", lambda route: route.fulfill(json=unchanged))
    desk.plan.edit("reverse", vehicle="V2")
    desk.drag(desk.stop("A", "lanes"), page.locator("#tray"))
    expect(page.locator(".toast")).to_contain_text("Someone else changed this first")
    desk.expect_routes(V1="AB", V2="DC")
