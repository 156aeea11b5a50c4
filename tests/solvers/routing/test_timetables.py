"""The evaluator's timetables against brute force, and against a referee that only reads them."""

import itertools
import math
import random

import pytest

from solvers.routing import Evaluator
from solvers.routing.duty import duties
from solvers.routing.plan import Rest, Visit
from tests.solvers.routing.builders import MINUTE
from tests.solvers.routing.random_problems import (
    allowances,
    no_driving,
    random_problem,
    random_tours,
    releases,
    reloading,
    rest_rules,
    speeds,
)

NOISE = 1e-3


@pytest.mark.parametrize("seed", range(40))
def test_the_timetable_has_the_least_work_that_brute_force_finds(seed):
    problem = random_problem(seed)
    paid = [vehicle.model_copy(update={"cost_per_hour": 1}) for vehicle in problem.vehicles]
    evaluator = Evaluator(problem.model_copy(update={"vehicles": tuple(paid)}))
    for tour in random_tours(problem, random.Random(seed), 6):
        route = evaluator.route(tour)
        codes = {violation.code for violation in route.violations}
        if "no_road" not in codes:
            expected = math.inf if codes & {"late", "shift"} else route.work
            assert least_work(evaluator, tour, route) == expected, tour


def least_work(evaluator, tour, route):
    """Try every departure on the five-minute grid, with each break on every leg or on none."""
    vehicle, orders = evaluator.vehicle(tour.vehicle), {o.id: o for o in evaluator.problem.orders}
    opens, closes = vehicle.shift or (0, math.inf)
    legs, here = [], vehicle.start
    for visit in route.visits:
        order = orders[visit.order]
        drive = visit.leg_duration + (order.access_time if order.location != here else 0)
        legs.append((drive, order.windows or [(0, math.inf)], order.service_time))
        here = order.location
    legs.append((route.driving - sum(v.leg_duration for v in route.visits), [(0, closes)], 0))
    return min(
        work_of(legs, vehicle.breaks, placement, departure)
        for placement in itertools.combinations_with_replacement(
            range(-1, len(legs) + 1), len(vehicle.breaks)
        )
        for departure in range(int(opens), 19 * 60 * MINUTE, 5 * MINUTE)
    )


def work_of(legs, breaks, placement, departure):
    placed = list(zip(breaks, placement, strict=True))
    if any(leg < 0 and departure < rest.window[0] + rest.duration for rest, leg in placed):
        return math.inf
    time, rested = departure, 0
    for number, (drive, windows, service) in enumerate(legs):
        for rest in (rest for rest, leg in placed if leg == number):
            if time > rest.window[1]:
                return math.inf
            drive = max(0, drive - max(0, rest.window[0] - time))
            time, rested = max(time, rest.window[0]) + rest.duration, rested + rest.duration
        starts = [max(time + drive, a) for a, b in windows if time + drive <= b]
        if not starts:
            return math.inf
        time = starts[0] + service
    if any(leg == len(legs) and time > rest.window[1] for rest, leg in placed):
        return math.inf
    return time - departure - rested


@pytest.mark.parametrize("seed", range(120))
def test_a_played_timetable_can_be_driven_as_listed_and_keeps_the_rest_rules(seed):
    rules = (
        rest_rules,
        rest_rules,
        rest_rules,
        speeds,
        no_driving,
        allowances,
        reloading,
        releases,
    )
    evaluator = Evaluator(random_problem(seed, further=rules))
    for tour in random_tours(evaluator.problem, random.Random(seed), 15):
        route = evaluator.route(tour)
        if not route.violations:
            vehicle = evaluator.vehicle(tour.vehicle)
            day = list(activities(evaluator, vehicle, route))
            assert sum(length for kind, length in day) == pytest.approx(route.end - route.start)
            check_rests(day, duties(evaluator.problem, vehicle, None)[0].rests)
            taken = {stop.id: stop.start for stop in route.stops if isinstance(stop, Rest)}
            for rest in vehicle.breaks:
                if rest.id in taken or rest.is_owed(route.start + NOISE, route.end - NOISE):
                    assert rest.window[0] - NOISE <= taken[rest.id] <= rest.window[1] + NOISE


def activities(evaluator, vehicle, route):
    """Drive each leg in the time that the listed stops and breaks leave for it."""
    network, problem = evaluator.network, evaluator.problem
    edges = {
        t for window in (*vehicle.no_driving, *(p.window for p in problem.speeds)) for t in window
    }

    def speed(time):
        if any(a <= time < b for a, b in vehicle.no_driving):
            return 0
        return math.prod(p.factor for p in problem.speeds if p.window[0] <= time < p.window[1])

    time, here = route.start, vehicle.start
    rests = [stop for stop in route.stops if isinstance(stop, Rest)]
    for stop in [*(stop for stop in route.stops if stop not in rests), None]:
        order = network.orders[stop.order] if isinstance(stop, Visit) else None
        there = order.location if order else stop.location if stop else vehicle.end
        road = network.road(vehicle, here, there)[1]
        access = order.access_time if order and there != here else 0
        start, end = (stop.start, stop.end) if stop else (route.end, route.end)
        while time < start - 1e-7:
            while rests and rests[0].end <= time + 1e-7:
                rests.pop(0)
            resting = rests and rests[0].start <= time + 1e-7
            marks = [start, *edges, *((rests[0].start, rests[0].end) if rests else ())]
            length, pace = min(t for t in marks if t > time + 1e-7) - time, speed(time + 1e-7)
            kind = "pause"
            if not resting and road > 1e-5 and pace:
                kind, length = "drive", min(length, road / pace)
                road -= length * pace
            elif not resting and road <= 1e-5 < access:
                kind, length = "work", min(length, access)
                access -= length
            yield kind, length
            time += length
        assert road + access < NOISE
        assert not any(rest.start < end - NOISE and rest.end > start + NOISE for rest in rests)
        yield "work", end - start
        time, here = end, there


def check_rests(day, rules):
    if rules is None:
        return
    driven = worked = all_work = all_pauses = 0
    first_part_taken = False
    day = [entry for entry in day if entry[1] > 1e-5]
    for kind, entries in itertools.groupby(day, key=lambda entry: entry[0]):
        length = sum(entry[1] for entry in entries)
        if kind == "pause" and rules.driving:
            first, second = rules.driving.split or (math.inf, math.inf)
            if length + NOISE >= min(
                rules.driving.shortest_pause, second if first_part_taken else math.inf
            ):
                driven, first_part_taken = 0, False
            elif length + NOISE >= first:
                first_part_taken = True
        if kind == "pause" and rules.work and length + NOISE >= rules.work.shortest_pause:
            worked, all_pauses = 0, all_pauses + length
        else:
            worked, all_work = worked + length, all_work + length
            driven += length if kind == "drive" else 0
        assert not rules.driving or driven <= rules.driving.limit + NOISE
        assert not rules.work or kind == "pause" or worked <= rules.work.limit + NOISE
    for daily in rules.daily_pauses:
        assert all_work <= daily.work + NOISE or all_pauses >= daily.total - NOISE
