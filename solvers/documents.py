"""What all documents share: strict keys, and errors that name the place and the cause."""

import codecs
import difflib
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from solvers.errors import InputError


class Document(BaseModel):
    """An immutable piece of a JSON document, in which an unknown key is an error."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        serialize_by_alias=True,
        validate_by_name=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        fields = cls.__pydantic_fields__
        if cls.model_config["extra"] == "forbid" and isinstance(data, dict):
            for key in data.keys() - fields.keys():
                known = [field.alias or name for name, field in fields.items()]
                if key not in known:
                    raise InputError(str(key), f"unknown key{suggestion(str(key), known, 0)}")
        return data

    @classmethod
    def parse(cls, data: object) -> Self:
        """Validate decoded JSON, raising `InputError` for its first fault."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise describe_fault(error.errors()[0]) from None


def describe_fault(fault: Any) -> InputError:
    """One of Pydantic's error entries, with a place such as `vehicles[2].shift`."""
    path = list(fault["loc"])
    cause = fault["msg"].removeprefix("Value error, ")
    if isinstance(inner := fault.get("ctx", {}).get("error"), InputError):
        path, cause = [*path, inner.place], inner.cause
    elif fault["type"] == "missing":
        cause = "is required"
    elif isinstance(fault["input"], str | int | float) and fault["type"] != "value_error":
        cause += f", not {fault['input']!r:.60}"
    place = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return InputError(place.strip(".").replace(".[", "["), cause[0].lower() + cause[1:])


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The tail of a message that offers the nearest known word, if one is near enough."""
    nearest = difflib.get_close_matches(word, list(known), n=1, cutoff=cutoff)
    return f'; did you mean "{nearest[0]}"?' if nearest else ""


def refuse_repeats(place: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(place, f'"{name}" appears {count} times')


def decode(content: bytes) -> str:
    """The text of a file, in the encoding that it marks, else UTF-8, else Windows-1252."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", errors="replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", errors="replace")


def read_text(path: str | Path) -> str:
    try:
        return decode(Path(path).read_bytes())
    except OSError as error:
        raise InputError(str(path), f"cannot be read ({error.strerror})") from None


def parse_json(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(place, f"not valid JSON ({error.msg})") from None
    except RecursionError:
        raise InputError("", "the JSON is nested too deeply") from None


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        refuse_repeats("a JSON object's keys", (key for key, _ in pairs))
    return members
