"""Runs the routing benchmarks and writes their tables into docs/benchmarks.md."""

import argparse
import re
from pathlib import Path

from benchmarks.routing import ingredients, peers, records, rules, scale, week
from solvers.routing import warm_up

PAGE = Path(__file__).parents[2] / "docs/benchmarks.md"
PARTS = {
    "academic": peers.academic,
    "rich": peers.rich,
    "multi-trip": peers.multi_trip,
    "rules": rules.each_rule,
    "week": week.beside_vroom,
    "vehicles": records.vehicles,
    "classics": records.classics,
    "large-days": scale.large_days,
    "second-core": scale.second_core,
    "ingredients": ingredients.ingredients,
    "thesis-methods": week.thesis_methods,
    "start-up": week.start_up,
}


def publish(part: str, tables: str) -> None:
    between_markers = re.compile(f"(<!-- {part} -->\n).*?(<!-- end -->)", re.DOTALL)
    page = PAGE.read_text(encoding="utf-8")
    PAGE.write_text(
        between_markers.sub(lambda m: f"{m[1]}\n{tables}\n{m[2]}", page), encoding="utf-8"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all")
    parser.add_argument("--quick", action="store_true", help="a short sample, only printed")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part {unknown.pop()}")
    warm_up(every_method=True)
    for part in arguments.parts or PARTS:
        tables = PARTS[part](arguments.quick)
        print(f"## {part}\n\n{tables}", flush=True)
        if not arguments.quick:
            publish(part, tables)


if __name__ == "__main__":
    main()
