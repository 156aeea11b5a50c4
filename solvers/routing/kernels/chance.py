"""Random numbers from a state array that belongs to one search (Vigna's SplitMix64)."""

import numpy as np

from solvers.jit import inlined
from solvers.routing.kernels.layout import Array


@inlined
def scramble(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(state: Array) -> float:
    """From 0 up to, but not including, 1."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    return float(scramble(state[0]) >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: Array, bound: int) -> int:
    return int(uniform(state) * bound)
