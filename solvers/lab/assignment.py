"""The assignment problem. SciPy solves it too, but its import would delay every first answer."""

import math


def least_assignment(costs: list[list[float]]) -> float:
    """The least sum of one entry from each row and column, by shortest augmenting paths."""
    size = len(costs)
    prices = [0.0] * size
    rows: dict[int, int] = {}
    for new in range(size):
        distances = {column: costs[new][column] - prices[column] for column in range(size)}
        before: dict[int, int] = {}
        settled: dict[int, float] = {}
        while True:
            column = min(distances, key=distances.__getitem__)
            settled[column] = reached = distances.pop(column)
            if math.isinf(reached):
                return math.inf
            if column not in rows:
                break
            row = costs[rows[column]]
            for other, known in distances.items():
                via = reached - (row[column] - prices[column]) + row[other] - prices[other]
                if via < known:
                    distances[other], before[other] = via, column
        for other, distance in settled.items():
            prices[other] += distance - reached
        while column in before:
            rows[column] = rows[before[column]]
            column = before[column]
        rows[column] = new
    return sum(costs[row][column] for column, row in rows.items())
