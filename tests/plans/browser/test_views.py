import re

import pytest
from playwright.sync_api import expect

from app import resources
from tests.fixtures.browser import OUTSIDE, serious_accessibility_faults
from tests.fixtures.plans import FORMULA, MARKUP, Editor, store_day, street

pytestmark = pytest.mark.browser

VIEWS = ("list", "lanes", "map")
CDN = "https://cdn.invalid"


def test_what_is_selected_or_hovered_in_one_view_shows_in_all(desk, page):
    desk.stop("C", "map").click()
    desk.stop("D", "lanes").hover()
    for view in VIEWS:
        expect(desk.stop("C", view)).to_have_class(re.compile("selected"))
        expect(desk.stop("D", view)).to_have_class(re.compile("hovered"))
    expect(page.locator("#windows .window")).to_have_count(1)

    desk.choose("Actions for V1", "Show alone")
    expect(page.locator("#map .route-line")).to_have_count(1)
    expect(page.locator("#lanes .lane")).to_have_count(1)
    desk.button("Show all").click()
    desk.button("Hide V1").click()
    expect(page.locator("#map .route-line")).to_have_attribute("data-vehicle", "V2")


def test_names_stay_text_and_axe_finds_nothing_serious(desk, page, api):
    def inspect():
        assert page.locator('img[src="x"]').count() == 0
        assert serious_accessibility_faults(page) == []

    copy = api.post(f"{desk.plan.url}/copies", json={"name": MARKUP}).json()["id"]
    desk.plan.edit("depart", vehicle="V1", time=12 * 3600)
    desk.plan.edit("move", order="C", vehicle=None)
    desk.plan.edit("move", order="B", vehicle="V3")
    desk.open().stop("B", "map").hover()
    expect(page.locator(".leaflet-tooltip")).to_contain_text(MARKUP)
    page.get_by_role("combobox").fill("onerror")
    expect(page.get_by_role("option")).to_contain_text(MARKUP)
    inspect()
    page.keyboard.press("Enter")
    expect(page.locator("#inspector h2")).to_have_text(MARKUP)
    expect(desk.stop("C", "tray")).to_contain_text(FORMULA)
    inspect()
    desk.button("Best place…").click()
    expect(page.locator("dialog h2")).to_contain_text(MARKUP)
    inspect()
    for address in (
        f"/plans/compare?plans={desk.plan.id}&plans={copy}",
        f"/plans/{copy}/sheets",
        "/plans",
    ):
        page.goto(address)
        expect(page.locator("main")).to_contain_text(MARKUP)
        inspect()


@pytest.mark.parametrize(
    ("place", "stops"),
    [(lambda n: {"x": n, "y": n % 2}, 4), (lambda n: {}, 0)],
    ids=["plane", "nowhere"],
)
def test_a_problem_off_the_globe_has_a_desk_too(desk_for, api, page, place, stops):
    problem = street() | {"travel_source": "plane"}
    problem["locations"] = [
        {"id": old["id"], **place(n)} for n, old in enumerate(problem["locations"])
    ]
    desk = desk_for(Editor.create(api, {"V1": "AB"}, problem=problem))
    desk.drag(desk.stop("C", "tray"), desk.lane("V2"))
    desk.expect_routes(V1="AB", V2="C")
    expect(page.locator("#map .map-stop")).to_have_count(stops)
    expect(page.locator("#total-distance")).to_have_text("100,000.0")


class TestWithACdnAndTiles:
    """Both are stubs in the browser: no request leaves it."""

    @pytest.fixture
    def settings(self, settings):
        outside = {"leaflet_cdn": CDN, "tile_url": "https://tiles.invalid/{z}/{x}/{y}.png"}
        return settings.model_copy(update=outside)

    @pytest.mark.parametrize("cdn", ["sound", "altered", "down"])
    def test_the_map_is_drawn_whatever_the_cdn_does(self, desk_for, api, page, cdn):
        def answer(route):
            file = resources.LEAFLET / route.request.url.rsplit("/")[-1]
            body = file.read_bytes() + (b"\n;window.altered = true" if cdn == "altered" else b"")
            route.fulfill(path=file, body=body, headers={"Access-Control-Allow-Origin": "*"})

        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.route(f"{CDN}/*", (lambda route: route.abort()) if cdn == "down" else answer)
        desk_for(Editor.create(api, {"V1": "AB"}, problem=street()))
        expect(page.locator("#map .route-line")).to_have_count(1)
        expect(page.get_by_role("link", name="OpenStreetMap")).to_be_visible()
        assert f"{CDN}/leaflet.js" in asked
        assert not page.evaluate("window.altered")


def test_the_stand_alone_map_draws_itself_and_names_stay_text(page, api, tmp_path):
    def stub(route):
        name = route.request.url.rsplit("/")[-1]
        if name in ("leaflet.js", "leaflet.css"):
            route.fulfill(path=resources.LEAFLET / name)
        else:
            route.abort()

    file = tmp_path / "map.html"
    file.write_bytes(api.get(f"{store_day(api).url}/export.html").content)
    page.route(OUTSIDE, stub)
    page.goto(file.as_uri())
    expect(page.locator(".leaflet-routes-pane path")).to_have_count(2)
    page.locator(".leaflet-overlay-pane path").nth(1).hover()
    expect(page.locator(".leaflet-tooltip")).to_contain_text(MARKUP)
