"""Finding the stored id that a typed one stands for."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from app.notation.text import simplify, some_of

_WHOLE_NUMBER = re.compile(r"(\d+)(?:[.,]0)?")


def loose(identifier: str) -> str:
    """What is left of an id once spreadsheets and typists have been at it: 0101 is 101."""
    identifier = simplify(identifier).rstrip(".")
    number = _WHOLE_NUMBER.fullmatch(identifier)
    return (number[1].lstrip("0") or "0") if number else identifier


class IdMatcher:
    def __init__(self, known: Iterable[str]) -> None:
        self._known = set(known)

    @cached_property
    def _by_loose_id(self) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for identifier in self._known:
            groups[loose(identifier)].append(identifier)
        return groups

    def candidates(self, typed: str) -> list[str]:
        if typed in self._known:
            return [typed]
        return sorted(self._by_loose_id.get(loose(typed), ()))

    def match(self, typed: str) -> str | None:
        """The one id meant, or None if there is none. Raises if there are several."""
        candidates = self.candidates(typed)
        if len(candidates) > 1:
            raise ValueError(f'"{typed}" could be any of {some_of(candidates)}; write it in full')
        return candidates[0] if candidates else None
