"""The two labs of Rochat's thesis: tables 7-3 to 7-6, and the synthetic one of 7-7 to 7-9."""

from pathlib import Path
from typing import Literal

from solvers.lab import Lab, load

ExampleName = Literal["bacteria", "random"]


def example(name: ExampleName) -> Lab:
    return load(Path(__file__).with_name(f"{name}.json"))
