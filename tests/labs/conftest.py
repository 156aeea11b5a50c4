import pytest

from app.labs import schedules, service
from solvers.lab import time_order
from tests.fixtures.labs import line, turns

LAB = line(("=Bath", 10, 12, {"capacity": 2}))


@pytest.fixture
def stored(database):
    """Lab 1 with schedule 1: three samples, one at a time, in 38 s."""
    with database.transaction() as session:
        lab = service.add(session, LAB)
        schedules.add(session, lab.id, LAB, "auto", time_order(LAB, turns(LAB, "1 1 2 2 3 3")))
    return LAB
