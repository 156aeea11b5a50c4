"""A locked database or a full disk may pass, and a search of an hour is worth the wait."""

import logging
import math
import time
from collections.abc import Callable
from itertools import count
from typing import TypeVar

from app.errors import StorageError

Result = TypeVar("Result")

RETRY_SECONDS = 0.5

log = logging.getLogger(__name__)


def patiently(store: Callable[[], Result], seconds: float = math.inf) -> Result:
    """Repeat a whole transaction until the database takes it, or `seconds` have passed."""
    deadline, tries = time.monotonic() + seconds, count()
    while True:
        try:
            return store()
        except StorageError as error:
            if time.monotonic() >= deadline:
                raise
            if next(tries) == 0:
                log.warning("A run waits for the database. %s", error)
            time.sleep(RETRY_SECONDS)
