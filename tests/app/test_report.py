import pytest

from app.cli import report
from solvers.errors import InputError
from solvers.routing import Problem, Tour, evaluate
from tests.fixtures.plans import street


def test_a_plan_as_text_names_drivers_reloads_allowances_and_carriers():
    late = {"windows": [[0, 8 * 3600]], "lateness": {"max": 3600, "price": 60}}
    document = street(A=late, C={"carrier_price": 5}, D={"carrier_price": 7})
    document["vehicles"][0]["reloading"] = {}
    problem = Problem.parse(document | {"drivers": [{"id": "D1"}]})
    tour = Tour(vehicle="V1", driver="D1", orders=("A", "B"), halts=((1, "reload"),))
    plan = evaluate(problem, [tour])
    assert list(report.route_lines(plan)) == ["V1 (D1, 08:00-09:00, 60.0 km): A [reload] B"]
    allowed, *handed = report.trouble_lines(plan)
    assert allowed.startswith("Allowed on V1, order A: ")
    assert handed[1] == "Handed to a carrier, order D: cost 7.00"
    # 60 km, 10 minutes late at 60 an hour, and the carrier's 12.
    assert report.summary(plan) == "1 route, 60.0 km, cost 82.00, 2 orders handed to a carrier"


def test_a_name_that_no_file_can_have(tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        report.require_writable(tmp_path / ("x" * 5000))
