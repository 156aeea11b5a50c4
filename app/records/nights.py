"""What a time of day means to a shift that passes midnight."""

from app.notation.clock import DAY
from app.notation.hours import Span


def is_after_midnight(time: int, shift: Span | None) -> bool:
    """For a shift of 22:00-06:00, 01:00 means the coming night."""
    return shift is not None and time < shift[0] and time + DAY < shift[1]


def days_later(span: Span, days: int = 1) -> Span:
    return span[0] + days * DAY, span[1] + days * DAY


def during(shift: Span | None, span: Span) -> Span:
    """The span on the shift's first day or in its night, whichever the shift holds more of."""
    if shift is None or not is_after_midnight(span[0], shift):
        return span
    return max(days_later(span), span, key=lambda s: min(s[1], shift[1]) - max(s[0], shift[0]))


def from_midnight(spans: list[Span]) -> tuple[Span, ...]:
    """In order, joined where they touch, and without what lies before the day."""
    joined: list[Span] = []
    for start, end in sorted((max(start, 0), end) for start, end in spans if end > max(start, 0)):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return tuple(joined)
