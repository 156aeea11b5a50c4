import pytest
from playwright.sync_api import expect

from tests.fixtures.browser import serious_accessibility_faults
from tests.fixtures.waiting import COMPILE_PATIENCE

pytestmark = pytest.mark.browser

GUTTER, MARGIN, ROBOT_LANE = 150, 14, 44


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def makespan(page):
    return page.locator("#figures dd").first


def drag(page, length, start, end):
    """Along the robot's lane, from one time to another, in a chart that shows `length` seconds."""
    box = page.locator("#gantt").bounding_box()
    scale = (box["width"] - GUTTER - MARGIN) / length
    page.mouse.move(box["x"] + GUTTER + start * scale, box["y"] + ROBOT_LANE)
    page.mouse.down()
    page.mouse.move(box["x"] + GUTTER + end * scale, box["y"] + ROBOT_LANE, steps=4)


def test_describe_solve_edit_be_refused_undo_and_export(page):
    page.goto("/labs")
    button(page, "New lab").click()
    page.get_by_label("Step 1: greatest time").fill("200")
    button(page, "Save the lab").click()
    expect(page.locator("#save-fault")).to_contain_text("Step 1: greatest time: 200 s is less")
    page.get_by_label("Step 1: greatest time").fill("360")
    page.get_by_label("Station 2: capacity").fill("2")
    page.get_by_label("Station 2: name").fill("<b>Oven</b>")
    page.get_by_label("Samples").fill("3")
    assert serious_accessibility_faults(page) == []
    button(page, "Schedule").click()
    page.wait_for_url("**/schedules/1", timeout=1000 * COMPILE_PATIENCE)
    expect(page.locator("#figures")).to_contain_text("Optimal")
    expect(makespan(page)).to_have_text("0:10:30")

    page.get_by_label("Trace a sample").select_option("3")
    page.get_by_label("Not before").fill("0:10:00")
    button(page, "Hold").click()
    expect(makespan(page)).to_have_text("0:15:10")
    page.locator("#gantt").focus()
    page.keyboard.press("Alt+ArrowLeft")
    expect(page.get_by_role("alert")).to_contain_text("<b>Oven</b> has no room for sample 3")
    assert serious_accessibility_faults(page) == []

    button(page, "History").click()
    button(page, "Go here").last.click()
    expect(makespan(page)).to_have_text("0:10:30")
    button(page, "Redo").click()
    expect(makespan(page)).to_have_text("0:15:10")
    button(page, "Undo").click()
    expect(makespan(page)).to_have_text("0:10:30")
    button(page, "Print, export").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Move list, CSV").click()
    assert download.value.path().read_text("utf-8-sig").count("<b>Oven</b>") == 6


def test_a_drag_shows_its_effect_before_it_is_dropped(stored, page):
    page.goto("/schedules/1")
    expect(makespan(page)).to_have_text("0:00:38")
    drag(page, 38, 13.5, 5)
    expect(page.locator("#tip")).to_contain_text("Total time −11 s")
    page.mouse.up()
    expect(makespan(page)).to_have_text("0:00:27")
    drag(page, 27, 15.5, 6)
    expect(page.locator("#tip")).to_contain_text("Not possible")
    page.mouse.up()
    expect(page.get_by_role("alert")).to_contain_text("=Bath has no room for sample 3")


def test_replan_and_ask_what_if(stored, page):
    page.goto("/schedules/1")
    button(page, "Re-plan…").click()
    page.get_by_label("From (h:mm:ss)").fill("0:00:13")
    page.get_by_label("Samples to add").fill("1")
    button(page, "Re-plan").click()
    expect(page.locator("#subtitle")).to_contain_text("4 samples", timeout=1000 * COMPILE_PATIENCE)
    button(page, "Compare").click()
    page.get_by_role("menuitem", name="What if…").click()
    page.get_by_label("To", exact=True).fill("4")
    button(page, "Schedule and compare").click()
    expect(page.get_by_role("row", name="=Bath: capacity 2 4")).to_be_visible()
    assert serious_accessibility_faults(page) == []


def test_travel_times_are_pasted_from_a_spreadsheet(stored, page):
    def paste(text):
        page.get_by_label("Time to fetch from Out to Out").evaluate(
            """(cell, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text", text);
                cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
            }""",
            text,
        )

    page.goto("/labs/1")
    paste("1\t2\t3")
    expect(page.get_by_text("there is room for 2 × 2 times")).to_be_visible()
    paste("1\t2,5")
    expect(page.get_by_text("whole seconds only")).to_be_visible()
    paste("6\t7\r\n8\t9\r\n")
    button(page, "Save the lab").click()
    expect(page.locator("#save-bar")).to_be_hidden()
    saved = page.request.get("/api/v1/labs/1").json()["lab"]
    assert saved["fetch"] == [[0, 1, 1], [1, 6, 7], [1, 8, 9]]
