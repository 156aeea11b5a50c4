"""The link to a Dask scheduler, and the roll of its workers that can take our tasks."""

import asyncio
import logging
import time
from collections.abc import Callable, Coroutine, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from threading import Thread
from typing import Any, TypeVar

from distributed import Client

from solvers.errors import InputError
from solvers.parallel import remote
from solvers.parallel.compiling import compile_kernels

Result = TypeVar("Result")

ANSWER_SECONDS = 10.0  # for the scheduler or a worker to answer
MUSTER_SECONDS = 3.0  # for a first worker to appear, and for the others to be as ready as it
ROLL_CALL_SECONDS = 0.25
CLOSING_SECONDS = 0.05

log = logging.getLogger(__name__)


@dataclass(eq=False)
class Member:
    """A worker process. It takes tasks once it has our version and its kernels are compiled."""

    address: str
    threads: int
    is_ready: bool = False
    fault: str | None = None


class Cluster:
    """All talk with Dask happens on one event loop, in a thread of its own."""

    def __init__(self, address: str, rehearsals: Sequence[str]) -> None:
        self._address, self._rehearsals = address, list(rehearsals)
        self._members: dict[str, Member] = {}
        self._chores: set[asyncio.Task[None]] = set()
        self._is_searching = False
        self._loop, self._closing = asyncio.new_event_loop(), asyncio.Event()
        self._thread = Thread(target=self._serve, name="tournee-cluster", daemon=True)
        self._thread.start()
        self.client: Any = None
        try:
            self.run(self._connect()).result()
        except BaseException:
            self.close()
            raise
        self.ready = self.run(self._muster())
        """Done when the search can start. Workers that are still compiling join it later."""

    @property
    def members(self) -> list[Member]:
        return [m for m in list(self._members.values()) if m.is_ready and not m.fault]

    def run(self, coroutine: Coroutine[Any, Any, Result]) -> Future[Result]:
        """Start a coroutine on the loop, from any thread."""
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop)

    def start(self, chore: Coroutine[Any, Any, None]) -> None:
        """Start a coroutine that nobody waits for, from the loop."""
        self._chores.add(task := asyncio.create_task(chore))
        task.add_done_callback(self._chores.discard)

    def dismiss(self, member: Member, fault: str) -> None:
        if not member.fault:
            member.fault = f"the worker at {member.address} {fault}"
            if self._is_searching:
                log.warning("The search goes on, but %s", member.fault)

    def close(self) -> None:
        """A scheduler that has stopped answering must not hold up the result."""
        self._is_searching = False
        self._loop.call_soon_threadsafe(self._closing.set)
        self._thread.join(CLOSING_SECONDS)

    def _serve(self) -> None:
        with asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._leave_when_told())

    async def _leave_when_told(self) -> None:
        await self._closing.wait()
        for chore in list(self._chores):
            chore.cancel()
        if self.client:
            with suppress(OSError, TimeoutError):
                await self.client.close()

    async def _connect(self) -> None:
        try:
            self.client = Client(  # type: ignore[no-untyped-call]
                self._address,
                name="tournee",
                timeout=ANSWER_SECONDS,
                asynchronous=True,
                set_as_default=False,
            )
            await self.client
        except (OSError, TimeoutError):
            raise self._error("no Dask scheduler answers there") from None
        except (ValueError, TypeError, RuntimeError) as error:
            raise self._error(f"not an address like tcp://10.0.0.5:8786 ({error})") from None
        self.start(self._call_the_roll())
        await until(lambda: bool(self._members), MUSTER_SECONDS)
        if not self._members:
            raise self._error(f"it has no workers; start some with: dask worker {self._address}")

    async def _muster(self) -> None:
        first = list(self._members.values())
        await until(lambda: bool(self.members) or all(member.fault for member in first))
        await until(lambda: all(m.is_ready or m.fault for m in first), MUSTER_SECONDS)
        # One that has left is no reason to refuse, unless it was the last.
        faulty = self._members.values() if self.members else first
        if fault := next((member.fault for member in faulty if member.fault), None):
            raise self._error(fault)
        self._is_searching = True

    async def _call_the_roll(self) -> None:
        try:
            while True:
                present = await asyncio.wait_for(self.client.nthreads(), ANSWER_SECONDS)
                for address in self._members.keys() - present.keys():
                    self.dismiss(self._members.pop(address), "has left")
                for address in present.keys() - self._members.keys():
                    self._members[address] = member = Member(address, present[address])
                    self.start(self._admit(member))
                await asyncio.sleep(ROLL_CALL_SECONDS)
        except Exception:
            for member in self._members.values():
                self.dismiss(member, "is cut off, as the scheduler no longer answers")

    async def _admit(self, member: Member) -> None:
        there = [member.address]
        try:
            asking = self.client.run(remote.version, workers=there)
            (theirs,) = (await asyncio.wait_for(asking, ANSWER_SECONDS)).values()
            if theirs == remote.version():
                await self.client.submit(
                    compile_kernels, self._rehearsals, workers=there, pure=False
                )
                member.is_ready = True
            else:
                self.dismiss(member, "has another version of Tournee; install this one there")
        except (ImportError, AttributeError):
            self.dismiss(member, "lacks this version of Tournee; install it there")
        except Exception as error:
            self.dismiss(member, f"cannot get ready ({error!r}); has the scheduler Tournee too?")

    def _error(self, cause: str) -> InputError:
        return InputError(f"cluster {self._address}", cause)


async def until(condition: Callable[[], bool], seconds: float = float("inf")) -> None:
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        await asyncio.sleep(0.02)
