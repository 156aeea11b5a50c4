"""Gets workers ready, before the clock of a search starts."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from solvers.budget import Budget, Progress, available_cores
from solvers.errors import InputError
from solvers.parallel.compiling import in_background
from solvers.parallel.master import NEWS_SECONDS
from solvers.parallel.workers import Shared, Workers

if TYPE_CHECKING:
    from solvers.parallel.cluster import Cluster

LOADING_SECONDS = 2.0  # any longer, and the kernels are being compiled rather than loaded


@dataclass(frozen=True)
class Pool:
    size: int | None
    """The most tasks at once. None: one for each core, here or on the cluster."""
    cluster: "Cluster | None"
    is_ready: bool
    """False if the caller stopped before the kernels were there."""

    @contextmanager
    def sharing(self, shared: Shared, budget: Budget) -> Iterator[Workers[Shared]]:
        """Workers that hold `shared`, for a search that ends with `budget`."""
        cores = available_cores()
        count = min(self.size or cores, cores) if self.cluster else self.size or cores
        with ThreadPoolExecutor(count, "tournee-worker") as threads:
            here = Workers(shared, threads, count)
            if self.cluster is None:
                yield here
            else:
                from solvers.parallel.dispatch import ClusterWorkers

                with closing(ClusterWorkers(here, self.cluster, self.size, budget)) as afar:
                    yield afar


@contextmanager
def open_pool(
    rehearsals: Sequence[str],
    size: int | None,
    address: str | None,
    tell: Callable[[Progress[Any]], None],
    should_stop: Callable[[], bool] | None,
) -> Iterator[Pool]:
    """Threads, or the cluster at `address`, once the `rehearsals` have compiled their kernels."""
    with ExitStack() as stack:
        cluster = stack.enter_context(closing(_connect(address, rehearsals))) if address else None
        pending = [in_background(rehearsal) for rehearsal in rehearsals]
        if cluster:
            pending.insert(0, cluster.ready)
        yield Pool(size, cluster, _wait_for(pending, tell, should_stop or (lambda: False)))


def require_dask() -> None:
    if find_spec("distributed") is None:
        cause = 'needs Dask: install Tournee with its cluster extra, as in pip install ".[cluster]"'
        raise InputError("cluster", cause)


def _connect(address: str, rehearsals: Sequence[str]) -> "Cluster":
    require_dask()
    from solvers.parallel.cluster import Cluster

    return Cluster(address, rehearsals)


def _wait_for(
    pending: Sequence[Future[None]],
    tell: Callable[[Progress[Any]], None],
    should_stop: Callable[[], bool],
) -> bool:
    began = time.monotonic()
    for future in pending:
        while wait([future], NEWS_SECONDS).not_done:
            if (elapsed := time.monotonic() - began) > LOADING_SECONDS:
                tell(Progress("compiling", elapsed=elapsed))
                if should_stop():
                    return False
        future.result()
    return True
