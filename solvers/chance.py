"""Random numbers for kernels, from a state array that one search owns (Vigna's SplitMix64)."""

import numpy as np
from numpy.typing import NDArray

from solvers.jit import inlined


def draw_seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**63))


@inlined
def scramble(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(state: NDArray[np.uint64]) -> float:
    """From 0 up to, but not including, 1."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    return float(scramble(state[0]) >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: NDArray[np.uint64], bound: int) -> int:
    return int(uniform(state) * bound)
