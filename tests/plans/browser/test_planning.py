import re

import pytest
from playwright.sync_api import expect

from app.demo.service import seed
from tests.fixtures.plans import DATE, add_record

pytestmark = pytest.mark.browser


def test_the_demo_opens_plans_a_day_and_draws_its_routes_live(page, api, database):
    with database.transaction() as session:
        seed(session)
    page.goto("/")
    expect(page.get_by_text("Demo: synthetic data")).to_be_visible()
    page.get_by_label("Search for").select_option("60")
    page.get_by_role("button", name="Plan this day").click()
    expect(page.locator("#run-banner .convergence")).to_be_visible(timeout=300_000)
    expect(page.locator("#map .route-line").first).to_be_attached()
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.locator("#run-banner")).to_be_hidden()

    (plan,) = api.get("/api/v1/plans").json()["items"]
    assert plan["totals"]["orders"] >= 100
    expect(page.locator("#map .route-line")).to_have_count(plan["totals"]["vehicles"])
    expect(page.locator("#lanes .service")).to_have_count(plan["totals"]["orders"])
    overflow = "[document.body.scrollWidth - innerWidth, document.body.scrollHeight - innerHeight]"
    assert page.evaluate(overflow) == [0, 0]


def test_a_pinned_stop_stays_through_a_reoptimisation_that_is_one_step(desk, page):
    desk.drag(desk.stop("D", "lanes"), desk.lane("V3"))
    desk.expect_routes(V1="AB", V2="C", V3="D")
    desk.button("Pin").click()
    expect(desk.button("Unpin")).to_be_visible()
    desk.button("Re-optimise").click()
    expect(page.locator("dialog")).to_contain_text("1 pinned stop")
    desk.search()
    expect(page.locator("#total-vehicles")).to_have_text("2 of 3")
    assert set(desk.plan.routes["V3"]) == set("CD")
    desk.button("Undo").click()
    desk.expect_routes(V1="AB", V2="C", V3="D")


def test_a_late_order_is_announced_and_taken_in(desk, page, api):
    add_record(api, "orders", id="E", customer="E", date=DATE, kg=900)
    desk.open()
    expect(page.locator("#changes-banner")).to_contain_text("1 order added (E)")
    desk.button("Take in with least disturbance").click()
    desk.expect_routes(V1="AB", V2="CD", V3="E")
    expect(page.locator("#changes-banner")).to_be_hidden()


def test_an_unplanned_order_goes_to_the_next_day(desk, page, api):
    desk.drag(desk.stop("D", "lanes"), page.locator("#tray"))
    desk.button("To another day…").click()
    desk.button("Move").click()
    expect(page.locator("#tray-count")).to_have_text("0")
    assert api.get("/api/v1/orders/D").json()["date"] == "2031-03-04"


def test_a_copy_is_compared_and_marked_as_final(desk, page):
    desk.choose("Plan 1", "Copy")
    page.get_by_label("Name").fill("Three vans")
    page.keyboard.press("Enter")
    expect(page.locator("#plan-name")).to_have_text("Three vans")
    desk.drag(desk.stop("D", "lanes"), desk.lane("V3"))
    expect(page.locator("#total-vehicles")).to_have_text("3 of 3")
    desk.choose("Three vans", "Compare")
    expect(page.locator("#moved tbody tr")).to_have_text(re.compile(r"D Dairy\s+V3\s+→ V2"))
    expect(page.locator(".route-line")).to_have_count(3 + 2)
    desk.button("Mark as final").first.click()
    expect(page.locator("#totals .badge")).to_have_text("Final")


def test_each_driver_gets_one_a4_page(desk, page):
    desk.choose("Print, export", "Print the drivers' sheets")
    expect(page.locator(".sheet h2")).to_have_text(["V1", "V2"])
    pdf = page.pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", pdf)
    assert [(int(w), int(h)) for w, h in sizes] == [pytest.approx((595, 842), abs=1)] * 2
    page.emulate_media(media="print")
    expect(page.locator(".topbar")).to_be_hidden()
