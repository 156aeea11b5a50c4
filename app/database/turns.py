"""Requests take turns at the database, in the order in which they came.

Python runs one thread at a time, so twenty requests at once finish no sooner than one after the
other. They only make whoever holds SQLite's write lock hold it twenty times as long, and SQLite
gives that lock to its waiters in no order, so that an unlucky edit waits for seconds.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

TURN_SECONDS = 0.25
"""Longer than an edit: edits of one revision that overlap are all worked out, and one is kept."""


class Turns:
    def __init__(self) -> None:
        self._turn = asyncio.Lock()

    @asynccontextmanager
    async def take(self) -> AsyncIterator[None]:
        """A slow request, such as an import, goes on past its turn and holds nobody up."""

        def pass_on() -> None:
            timer.cancel()
            self._turn.release()

        await self._turn.acquire()
        timer = asyncio.get_running_loop().call_later(TURN_SECONDS, pass_on)
        try:
            yield
        finally:
            if not timer.cancelled():
                pass_on()
