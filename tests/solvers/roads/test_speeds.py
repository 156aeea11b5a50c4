import pytest

from solvers.roads import RoadVehicle, Speeds

STRAIGHT = "A   B   C"
ZIGZAG = """
A C E G
 B D F
"""


def kmh(road, stops, vehicle="car", **options):
    table = road.table(stops, vehicle, **options)
    return pytest.approx(table.distance[0, 1] / table.duration[0, 1] * 3.6, rel=1e-3)


@pytest.mark.parametrize(
    ("tags", "speed"),
    [
        ({"highway": "motorway"}, 70),
        ({"highway": "primary"}, 55),
        ({"highway": "unclassified"}, 50),
        ({"highway": "service", "maxspeed": "60"}, 30),
        ({"highway": "secondary", "maxspeed": "50"}, 40),
        ({"highway": "secondary", "lit": "yes"}, 40),
        ({"highway": "secondary", "lit": "yes", "maxspeed": "80"}, 55),
        ({"highway": "residential"}, 25),
        ({"highway": "living_street"}, 10),
        ({"highway": "primary", "incline": "-10%"}, 40),
        ({"highway": "unclassified", "incline": "12 %"}, 30),
        ({"highway": "service", "incline": "12%", "maxspeed": "60"}, 10),
        ({"highway": "primary", "maxspeed": "30"}, 30),
        ({"highway": "motorway", "maxspeed": "60"}, 60),
        ({"highway": "primary", "maxspeed:hgv": "20"}, 55),
    ],
)
def test_the_ten_classes_are_capped_by_the_limit(sketch, tags, speed):
    assert kmh(sketch(STRAIGHT).ways("ABC", **tags), "AC") == speed


def test_a_winding_road_is_a_mountain_road(sketch):
    assert kmh(sketch(ZIGZAG, metres=100).ways("ABCDEFG"), "AG") == 40


def test_a_road_that_town_streets_often_join_is_in_town(sketch):
    village = sketch("ABCDE\nabcde", metres=100).ways("ABCDE")
    assert kmh(village, "AE") == 55
    assert kmh(village.ways("Bb Cc Dd", highway="residential"), "AE") == 40


def test_speeds_and_factors_are_editable_and_never_beat_the_limit(sketch):
    road = sketch(STRAIGHT).ways("ABC", maxspeed="80", maxspeed__hgv="60")
    assert kmh(road, "AC", speeds=Speeds(plain_1=65)) == 65
    assert kmh(road, "AC", RoadVehicle(speed_factor=0.8)) == 44
    assert kmh(road, "AC", RoadVehicle(speed_factor=2)) == 80
    assert kmh(road, "AC", RoadVehicle(speed_factor=2, weight=18)) == 60


def test_fastest_and_shortest_paths_differ(bypass):
    bypass.ways("AMB", highway="living_street")
    assert bypass.route("WE") == "WACDBE"
    assert bypass.route("WE", shortest=True) == "WAMBE"
    assert bypass.table("WE", shortest=True).distance[0, 1] == pytest.approx(2000, abs=1)
