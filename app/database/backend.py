"""All that differs between SQLite and PostgreSQL."""

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from pydantic_core import from_json, to_json
from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.engine import ExceptionContext

LOCK_WAIT_SECONDS = 10.0


class Backend(ABC):
    place: str
    """Where the database is, for messages: it has no password."""

    def __init__(self, url: URL, **options: Any) -> None:
        self.engine = create_engine(
            url,
            json_serializer=lambda value: to_json(value).decode(),
            json_deserializer=from_json,
            hide_parameters=True,  # The log is no place for customers or password hashes.
            pool_size=10,
            max_overflow=-1,
            **options,
        )
        event.listen(self.engine, "handle_error", self._raise_in_plain_words)

    def close(self) -> None:
        self.engine.dispose()

    @abstractmethod
    def revision(self) -> str | None:
        """The last migration that was applied, or None if there is no database yet."""

    @abstractmethod
    def alone(self) -> AbstractContextManager[Connection]:
        """A transaction, changes of schema included, during which others can only read."""

    @abstractmethod
    def try_lock(self, run_id: int) -> AbstractContextManager[bool]:
        """Whether we got the right to execute a run. It ends with the block, or the process."""

    @abstractmethod
    def snapshot(self, file: Path) -> None:
        """Write the data as they are at one moment to an empty file, as a SQLite database."""

    @abstractmethod
    def last_ids(self, connection: Connection) -> dict[str, int]:
        """The highest id that each table has ever given out, if it keeps count."""

    @abstractmethod
    def reserve_ids(self, connection: Connection, table: str, last: int) -> None:
        """Never give out an id up to `last` again."""

    @abstractmethod
    def _explain(self, error: BaseException) -> Exception | None:
        """Our error for one of the driver's, if a user or an operator can act on it."""

    def _raise_in_plain_words(self, context: ExceptionContext) -> None:
        if not context.is_pre_ping and (error := self._explain(context.original_exception)):
            raise error
