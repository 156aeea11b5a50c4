import httpx
import pytest
from playwright.sync_api import expect

from tests.fixtures.plans import store_day


class Desk:
    """The page as a dispatcher handles it, with a real mouse."""

    def __init__(self, page, plan):
        self.page, self.plan = page, plan

    def open(self):
        self.page.goto(f"/plans/{self.plan.id}")
        self.page.wait_for_selector("#desk:not([aria-busy])")
        return self

    def route(self, vehicle):
        return self.page.locator(f'#routes > [data-vehicle="{vehicle}"]')

    def lane(self, vehicle):
        return self.page.locator(f'#lanes > [data-vehicle="{vehicle}"]')

    def stop(self, order, view="list"):
        return self.page.locator(f'#{view} [data-order="{order}"]').last

    def button(self, name):
        dialog = self.page.locator("dialog[open]")
        return (dialog if dialog.count() else self.page).get_by_role(
            "button", name=name, exact=True
        )

    def expand(self, *vehicles):
        for vehicle in vehicles:
            self.route(vehicle).locator(".route-toggle").click()

    def choose(self, opener, item):
        self.button(opener).click()
        self.page.get_by_role("menuitem", name=item).click()

    def hold_over(self, source, target, across=0.5, down=0.5):
        source.hover()
        self.page.mouse.down()
        box = target.bounding_box()
        self.page.mouse.move(
            box["x"] + across * box["width"], box["y"] + down * box["height"], steps=4
        )

    def drag(self, source, target, **where):
        self.hold_over(source, target, **where)
        self.page.mouse.up()

    def expect_routes(self, **routes):
        """On the page, and in the database."""
        self.page.wait_for_function(
            """(wanted) => [...document.querySelectorAll("#lanes .lane")].every((lane) =>
                [...lane.querySelectorAll(".service")].map((stop) => stop.dataset.order).join("")
                === (wanted[lane.dataset.vehicle] ?? ""))""",
            arg=routes,
        )
        assert self.plan.routes == routes

    def search(self):
        """Confirm the dialog that is open, and wait for its run."""
        self.page.get_by_label("Search for").select_option("2")
        self.page.locator("dialog .primary").click()
        expect(self.page.locator("#run-banner")).to_be_visible()
        expect(self.page.locator("#run-banner")).to_be_hidden(timeout=300_000)


@pytest.fixture
def api(live_server):
    with httpx.Client(base_url=live_server, timeout=60, trust_env=False) as client:
        yield client


@pytest.fixture
def desk_for(page):
    return lambda plan: Desk(page, plan).open()


@pytest.fixture
def desk(desk_for, api):
    return desk_for(store_day(api))
