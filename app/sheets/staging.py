"""Records that are about to be stored, set against those that are."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from pydantic import ValidationError
from sqlalchemy.orm import Session

from app.notation.ids import IdMatcher
from app.records.schemas import Values, in_plain_words
from app.records.store import Store
from app.sheets.entries import Entry
from app.sheets.findings import Findings
from app.sheets.schemas import Change, Tally
from solvers.documents import describe_fault

_SHOWN = 100


class Stage:
    """The records of one kind. With `session` None, there are no stored ones."""

    def __init__(
        self, store: Store[Any, Any], session: Session | None, findings: Findings, prefix: str = ""
    ) -> None:
        self.store = store
        self.staged: dict[str, Values] = {}
        self.rows: dict[str, int] = {}
        self._session = session
        self._findings = findings
        self._prefix = prefix
        fields = store.schema.model_fields
        self._defaults = {name: f.default for name, f in fields.items() if not f.is_required()}

    @cached_property
    def stored(self) -> dict[str, Values]:
        return self.store.read_many(self._session) if self._session else {}

    @cached_property
    def matcher(self) -> IdMatcher:
        return IdMatcher(self.store.ids(self._session) if self._session else ())

    def current(self, identifier: str) -> Values | None:
        return self.staged.get(identifier) or self.stored.get(identifier)

    def match(self, typed: str, row: int, column: str) -> str | None:
        """The stored id meant, if any. A near match is noted, and a doubtful one raises."""
        found = self.matcher.match(typed)
        if found and found != typed:
            self._findings.note(
                row, column, f'"{typed}" is taken as the {self.store.noun} "{found}"'
            )
        return found

    def identify(self, entries: list[Entry]) -> None:
        """Give each entry the id of the record that it stands for, and load those records."""
        typed_ids = {entry.values.get("id") for entry in entries}
        for entry in entries:
            typed = entry.values.get("id")
            # A sheet that has both 0101 and 101 means two records.
            if typed and not typed_ids.issuperset(self.matcher.candidates(typed)):
                try:
                    entry.values["id"] = self.match(typed, entry.row, "id")
                except ValueError as error:
                    self.fail(entry, "id", str(error))
        if self._session and "stored" not in vars(self):
            ids = filter(None, (entry.values.get("id") for entry in entries))
            self.stored = self.store.read_many(self._session, ids)

    def fail(self, entry: Entry, column: str, message: str) -> None:
        entry.failed.add(column)
        entry.values.pop(column, None)
        self._findings.error(entry.row, column, message)

    def checked(self, entry: Entry) -> Values | None:
        """The record as the entry would leave it. An empty cell resets its field."""
        schema = self.store.schema
        changes = {
            name: self._defaults.get(name) if value is None else value
            for name, value in entry.values.items()
            if name in schema.__pydantic_fields__
        }
        merged = schema.merged(self.stored.get(changes.get("id") or "", {}), changes)
        try:
            fields = schema.model_validate({k: v for k, v in merged.items() if v is not None})
        except ValidationError as error:
            self._report(entry, error.errors())
            return None
        return None if entry.failed else dict(vars(fields))

    def _report(self, entry: Entry, faults: Iterable[Any]) -> None:
        for fault in map(describe_fault, faults):
            name = fault.place.partition("[")[0]
            if name in entry.failed or (name in ("lat", "lon") and entry.failed & {"lat", "lon"}):
                continue
            column = self._prefix + name
            if fault.cause == "is required" and column not in self._findings.headers:
                self._findings.error(None, None, f'the sheet needs a column "{column}"')
            else:
                self._findings.error(entry.row, column, in_plain_words(fault.cause))

    def put(self, row: int, record: Values) -> None:
        identifier = record["id"]
        if identifier not in self.staged:
            self.staged[identifier], self.rows[identifier] = record, row
        elif self.staged[identifier] == record:
            self._findings.warning(
                row, None, f"repeats row {self.rows[identifier]}, and counts once"
            )
        else:
            cause = f'"{identifier}" is also in row {self.rows[identifier]}, with other values'
            self._findings.error(row, "id", cause)

    def _split(self) -> tuple[list[Values], list[Values]]:
        new = [record for key, record in self.staged.items() if key not in self.stored]
        return new, [r for key, r in self.staged.items() if self.stored.get(key, r) != r]

    def tally(self) -> Tally:
        new, changed = self._split()
        return Tally(
            noun=self.store.noun,
            added=len(new),
            changed=len(changed),
            unchanged=len(self.staged) - len(new) - len(changed),
            changes=[self._change(record) for record in changed[:_SHOWN] + new[:_SHOWN]],
        )

    def _change(self, record: Values) -> Change:
        old = self.stored.get(record["id"])
        base = old or self._defaults
        values = {k: v for k, v in record.items() if k != "id" and v != base.get(k)}
        before = {name: old[name] for name in values} if old else None
        return Change(row=self.rows[record["id"]], id=record["id"], values=values, before=before)

    def write(self, session: Session) -> None:
        self.store.write_many(session, *self._split())
