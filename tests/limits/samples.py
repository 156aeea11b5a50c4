"""Small sound documents that use as many keys as they can."""

import copy

from tests.fixtures.labs import line
from tests.fixtures.plans import street

PROBLEM = street(
    A={"windows": [[30_000, 40_000], [50_000, 60_000]], "service_time": 300, "access_time": 60},
    B={"pickup": {"kg": 100}, "priority": 2, "allowed_vehicles": ["V2"]},
)
PROBLEM["vehicles"][0] |= {
    "breaks": [{"id": "lunch", "window": [30_000, 31_000], "duration": 600}],
    "max_work": 30_000,
    "max_driving": 20_000,
    "max_distance": 500_000,
    "fixed_cost": 10,
    "cost_per_km": 2,
    "cost_per_hour": 30,
}

RULES = copy.deepcopy(PROBLEM) | {
    "drivers": [{"id": "D", "shift": [0, 80_000], "absences": [[0, 100]], "max_work": 40_000}],
    "precedences": [{"first": "C", "then": "D", "load": {"kg": 50}}],
    "speeds": [{"window": [29_000, 33_000], "factor": 0.5}],
    "balance": {"weight": 10},
}
RULES["vehicles"][0] |= {
    "reloading": {"duration": 600, "max_trips": 2},
    "rest_rules": {
        "driving": {"limit": 1800, "rest": 900, "split": [300, 600]},
        "work": {"limit": 3600, "rest": 300},
        "daily_pauses": [{"work": 3600, "total": 600}],
    },
    "no_driving": [[35_000, 36_000]],
    "overtime": {"max": 600, "price": 50},
    "overload": {"kg": {"max": 100, "price": 1}},
}
RULES["vehicles"][1] |= {
    "hired": True,
    "rest_rules": "swiss",
    "via": [{"location": "B", "duration": 60, "window": [0, 80_000]}],
}
RULES["orders"][0] |= {"release": 29_000, "lateness": {"max": 600, "price": 60}}
RULES["orders"][1] |= {"position": "last", "carrier_price": 90}
ESTIMATED = {key: value for key, value in PROBLEM.items() if key != "travel"}

VROOM = {
    "vehicles": [
        {
            "id": 1,
            "start_index": 0,
            "end_index": 0,
            "capacity": [4],
            "skills": [1],
            "time_window": [0, 9000],
            "speed_factor": 2,
            "max_tasks": 5,
            "breaks": [{"id": 1, "time_windows": [[100, 200]], "service": 10}],
            "costs": {"fixed": 5, "per_hour": 3600},
        },
        {"id": 2, "end_index": 0, "capacity": [2], "max_travel_time": 900},
    ],
    "jobs": [
        {"id": 1, "location_index": 1, "delivery": [1], "skills": [1], "priority": 5, "setup": 5},
        {"id": 2, "location_index": 2, "pickup": [1], "time_windows": [[0, 500]], "service": 9},
    ],
    "shipments": [
        {
            "pickup": {"id": 1, "location_index": 2, "service": 5},
            "delivery": {"id": 1, "location_index": 1, "time_windows": [[0, 800]]},
            "amount": [1],
        }
    ],
    "matrices": {"car": {"durations": [[0, 10, 20], [11, 0, 5], [21, 6, 0]]}},
}
VROOM_ON_THE_GLOBE = {
    "vehicles": [{"id": 1, "start": [6.5, 46.5], "speed_factor": 0.5, "profile": "van"}],
    "jobs": [{"id": 1, "location": [6.6, 46.6], "time_windows": [[1600416000, 1600419000]]}],
}

SOLOMON = """tiny
VEHICLE
NUMBER CAPACITY
2 10
CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
0 0 0 0 0 100 0
1 3 4 6 10 20 2
2 6 8 6 0 50 2
"""
VRPLIB = """NAME : tiny
DIMENSION : 3
VEHICLES : 2
CAPACITY : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 6
3 6
TIME_WINDOW_SECTION
1 0 100
2 0 50
3 0 50
VEHICLES_ALLOWED_CLIENTS_SECTION
1 2 3
2 3
VEHICLES_DEPOT_SECTION
1 1
2 1
RELEASE_TIME_SECTION
1 0
2 5
3 0
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2
DEPOT_SECTION
1
-1
EOF
"""
VRPLIB_EXPLICIT = """DIMENSION : 3
CAPACITY : 10
DISTANCE : 99
SERVICE_TIME : 1
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : LOWER_ROW
EDGE_WEIGHT_SECTION
5
10 5
DEMAND_SECTION
1 0
2 6
3 6
"""

LAB = line(
    ("Bath|Basin", 10, 30, {"capacity": 1, "reserve_until": 3}),
    ("Scales", 2, None, {"blocking": True}),
    ("Bath|Basin", 5, 40, {"activation": "explicit"}),
    lags=[(1, 3, 60)],
    wait=1000,
)

GEONAMES = (
    "CH\t1040\tEchallens\tVaud\tVD\tGros-de-Vaud\t2223\tEchallens\t5518\t46.64\t6.63\t4\n" * 2
)
