"""The batch from either end and at any size: all that a worker needs to hold."""

from typing import NamedTuple

from solvers.lab.methods.mirror import mirror, mirror_order
from solvers.lab.methods.space import Path, Space
from solvers.lab.problem import Lab
from solvers.lab.schedule import Turn

Key = tuple[int, bool]
"""How a task names a view: by its samples, and whether it is seen backwards."""


class View(NamedTuple):
    """A batch seen from one of its ends."""

    lab: Lab
    space: Space
    """Of the lab's mirror, if seen backwards."""
    backwards: bool

    @property
    def key(self) -> Key:
        return self.space.samples, self.backwards

    def order(self, path: Path) -> list[Turn]:
        order = self.space.order(path)
        return mirror_order(self.space.lab, order) if self.backwards else order

    def path(self, order: list[Turn]) -> Path:
        return self.space.path(mirror_order(self.lab, order) if self.backwards else order)


class Views:
    def __init__(self, space: Space) -> None:
        self.space = space
        """The batch that was asked for."""
        self._mirror = None if space.freeze else mirror(space.lab)
        self._spaces = {(space.samples, False): space}

    def __getitem__(self, key: Key) -> Space:
        if key not in self._spaces:
            samples, backwards = key
            lab = self._mirror if backwards else None
            self._spaces[key] = Space(lab, samples) if lab else self.space.resized(samples)
        return self._spaces[key]

    def of(self, samples: int) -> list[View]:
        """Both ends, unless a frozen past or a rule of the lab leaves only the first."""
        ends = (False, True) if self._mirror else (False,)
        return [View(self.space.lab, self[samples, backwards], backwards) for backwards in ends]
