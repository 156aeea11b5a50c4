"""Times of day and lengths of time, in seconds."""

import re

from app.notation.text import simplify

HOUR = 3600
DAY = 24 * HOUR

_LONGEST_HOURS = 999
_NAMED = {
    **dict.fromkeys(("noon", "12 noon", "midday", "midi", "mittag"), 12 * HOUR),
    **dict.fromkeys(("midnight", "minuit", "mitternacht"), 0),
}
_TIME = re.compile(
    r"(?:(?P<hours>\d{1,2})(?: ?[:h.] ?(?P<minutes>\d\d)(?::(?P<seconds>\d\d))?)?"
    r"|(?P<packed>\d{3,4}))"
    r" ?(?:h|hrs?|uhr|heures?|(?P<half>[ap])\.? ?m\.?)?"
)
_FRACTION_OF_DAY = re.compile(r"0[.,](\d{3,}|5|25|75)")
_HOURS = r"(?:h|hrs?|hours?|heures?|std|stunden?)\.?"
_MINUTES = r"(?:m|mn|mins?|minutes?|minuten|'|’)\.?"
_HOURS_AND_MINUTES = re.compile(
    rf"(\d{{1,3}}) ?(?::|{_HOURS}) ?(\d\d?)(?::00)? ?(?:{_MINUTES}|{_HOURS})?"
)
_ONE_UNIT = re.compile(rf"(\d{{1,5}})(?:[.,](\d+))? ?(?:({_HOURS})|({_MINUTES}))?")


def read_time(text: str) -> int:
    """8:00, 08h00, 8h, 8.30, 0830, 2 pm, noon, or a spreadsheet's fraction of a day."""
    plain = simplify(text).strip()
    if plain in _NAMED:
        return _NAMED[plain]
    if _FRACTION_OF_DAY.fullmatch(plain):
        return _whole_minutes(float(plain.replace(",", ".")) * DAY)
    found = _TIME.fullmatch(plain)
    if found:
        hours, minutes = divmod(int(found["packed"] or 0), 100)
        hours, minutes = int(found["hours"] or hours), int(found["minutes"] or minutes)
        if minutes < 60 and hours <= (12 if found["half"] else 47):
            if found["half"]:
                hours = hours % 12 + (12 if found["half"] == "p" else 0)
            return _whole_minutes(hours * HOUR + minutes * 60 + int(found["seconds"] or 0))
    raise ValueError(f'"{text.strip()}" is not a time; write it like 08:30')


def read_duration(text: str) -> int:
    """10:15, 10h15, 10.5 h or 45 min. A bare number is hours up to 24, and minutes beyond."""
    seconds = _duration(text)
    if seconds > _LONGEST_HOURS * HOUR:
        raise ValueError(f'"{text}" is more than {_LONGEST_HOURS} hours')
    return seconds


def _duration(text: str) -> int:
    plain = simplify(text).strip()
    if (found := _HOURS_AND_MINUTES.fullmatch(plain)) and int(found[2]) < 60:
        return int(found[1]) * HOUR + int(found[2]) * 60
    if not (found := _ONE_UNIT.fullmatch(plain)):
        raise ValueError(f'"{text}" is not a length of time; write it like 10:15 or 45 min')
    whole, fraction, in_hours, in_minutes = found.groups("")
    number = float(f"{whole}.{fraction}")
    if in_minutes or (number > 24 and not in_hours):
        return _whole_minutes(number * 60)
    if not in_hours and _FRACTION_OF_DAY.fullmatch(plain):
        return _whole_minutes(number * DAY)
    is_quarter = in_hours and fraction in ("25", "50")
    if len(fraction) == 2 and 0 < int(fraction) < 60 and not is_quarter:
        decimal = write_time(_whole_minutes(number * HOUR))
        raise ValueError(f'"{text}" could be {whole}:{fraction} or {decimal}; write one of these')
    return _whole_minutes(number * HOUR)


def write_time(seconds: int) -> str:
    return f"{seconds // HOUR:02}:{seconds % HOUR // 60:02}"


def _whole_minutes(seconds: float) -> int:
    return round(seconds / 60) * 60
