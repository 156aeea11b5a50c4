"""The error that all bad input ends in."""


class InputError(ValueError):
    """Input that cannot be used: where the fault is, and what it is."""

    def __init__(self, place: str, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause

    def inside(self, outer: str) -> "InputError":
        """The same fault, seen from the file or section that holds it."""
        return InputError(f"{outer}, {self.place}" if self.place else outer, self.cause)
