import base64

import pytest
from playwright.sync_api import expect
from sqlalchemy import delete

from app import resources
from app.accounts.models import SignIn
from tests.fixtures.accounts import PASSWORD, sign_in_on
from tests.fixtures.browser import serious_accessibility_faults

pytestmark = pytest.mark.browser

PIXEL = base64.b64decode("R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=")


def enter(page, name, address):
    page.goto(address)
    sign_in_on(page, name)
    page.wait_for_url(f"**{address}")


def add_account(page, button, name):
    page.get_by_role("button", name=button).click()
    page.get_by_label("Name").fill(name)
    page.get_by_label("New password").fill(PASSWORD)
    page.get_by_label("The same again").fill(PASSWORD)
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.get_by_role("rowheader", name=name)).to_be_visible()
    page.wait_for_load_state()


def test_from_no_accounts_to_a_colleague_with_a_token(page, cheap_hashes, caller):
    page.goto("/accounts")
    add_account(page, "Add the first account", "chief")
    add_account(page, "Add an account", "night")
    page.get_by_role("button", name="New token").click()
    page.get_by_label("Used by").fill("Import")
    page.get_by_label("Acts as").select_option("night")
    page.get_by_role("button", name="Make the token").click()
    bearer = {"Authorization": f"Bearer {page.get_by_role('textbox', name='Token').input_value()}"}
    assert caller().get("/api/v1/me", headers=bearer).json()["name"] == "night"
    page.get_by_role("button", name="Close").click()
    expect(page.get_by_role("button", name="Revoke")).to_be_visible()
    assert not serious_accessibility_faults(page)

    page.get_by_role("link", name="chief").click()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_an_ended_session_costs_no_work(page, day_plan, add_accounts, database):
    def end_sessions():
        page.wait_for_load_state("networkidle")  # Else a map's own request meets the end first.
        with database.transaction() as session:
            session.execute(delete(SignIn))

    day_plan.edit("reverse", vehicle="V1")
    add_accounts()
    enter(page, "dispatcher", f"/plans/{day_plan.id}")
    end_sessions()
    page.get_by_role("button", name="Undo").click()
    sign_in_on(page, "dispatcher")
    expect(page.get_by_role("button", name="Redo")).to_be_enabled()
    page.get_by_role("button", name="History").click()
    expect(page.get_by_text("undone by dispatcher")).to_be_visible()

    page.goto("/customers/edit?id=A")
    page.get_by_label("Name").fill("Typed with care")
    end_sessions()
    page.get_by_role("button", name="Save").click()
    sign_in_on(page, "dispatcher")
    expect(page.get_by_text("Typed with care")).to_be_visible()


def test_the_policy_lets_through_the_cdn_the_tiles_and_the_api_page(page, application, settings):
    """Both hosts are played by the test: nothing leaves the browser."""
    cdn, refused = "https://cdn.test/leaflet/", []
    outside = {"leaflet_cdn": cdn[:-1], "tile_url": "https://{s}.map.test/{z}/{x}/{y}.gif"}
    application.state.settings = settings.model_copy(update=outside)

    def serve_leaflet(route):
        file = resources.LEAFLET / route.request.url.removeprefix(cdn)
        route.fulfill(path=file, headers={"Access-Control-Allow-Origin": "*"})

    page.route(f"{cdn}**", serve_leaflet)
    page.route("https://*.map.test/**", lambda route: route.fulfill(body=PIXEL))
    page.on("console", lambda line: "Security Policy" in line.text and refused.append(line.text))
    with page.expect_response(f"{cdn}leaflet.js"):
        page.goto("/customers/new")
    expect(page.locator(".leaflet-tile-loaded").first).to_be_attached()

    page.set_default_timeout(120_000)  # Swagger UI is slow on a busy machine.
    page.goto("/docs#/server/health_api_v1_health_get")
    page.locator(".try-out__btn").click()
    page.locator(".execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("warming", timeout=120_000)
    assert not refused
