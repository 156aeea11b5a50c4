"""The settings page and the desk, in a real browser."""

import httpx
import pytest
from playwright.sync_api import expect

from tests.fixtures.waiting import COMPILE_PATIENCE

pytestmark = pytest.mark.browser

PATIENT = {"timeout": COMPILE_PATIENCE * 1000}
POINTS_DRAWN = 'document.querySelector(".route-line")?.getAttribute("d").split("L").length'
HAS_INK = """canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height)
    .data.some(Boolean)"""


@pytest.fixture
def client(live_server):
    with httpx.Client(base_url=live_server) as client:
        yield client


def test_upload_an_extract_plan_a_day_and_see_routes_on_the_roads(page, dispatcher):
    dispatcher.add_fleet(lorry=9000)
    dispatcher.add_orders("FL")
    page.goto("/settings/travel")
    page.get_by_text("Built-in road network").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload an extract").click()
    chooser.value.set_files(dispatcher.lake.write())
    expect(page.get_by_role("heading", name="sketch.osm")).to_be_visible(**PATIENT)
    expect(page.locator("[data-in-use=network]")).to_be_visible()

    page.goto(f"/days/{dispatcher.DATE}")
    page.get_by_label("Search for").select_option("2")
    page.get_by_role("button", name="Plan this day").click()
    expect(page.get_by_text("Travel: road network (sketch.osm, fastest)")).to_be_visible(**PATIENT)
    expect(page.get_by_text("No road between the depot and Farm L.")).to_be_attached()
    # Round the lake and back; straight lines have 3.
    page.wait_for_function(f"() => {POINTS_DRAWN} >= 7")
    expect(page.get_by_role("link", name="Roads © OpenStreetMap contributors")).to_be_visible()
    page.wait_for_function(HAS_INK, arg=page.locator(".leaflet-roads-pane canvas").element_handle())


def test_a_refused_value_is_pointed_out_and_the_rest_is_kept(page, on_roads):
    page.goto("/settings/travel")
    page.get_by_label("Town, category 2").fill("20")
    page.get_by_label("lorry: Height (m)").fill("360")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("lorry: Height (m): ")
    expect(page.get_by_label("lorry: Height (m)")).to_be_focused()
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.type("3.2\n")
    expect(page.locator("#save-state")).to_have_text("Saved")
    saved = on_roads.call("GET", "/travel/settings")
    assert (saved["speeds"]["town_2"], saved["vehicles"]["lorry"]["height"]) == (20, 3.2)


def test_a_wrong_file_is_explained_and_the_network_can_be_removed(page, on_roads):
    page.goto("/settings/travel")
    wrong = {"name": "orders.xml", "mimeType": "text/xml", "buffer": b"<orders/>"}
    page.locator("#extract").set_input_files(wrong)
    expect(page.get_by_role("alert")).to_contain_text("orders.xml: is not an OpenStreetMap")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Remove").click()
    expect(page.get_by_label("Detour factor")).to_be_visible()
    on_roads.call("GET", "/travel/network", 404)


def test_a_server_is_tested_and_chosen(page, dispatcher, real_osrm):
    page.goto("/settings/travel")
    page.get_by_text("OSRM server", exact=True).click()
    page.get_by_role("textbox", name="Address").fill(real_osrm)
    page.get_by_role("button", name="Test").click()
    expect(page.get_by_text("The server answers.")).to_be_visible()
    page.get_by_role("button", name="Save").click()
    expect(page.locator("[data-in-use=osrm]")).to_be_visible()
    assert dispatcher.call("GET", "/travel/settings")["osrm_url"] == real_osrm
