"""Whatever is public is in the manual, and what the manual names exists."""

import re
from typing import get_args

import pytest

from app.plans.schemas import Edit
from app.settings import Settings
from solvers.routing import Options
from solvers.routing.problem import Order, Vehicle
from tests.fixtures.manual import PAGES, ROOT, blocks, commands, flags, shell_lines

MANUAL = "\n".join(PAGES.values())
COMMANDS = commands()
VARIABLE = re.compile(r"TOURNEE_[A-Z_]*[A-Z]")
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z-]*")


def missing(names):
    return [name for name in names if name not in MANUAL]


def variables_in(*folders):
    sources = (file.read_text("utf-8") for name in folders for file in ROOT.glob(f"{name}/**/*.py"))
    return set(VARIABLE.findall("".join(sources)))


def test_the_settings_are_those_of_the_manual():
    public = {f"TOURNEE_{name.upper()}" for name in Settings.model_fields}
    public |= variables_in("app", "solvers")
    documented = set(VARIABLE.findall(MANUAL))
    undocumented, unknown = public - documented, documented - public
    assert not undocumented
    assert unknown <= variables_in("tests", "benchmarks")


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_documented_and_on_its_pages_each_flag(name):
    pages = [text for text in PAGES.values() if name in text]
    assert pages
    undocumented = flags(COMMANDS[name]) - set(FLAG.findall("\n".join(pages)))
    assert not undocumented


def test_the_commands_and_flags_that_the_manual_shows_exist():
    shown = [line for page in PAGES for block in blocks(page) for line in shell_lines(block)]
    shown += re.findall(r"`(tournee [^`]+)`", MANUAL)
    uses = [
        found[1] for line in shown if (found := re.search(r"(?:^|[ (/])(tournee [a-z].*)", line))
    ]
    assert len(uses) > len(COMMANDS)
    for use in uses:
        typed = use.partition(" #")[0].strip()
        known = [name for name in COMMANDS if typed.startswith(name) or name.startswith(typed)]
        assert known, use
        assert set(FLAG.findall(typed)) <= flags(COMMANDS[known[0]]) | {"--help"}, use


@pytest.mark.parametrize("page", PAGES)
def test_a_page_is_listed_and_its_links_lead_somewhere(page):
    listed = page == "README.md" or f"({page})" in PAGES["README.md"]
    assert listed
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (ROOT / page).parent / path if path else ROOT / page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], path


def test_every_kind_of_edit_is_documented():
    edits = get_args(get_args(Edit)[0])
    kinds = [kind for edit in edits for kind in get_args(edit.model_fields["kind"].annotation)]
    assert "move" in kinds
    assert not missing(f"`{kind}`" for kind in kinds)


def test_every_routing_option_and_key_is_documented():
    keys = [*Options.model_fields, *Vehicle.model_fields, *Order.model_fields]
    assert not missing(f"{key}`" for key in keys)


def test_the_api_describes_itself(client):
    assert "/api/v1/plans/{plan_id}/edits" in client.get("/api/v1/openapi.json").json()["paths"]
