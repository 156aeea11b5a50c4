"""Counts, lists and times as people say them."""

from collections.abc import Sequence


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """`1 order` or `3 orders`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listing(names: Sequence[str], most: int = 4) -> str:
    """`A`, `A and B`, or `A, B, C and 7 more`."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def elapsed(seconds: int) -> str:
    """`1:02:03`: a robot's times count to the second."""
    return f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
