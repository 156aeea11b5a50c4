import datetime as dt
from typing import Literal

from pydantic import BaseModel, Field

from solvers.documents import Document


class Undo(Document):
    kind: Literal["undo"]


class Redo(Document):
    kind: Literal["redo"]


class Restore(Document):
    """Undoes or redoes as many steps as it takes."""

    kind: Literal["restore"]
    step: int = Field(ge=0, lt=2**31)


class HistoryEntry(BaseModel):
    step: int
    label: str
    author: str | None = Field(description="Null if the server had no accounts.")
    made_at: dt.datetime
    current: bool
    undone: bool
    undone_by: str | None


class Neighbours(BaseModel):
    """The labels of the steps that undo would take back and redo would make again."""

    undo: str | None
    redo: str | None
