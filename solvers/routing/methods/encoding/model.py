"""The model as a whole, and the rules of each kind of vehicle in it."""

import math
from collections.abc import Sequence

import numpy as np

from solvers import limits
from solvers.routing.evaluation.clock import Law
from solvers.routing.evaluation.journey import break_deadlines
from solvers.routing.evaluation.network import Network
from solvers.routing.kernels.layout import BREAK, KIND, LAW, SLACK, SPEED, Array, Model
from solvers.routing.methods.encoding.cargo import encode_cargo
from solvers.routing.methods.encoding.crews import Kind
from solvers.routing.methods.encoding.nodes import Nodes
from solvers.routing.methods.encoding.tables import tables_by_node

_PRICES = ["fixed_cost", "per_metre", "per_second", "per_square_second", "per_extra_second"]


def encode(
    network: Network, nodes: Nodes, kinds: Sequence[Kind], *, carriers_compete: bool
) -> Model:
    """The model, with `alone` still to be priced."""
    arrays = nodes.arrays(carriers_compete=carriers_compete)
    loads = encode_cargo(nodes.orders, [k.vehicle for k in kinds], network.links, len(nodes.stops))
    arrays.nodes["load"] = loads.cargo[:, 0]
    paces = dict.fromkeys((kind.vehicle.profile, kind.duty.top_speed) for kind in kinds)
    limits.TRAVEL_CELLS.check(len(paces) * len(nodes.stops) ** 2, "orders")
    tables, table_indices = tables_by_node(network.problem.travel or {}, paces, arrays.nodes)

    records, alone = np.zeros(len(kinds), KIND), np.full((len(nodes.stops), len(kinds)), np.nan)
    breaks: list[tuple[float, ...]] = []
    speeds: list[tuple[float, float]] = []
    for record, column, kind in zip(records, alone.T, kinds, strict=True):
        vehicle, duty = kind.vehicle, kind.duty
        fields = {"first_break": len(breaks), "first_speed": len(speeds)} | _halts(kind, nodes)
        for field, value in (
            fields | table_indices[vehicle.profile, duty.top_speed] | _rules(kind)
        ).items():
            record[field] = value
        for rest, deadline in zip(vehicle.breaks, break_deadlines(vehicle.breaks), strict=False):
            breaks.append((rest.window[0], rest.window[1] + SLACK, rest.duration, deadline))
        speeds += [
            (until, factor / duty.top_speed) for until, factor in duty.speeds or [(math.inf, 1)]
        ]
        column[: len(nodes.orders)][kind.allowed] = 0
        column[[*nodes.reloads(vehicle), *nodes.vias(vehicle)]] = math.inf
    model = Model(
        **arrays._asdict(),
        **loads._asdict(),
        kinds=records,
        laws=_laws(kinds),
        speeds=np.array(speeds, SPEED),
        breaks=np.array(breaks, BREAK),
        tables=tables,
        alone=alone,
        orders=len(nodes.orders),
        in_trips=False,
        hands_over=bool((arrays.nodes["weight"][: len(nodes.orders)] == 0).any()),
        prices_differ=any(np.ptp(records[price]) > 0 for price in _PRICES),
    )
    return _with_rules_in_use(model)


def _halts(kind: Kind, nodes: Nodes) -> dict[str, int]:
    vehicle = kind.vehicle
    return {
        "start": nodes.terminals[vehicle.start],
        "end": nodes.terminals[vehicle.end],
        "reload": nodes.reloads(vehicle).start,
        "max_trips": (vehicle.reloading.max_trips or len(nodes.orders)) if vehicle.reloading else 1,
        "first_via": nodes.vias(vehicle).start,
        "vias": len(vehicle.via),
    }


def _rules(kind: Kind) -> dict[str, float]:
    vehicle, duty = kind.vehicle, kind.duty
    return {
        "vehicle": kind.pools[0],
        "driver": kind.pools[1],
        "breaks": len(vehicle.breaks),
        "resting": sum(rest.duration for rest in vehicle.breaks),
        "opens": duty.opens if kind.departure is None else kind.departure,
        "leaves_by": math.inf if kind.departure is None else kind.departure,
        "closes": duty.latest + SLACK,
        "usual_closes": duty.closes,
        "max_work": duty.max_work + duty.overtime.max + SLACK,
        "usual_work": duty.max_work,
        "max_overtime": duty.overtime.max,
        "max_driving": duty.max_driving + SLACK,
        "max_distance": math.inf if vehicle.max_distance is None else vehicle.max_distance + SLACK,
        "always_played": bool(duty.speeds or duty.overtime.max or (duty.rests and duty.rests.work)),
        "played": duty.rests is not None,
        "fixed_cost": vehicle.fixed_cost,
        "per_metre": vehicle.cost_per_km / 1000,
        "per_second": vehicle.cost_per_hour / 3600,
        "per_square_second": duty.balance / 3600**2,
        "per_extra_second": duty.overtime.price / 3600,
    }


def _laws(kinds: Sequence[Kind]) -> Array:
    records = np.zeros(len(kinds), LAW)
    for record, kind in zip(records, kinds, strict=True):
        law = Law.of(kind.duty.rests)
        for field in {*law._fields, "shortest_pause", "most_paused"} - {"daily_pauses"}:
            record[field] = getattr(law, field)
        record["daily_pauses"] = len(law.daily_pauses)
        for index, (work, total) in enumerate(law.daily_pauses):
            record["daily_work"][index], record["daily_total"][index] = work, total
    return records


def _with_rules_in_use(model: Model) -> Model:
    """A problem pays only for the rules that it uses."""
    kinds, terms = model.kinds, model.terms
    kinds["paid"] = kinds["per_second"] + kinds["per_square_second"] + kinds["per_extra_second"] > 0
    kinds["played"] |= kinds["always_played"] | terms["lateness"].any()
    kinds["ordered"] = len(model.earlier) > 0 or terms["position"].any()
    kinds["in_trips"] = (kinds["reload"] > 0) | (kinds["vias"] > 0) | terms["release"].any()
    kinds["walks_loads"] = (kinds["reload"] > 0) | model.overloads["price"].any(axis=1)
    kinds["walks_loads"] |= model.cargo.shape[1] > model.units or model.shipped.any()

    counts_work = np.isfinite(kinds["max_work"]) | kinds["paid"]
    counts_driving, has_breaks = np.isfinite(kinds["max_driving"]), kinds["breaks"] > 0
    has_deadlines = np.isfinite(model.nodes["closes"]).any() | np.isfinite(kinds["closes"])
    kinds["limited"] = counts_work | counts_driving | kinds["played"]
    kinds["limited"] |= np.isfinite(kinds["max_distance"])
    kinds["timed"] = kinds["limited"] | has_breaks | has_deadlines
    kinds["inexact"] = counts_driving | (counts_work & (has_breaks | (len(model.gaps) > 0)))
    for flag in ("played", "ordered", "in_trips", "walks_loads"):
        kinds["inexact"] |= kinds[flag]
    return model._replace(in_trips=bool(kinds["in_trips"].any()))
