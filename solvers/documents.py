"""What all documents share: strict keys, and errors that name the place and the cause."""

import difflib
from collections import Counter
from collections.abc import Collection, Iterable
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, ValidationError, model_validator
from pydantic_core import CoreSchema

from solvers.errors import InputError

_COLLECTIONS = ("list", "tuple", "set", "frozenset", "dict")
_LETTERS_COMPARED = 60


def _stop_at_first_fault(schema: Any) -> None:
    """Else a list of a million wrong items makes a million errors, of which we show one."""
    if isinstance(schema, dict):
        if schema.get("type") in _COLLECTIONS:
            schema["fail_fast"] = True
        schema = [part for key, part in schema.items() if key not in ("default", "metadata")]
    for part in schema if isinstance(schema, list) else ():
        _stop_at_first_fault(part)


class Document(BaseModel):
    """An immutable piece of a JSON document, in which an unknown key is an error."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        serialize_by_alias=True,
        validate_by_name=True,
    )

    @classmethod
    def __get_pydantic_core_schema__(cls, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        schema = handler(kind)
        if not cls.__pydantic_complete__:
            _stop_at_first_fault(handler.resolve_ref_schema(schema))
        return schema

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
    elif isinstance(fault["input"], int) and abs(fault["input"]) > 10**60:
        cause += ", not a huge number"
    elif isinstance(fault["input"], str | int | float) and fault["type"] != "value_error":
        cause += f", not {fault['input']!r:.60}"
    place = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path)
    return InputError(place.strip(".").replace(".[", "["), cause[:1].lower() + cause[1:])


def suggestion(word: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """The tail of a message that offers the nearest known word, if one is near enough."""
    nearest = difflib.get_close_matches(word[:_LETTERS_COMPARED], list(known), n=1, cutoff=cutoff)
    return f'; did you mean "{nearest[0]}"?' if nearest else ""


def require_known(place: str, noun: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        raise InputError(place, f'there is no {noun} "{name}"{suggestion(name, known)}')


def refuse_repeats(place: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(place, f'"{name}" appears {count} times')
