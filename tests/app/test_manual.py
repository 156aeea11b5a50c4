"""Whatever is public is in the manual."""

from pathlib import Path
from typing import get_args

from typer.main import get_command

from app.cli import cli
from app.plans.schemas import Edit
from app.settings import Settings
from solvers.routing import Options, loads
from solvers.routing.problem import Order, Vehicle

ROOT = Path(__file__).parents[2]
MANUAL = "\n".join(
    page.read_text("utf-8") for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]
)


def missing(names):
    return [name for name in names if name not in MANUAL]


def test_every_setting_is_documented():
    assert not missing(f"TOURNEE_{name.upper()}" for name in Settings.model_fields)


def test_every_command_is_documented():
    assert not missing(f"tournee {name}" for name in get_command(cli).commands)


def test_every_kind_of_edit_is_documented():
    edits = get_args(get_args(Edit)[0])
    kinds = [kind for edit in edits for kind in get_args(edit.model_fields["kind"].annotation)]
    assert "move" in kinds
    assert not missing(f"`{kind}`" for kind in kinds)


def test_the_api_describes_itself(client):
    assert "/api/v1/plans/{plan_id}/edits" in client.get("/api/v1/openapi.json").json()["paths"]


def test_the_routing_examples_run():
    def example(page, language):
        return (
            (ROOT / "docs" / page).read_text("utf-8").split(f"```{language}\n")[1].split("```")[0]
        )

    exec(example("python.md", "python"))
    assert loads(example("formats.md", "json")).name == "Monday"


def test_every_routing_option_and_key_is_documented():
    keys = [*Options.model_fields, *Vehicle.model_fields, *Order.model_fields]
    assert not missing(f"{key}`" for key in keys)
