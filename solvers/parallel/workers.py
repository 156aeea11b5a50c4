"""Workers as a search sees them."""

import asyncio
from collections.abc import Callable, Coroutine, Iterable
from concurrent.futures import Executor, Future
from typing import Any, Generic, TypeVar

Shared = TypeVar("Shared")
Result = TypeVar("Result")

_HIRING_SECONDS = 0.1


class Workers(Generic[Shared]):
    """Threads that all hold one `shared` problem. `ClusterWorkers` does the same from afar.

    So that it can travel, a task is a module's function with arguments that can be pickled. It
    changes none of them, except that it may count on a `Budget` or stop it.
    """

    def __init__(self, shared: Shared, threads: Executor, count: int) -> None:
        self.shared, self._threads, self._count = shared, threads, count

    @property
    def count(self) -> int:
        """How many tasks run at once. On a cluster it changes as workers come and go."""
        return self._count

    @property
    def per_process(self) -> int:
        """How many of them may share the memory of one process."""
        return self._count

    def submit(self, work: Callable[..., Result], *task: Any) -> Future[Result]:
        """Have a worker call `work(shared, *task)`."""
        return self._threads.submit(work, self.shared, *task)

    def map(self, work: Callable[..., Result], tasks: Iterable[tuple[Any, ...]]) -> list[Result]:
        futures = [self.submit(work, *task) for task in tasks]
        return [future.result() for future in futures]

    async def call(self, work: Callable[..., Result], *task: Any) -> Result:
        return await asyncio.wrap_future(self.submit(work, *task))

    def keep_busy(self, errand: Callable[[int], Coroutine[Any, Any, None]]) -> None:
        """Run `errand(number)` for each worker, newcomers included, until all have returned.

        An errand awaits one `call` after another. All run on this thread, so they need no locks.
        """

        async def run_errands() -> None:
            running, hired = set[asyncio.Task[None]](), 0
            while running or not hired:
                for number in range(hired, self.count):
                    running.add(asyncio.create_task(errand(number)))
                    hired += 1
                done, running = await asyncio.wait(running, timeout=_HIRING_SECONDS)
                for finished in done:
                    finished.result()

        asyncio.run(run_errands())
