"""One step of ruin and recreate on the trial fleet."""

import math

from solvers.chance import below, uniform
from solvers.jit import expanded, inlined
from solvers.routing.kernels import reshape
from solvers.routing.kernels.drafts import PLAIN
from solvers.routing.kernels.gaps import NEW_ROUTE, NOWHERE
from solvers.routing.kernels.layout import ABSENT, ALL, SHORTLIST, Array, Fleet, Model
from solvers.routing.kernels.placing import best_place, put, shortlist_rows, worth
from solvers.routing.kernels.pools import is_idle
from solvers.routing.kernels.reloading import drop_reloads
from solvers.routing.kernels.routes import rows_in_use
from solvers.routing.kernels.strings import Ruin, remove_strings, take_up
from solvers.routing.kernels.tails import exchange_tails

BLINK = 0.01
TAIL_SWAP_RATE, HALVING_RATE = 0.3, 0.02
RETYPE_RATE, OPENING_RATE = 0.2, 0.02
JOINING_RATE = 0.5  # of ruined trips that now fit in one
LAVISH_RATE = 0.1  # how often carriers are ignored: orders may be worth driving only together
ABSENT_SEED_RATE, SQUEEZE_SEED_RATE = 0.1, 0.3  # how often the ruin is around an absent order
RETRY_RATE, RETRIES, SQUEEZE_RETRIES = 0.3, 2, 20  # absent orders that are tried from anywhere


@expanded
def tear_down(model: Model, trial: Fleet, ruin: Ruin) -> None:
    state, random, cuts = ruin.state[0], ruin.random, ruin.cuts
    state.pending = 0
    seed = ruin.members[below(random, len(ruin.members))]
    absent_seed_rate = SQUEEZE_SEED_RATE if state.squeezing else ABSENT_SEED_RATE
    if state.absent and uniform(random) < absent_seed_rate:
        seed = ruin.absent[below(random, state.absent)]
    remove_strings(model, trial, ruin, seed)
    if state.absent and (state.squeezing or uniform(random) < RETRY_RATE):
        offset = below(random, state.absent)
        for index in range(min(state.absent, SQUEEZE_RETRIES if state.squeezing else RETRIES)):
            take_up(model, ruin, ruin.absent[(offset + index) % state.absent])
    if state.cuts == 0:
        return
    for index in range(state.cuts if model.in_trips and uniform(random) < JOINING_RATE else 0):
        drop_reloads(model, trial, cuts[index, 0])
        cuts[index, 1] = min(cuts[index, 1], trial.routes[cuts[index, 0]].size)
    draw = uniform(random)
    if draw < TAIL_SWAP_RATE + HALVING_RATE:
        exchange_tails(model, trial, cuts[: state.cuts], draw < HALVING_RATE)
    if len(model.kinds) > 1 and uniform(random) < RETYPE_RATE:
        other = state.cuts - 1 - below(random, state.cuts - 1)
        reshape.change_kind(model, trial, cuts[0, 0], cuts[other, 0], random)


@inlined
def sort_pending(model: Model, ruin: Ruin, sort_keys: Array) -> None:
    """Shuffle, then mostly sort by one of the keys; higher priorities first if some miss out."""
    state, pending = ruin.state[0], ruin.pending
    for index in range(1, state.pending):
        other = below(ruin.random, index + 1)
        pending[index], pending[other] = pending[other], pending[index]
    keys = sort_keys[below(ruin.random, len(sort_keys))]
    by_priority = state.absent > 0 and uniform(ruin.random) < 0.5
    for index in range(1, state.pending):
        order, at = pending[index], index
        while at:
            ahead = model.nodes[order].weight - model.nodes[pending[at - 1]].weight
            if not (ahead > 0 if by_priority and ahead else keys[order] < keys[pending[at - 1]]):
                break
            pending[at] = pending[at - 1]
            at -= 1
        pending[at] = order


@expanded
def recreate(model: Model, trial: Fleet, ruin: Ruin, limit: float) -> bool:
    """Put the pending orders back. False as soon as that costs more than `limit`."""
    state, random = ruin.state[0], ruin.random
    ruined, is_lavish = state.cuts, model.hands_over and uniform(random) < LAVISH_RATE
    for index in range(ruined):
        trial.rows[SHORTLIST, index] = ruin.cuts[index, 0]
    for index in range(state.pending):
        order = ruin.pending[index]
        if trial.route_of[order] != ABSENT or not leads_group(model, order):
            continue
        place, price = (math.inf, NOWHERE, 0, PLAIN), worth(model, order)
        if index == 0 and uniform(random) < OPENING_RATE:
            kind = below(random, len(model.kinds))
            if is_idle(model, trial, kind) and model.alone[order, kind] < limit:
                place = (model.alone[order, kind], NEW_ROUTE, kind, PLAIN)
        if place[1] == NOWHERE:
            rows = trial.rows[ALL, : rows_in_use(trial)]
            if limit < math.inf:
                count = shortlist_rows(trial, ruined, ruin.neighbours[order, : state.nearby])
                rows = trial.rows[SHORTLIST, :count]
            most = limit if is_lavish else min(limit, price)
            place = best_place(model, trial, order, rows, most, BLINK, random)
        if place[1] != NOWHERE:
            put(model, trial, order, place)
            limit -= place[0]
        elif price < limit:
            limit -= price
        elif limit < math.inf:
            return False
        elif not state.squeezing:
            reshape.open_in_company(model, trial, order, ruin.pending[: state.pending], random)
    for row in range(rows_in_use(trial) if model.in_trips or model.prices_differ else 0):
        if trial.routes[row].touched and model.in_trips:
            drop_reloads(model, trial, row)
        if trial.routes[row].touched and model.prices_differ:
            reshape.take_cheapest_kind(model, trial, row)
    return True


@inlined
def leads_group(model: Model, order: int) -> bool:
    """A group is put back once, when its first member's turn comes."""
    return bool(len(model.earlier) == 0 or model.members[model.terms[order].first_member] == order)
