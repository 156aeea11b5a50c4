"""The error that all bad input ends in."""

_LONGEST_MESSAGE = 1000


class InputError(ValueError):
    """Input that cannot be used: where the fault is, and what it is."""

    def __init__(self, place: str, cause: str) -> None:
        place, cause = _printable(place), _printable(cause)
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause

    def inside(self, outer: str) -> "InputError":
        """The same fault, seen from the file or section that holds it."""
        return InputError(f"{outer}, {self.place}" if self.place else outer, self.cause)


def _printable(text: str) -> str:
    """Messages quote the input, which may be endless or not text at all."""
    if len(text) > _LONGEST_MESSAGE:
        text = f"{text[: _LONGEST_MESSAGE // 2]}…{text[-_LONGEST_MESSAGE // 4 :]}"
    return text.replace("\0", "\\0").encode(errors="backslashreplace").decode()
