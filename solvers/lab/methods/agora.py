"""AGORA (thesis 8.3): a genetic algorithm that picks N, and a rule of CASSIRAS for each move."""

import itertools

import numpy as np
from numpy.random import Generator

from solvers.budget import Budget
from solvers.chance import draw_seed
from solvers.lab.kernels.cassiras import RULE
from solvers.lab.kernels.layout import Floats, Integers, Records
from solvers.lab.methods.beam import most_active
from solvers.lab.methods.cassiras import Builder, encode
from solvers.lab.methods.race import Race
from solvers.lab.methods.views import Views
from solvers.lab.options import AgoraSettings, CassirasRule
from solvers.lab.schedule import Turn

BIAS_STEPS = (0.02, 0.07, 0.12, 0.15)
"""Each of these differences between two parents adds a tenth to the better one's share."""

_MANNER = CassirasRule()


def search(race: Race, settings: AgoraSettings) -> None:
    """One run of so many generations after another, as long as the budget lasts."""
    random = np.random.default_rng(race.seed)
    while not race.is_over:
        _evolve(race, settings, random)


def _evolve(race: Race, settings: AgoraSettings, random: Generator) -> None:
    """A genome is N - 1, then the number of a rule for each move.

    CASSIRAS draws from one seed throughout, so that a genome stands for one schedule and its
    children inherit more than its luck.
    """
    seed = draw_seed(random)
    space, rules = race.views.space, alphabet(settings.rules)
    # The thesis lets N go up to the whole batch, which in a long one would only be slow.
    limits = min(space.samples, 2 * most_active(space))
    letters = np.array([limits, *[len(rules)] * space.levels])
    genomes = random.integers(letters, size=(settings.population, len(letters)))
    for _ in range(settings.generations):
        if race.is_over:
            return
        makespans = _evaluate(race, rules, genomes, seed)
        race.budget.count(1)
        parents = random.permutation(reproduce(makespans, random))
        genomes = cross(genomes[parents], makespans[parents], settings.crossover, random)
        mutants = random.random(genomes.shape) < mutation_rate(genomes, letters, settings)
        genomes[mutants] = random.integers(letters[mutants.nonzero()[1]])


def alphabet(size: int) -> Records:
    """Table 8-2, or the parts of it that 8.4 uses."""
    removals = ("newest", "late") if size == 16 else ("late",)
    tie_breaks = ("random",) if size == 4 else ("free", "wait")
    table = itertools.product(removals, tie_breaks, ("count", "rank", "total", "mean"))
    rules = ({"removal": r, "tie_break": t, "criterion": c} for r, t, c in table)
    return np.array([encode(CassirasRule.parse(rule)) for rule in rules], RULE)


def reproduce(makespans: Floats, random: Generator) -> Integers:
    """Stochastic remainder selection, without replacement."""
    size, merit = len(makespans), makespans.max() - makespans
    if not merit.any():
        return np.arange(size)
    remainders, copies = np.modf(size * merit / merit.sum())
    chosen = np.repeat(np.arange(size), copies.astype(np.int64))
    while len(chosen) < size:
        lucky = random.permutation(np.flatnonzero(random.random(size) < remainders))
        remainders[lucky] = 0
        chosen = np.concatenate([chosen, lucky])
    return chosen[:size]


def cross(parents: Integers, makespans: Floats, kind: str, random: Generator) -> Integers:
    """Two children of each pair of neighbours."""
    first, second = parents[::2], parents[1::2]
    pairs, genes = first.shape
    if kind == "generalised":
        a, b = makespans[::2], makespans[1::2]
        bias = 0.5 + 0.1 * np.digitize(abs(a - b) / np.maximum(a, b).clip(1), BIAS_STEPS)
        masks = random.random((2, pairs, genes)) < np.where(a <= b, bias, 1 - bias)[:, None]
    else:
        cuts = random.integers(genes - 1, size=(pairs, 1))
        mask = np.arange(genes) <= cuts if kind == "one_point" else random.random(first.shape) < 0.5
        masks = np.array([mask, ~mask])
    return np.where(masks, first, second).reshape(parents.shape)


def mutation_rate(genomes: Integers, letters: Integers, settings: AgoraSettings) -> float:
    least, greatest = settings.least_mutation, settings.greatest_mutation
    return greatest + (least - greatest) * entropy(genomes, letters)


def entropy(genomes: Integers, letters: Integers) -> float:
    """From 0 when all genomes are the same, to 1 when each gene takes all its values evenly."""
    size, genes = genomes.shape
    cells = (genomes + letters.max() * np.arange(genes)).ravel()
    shares = np.bincount(cells, minlength=genes * letters.max()).reshape(genes, -1) / size
    by_gene = -(shares * np.log(shares.clip(1e-300))).sum(axis=1)
    return float((by_gene / np.log(letters.clip(2))).mean())


def _evaluate(race: Race, rules: Records, genomes: Integers, seed: int) -> Floats:
    shares = np.array_split(np.arange(len(genomes)), min(race.workers.count, len(genomes)))
    tasks = [
        (rules[genomes[share, 1:]], genomes[share, 0] + 1, seed, race.makespan, race.clock)
        for share in shares
    ]
    decoded = race.workers.map(_decode, tasks)
    for of_share, order in decoded:
        if order:
            race.offer(min(of_share), order.copy)
    makespans = np.concatenate([of_share for of_share, _ in decoded])
    # A genome that leads nowhere counts as the worst, which is never reproduced.
    found = np.isfinite(makespans)
    return np.where(found, makespans, makespans[found].max(initial=0) + 1)


def _decode(
    views: Views, rules: Records, limits: Integers, seed: int, to_beat: float, clock: Budget
) -> tuple[list[float], list[Turn]]:
    """The makespan of each genome, and the best one's order if that is under `to_beat`."""
    builder = Builder(views.space, lambda: clock.exhausted)
    makespans, order = list[float](), list[Turn]()
    for row, limit in zip(rules, limits.tolist(), strict=True):
        makespans.append(builder.run_rules(row, limit, seed, _MANNER))
        if makespans[-1] < to_beat:
            to_beat, order = makespans[-1], builder.order()
    return makespans, order
