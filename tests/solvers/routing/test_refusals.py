"""What is refused, and in what words: orders on hold, unfit methods and faulty rules."""

import pytest

from solvers.errors import InputError
from tests.solvers.routing.builders import (
    METHODS,
    broken,
    on_a_road,
    quick,
    route_of,
)


@pytest.mark.parametrize("method", METHODS)
def test_an_order_on_hold_is_left_out_with_its_own_reason(method):
    problem = on_a_road({"A": 10}, {"A": {"on_hold": "Not paid yet."}})
    (entry,) = quick(problem, method).unassigned
    assert [reason.message for reason in entry.reasons] == ["Not paid yet."]
    assert broken(route_of(problem, "A")) == [("on_hold", "A", 1)]


@pytest.mark.parametrize(
    "options", [{"method": "insertion"}, {"method": "memory", "inner": "tabu"}]
)
def test_a_method_names_the_rules_that_it_cannot_keep(options):
    problem = on_a_road({"A": 10}, {"A": {"carrier_price": 1}}, [{"reloading": {}}])
    with pytest.raises(InputError, match="cannot plan with several trips and handing over"):
        quick(problem, **options)


@pytest.mark.parametrize(
    ("vehicle", "keys", "message"),
    [
        ({"rest_rules": "swis"}, {}, r'vehicles\[0\].rest_rules: .*did you mean "swiss"'),
        ({"rest_rules": {"driving": {"limit": 9000}}}, {}, r"rest_rules.driving.rest: is required"),
        ({"reloading": {"location": "B"}}, {}, r'reloading: there is no location "B"'),
        ({"overload": {"kg": {"max": 1}}}, {}, r'overload: there is no capacity in "kg"'),
        ({}, {"precedences": [{"first": "A", "then": "B"}]}, r'\[0\].then: there is no order "B"'),
        ({}, {"precedences": [{"first": "A", "then": "A"}]}, 'in a circle: "A" before "A"'),
        ({}, {"speeds": [{"window": [0, 1], "factor": 0}]}, r"speeds\[0\].factor"),
    ],
)
def test_a_faulty_rule_is_named(vehicle, keys, message):
    with pytest.raises(InputError, match=message):
        on_a_road({"A": 10}, {"A": {}}, [vehicle], **keys)
