import re

import pytest
from playwright.sync_api import expect

from tests.fixtures.browser import serious_accessibility_faults
from tests.fixtures.sheets import FOLDER, NAMES, clean

pytestmark = pytest.mark.browser


@pytest.fixture
def stocked_page(page):
    for name in NAMES:
        file = {"name": name, "mimeType": "text/csv", "buffer": clean(name).encode()}
        assert page.request.post(f"/api/v1/sheets/{name}", multipart={"file": file}).ok
    return page


def test_from_an_empty_install_through_three_uploads_to_a_plan(page):
    page.goto("/")
    for name in NAMES:
        page.wait_for_url("/start")
        step = page.locator("[aria-current=step]")
        expect(step).to_contain_text(name.capitalize())
        step.locator("[type=file]").set_input_files(FOLDER / f"{name}.csv")
        page.get_by_role("button", name="Import", exact=True).click()
    page.wait_for_url("/days/2027-01-18")
    expect(page.get_by_role("heading", level=1)).to_have_text("Monday 18 January 2027")
    page.get_by_role("button", name="Plan this day").click()
    page.wait_for_url(re.compile(r"/plans/\d+"), timeout=180_000)
    expect(page.locator("main")).to_contain_text(re.compile(r"\d stops"))
    plan = page.request.get("/api/v1" + re.search(r"/plans/\d+", page.url)[0]).json()
    assert (plan["feasible"], plan["unassigned"]) == (True, [])


def test_a_preview_is_corrected_in_place(stocked_page):
    page = stocked_page
    page.goto("/import")
    content = b"Code;Boutique;Lat;Lon\nL;Corner shop;6,63;46,52\n"
    file = {"name": "new.csv", "mimeType": "text/csv", "buffer": content}
    page.locator("[action='/import'] [type=file]").set_input_files(file)
    page.wait_for_url(re.compile("/customers"))
    page.get_by_label("Column Boutique").select_option("name")
    expect(page.locator(".changes")).to_contain_text("Corner shop")
    page.wait_for_load_state()
    page.get_by_label("Swap latitude and longitude").click()
    expect(page.locator(".findings")).to_contain_text("as asked")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("row", name="Corner shop")).to_contain_text("46.5200, 6.6300")


def test_a_marker_is_dragged_and_a_season_added(stocked_page):
    page = stocked_page
    page.goto("/customers/edit?id=0101")
    marker = page.locator(".position-marker")
    marker.hover()
    box = marker.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + 80, box["y"] - 60, steps=4)
    page.mouse.up()
    expect(page.get_by_label("Latitude", exact=True)).not_to_have_value("46.6413")
    page.get_by_role("button", name="Add a season").click()
    season = page.get_by_role("group", name="Seasons")
    for label, text in {"From": "1 juin", "To": "30 sept", "Hours": "6h-midi"}.items():
        season.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
    expect(page.get_by_text("Customer 0101 is saved.")).to_be_visible()
    customer = page.request.get("/api/v1/customers/0101").json()
    assert customer["lat"] > 46.6413
    assert customer["lon"] > 6.6332
    assert customer["seasons"] == "1 Jun to 30 Sep: 06:00-12:00"


def test_unserved_orders_move_to_another_day(stocked_page):
    page = stocked_page
    tours = [{"vehicle": "T01", "orders": ["A2", "A1", "A4"]}]
    assert page.request.post("/api/v1/plans", data={"date": "2027-01-18", "tours": tours}).ok
    page.goto("/days/2027-01-18")
    page.get_by_role("button", name="Select the 2 left out").click()
    page.get_by_role("button", name="Move").click()
    expect(page.get_by_text("2 orders moved to Tuesday 19 January 2027.")).to_be_visible()
    moved = page.request.get("/api/v1/orders?date=2027-01-19").json()["items"]
    assert [order["id"] for order in moved] == ["A3", "A5"]


def test_an_order_finds_its_customer_by_name(stocked_page):
    page = stocked_page
    page.goto("/orders/new")
    page.get_by_label("Customer", exact=True).fill("muhle")
    expect(page.locator("datalist option")).to_have_attribute("value", "0104")
    page.get_by_label("Order number").fill("Late")
    page.get_by_label("Date").fill("2027-01-18")
    page.get_by_role("button", name="Add order").click()
    expect(page.get_by_text("Order Late is added.")).to_be_visible()
    assert page.request.get("/api/v1/orders/Late").json()["customer"] == "0104"


def test_comparing_no_plans_is_explained_on_the_day(stocked_page):
    page = stocked_page
    for _ in range(2):
        assert page.request.post("/api/v1/plans", data={"date": "2027-01-18"}).ok
    page.goto("/days")
    page.get_by_label("Compare Plan 1").uncheck()
    page.get_by_label("Compare Plan 2").uncheck()
    page.get_by_role("button", name="Compare the ticked plans").click()
    expect(page.get_by_text("Tick 2 to 8 plans")).to_be_visible()
    expect(page).to_have_url("/days/2027-01-18")


def test_a_link_unfolds_the_speeds_and_a_ban_reaches_the_day(stocked_page):
    page = stocked_page
    page.goto("/settings/rules#speeds")
    page.get_by_role("button", name="Add a ban").click()
    ban = page.get_by_role("group", name="No driving")
    ban.get_by_label("Hours").fill("12h-13h")
    ban.get_by_label("Vehicle types").fill("trailer")
    page.keyboard.press("Enter")
    expect(page.get_by_text("The rules are saved.")).to_be_visible()
    fleet = page.request.get("/api/v1/days/2027-01-18/problem").json()["vehicles"]
    assert [vehicle["no_driving"][:1] for vehicle in fleet] == [[], [], [[43200, 46800]]]


def test_no_page_has_a_serious_accessibility_fault(stocked_page):
    pages = ("/days/2027-01-18", "/customers", "/customers/edit?id=0104", "/import", "/start")
    for path in (*pages, "/settings/rules#speeds", "/drivers/new"):
        stocked_page.goto(path)
        assert not serious_accessibility_faults(stocked_page), path
