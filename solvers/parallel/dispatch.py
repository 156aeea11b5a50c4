"""Hands each task to a free thread of the cluster, and sees that it gets an answer in time."""

import asyncio
import itertools
import math
import pickle
import time
import uuid
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, cast

import dask

from solvers.budget import Budget
from solvers.parallel import remote
from solvers.parallel.cluster import Cluster, Member
from solvers.parallel.parcel import Parcel
from solvers.parallel.workers import Result, Shared, Workers

GLANCE_SECONDS = 0.04
GRACE_SECONDS = 2.0  # for a result to arrive once its task is due
LAST_GRACE_SECONDS, LAST_GRACE_SHARE = 0.1, 0.03  # the same past the time limit: the greater


@dataclass
class Post:
    """One search's place at one worker."""

    member: Member
    name: str = field(default_factory=lambda: uuid.uuid4().hex)
    desk: Any = None
    """Dask's future of the problem there."""
    busy: int = 0
    overdue: int = 0

    @property
    def free(self) -> int:
        return self.member.threads - self.busy if self.desk.status == "finished" else 0


class ClusterWorkers(Workers[Shared]):
    """A task that the cluster loses, or cannot take, runs `here` on what is left of its budget."""

    def __init__(
        self, here: Workers[Shared], cluster: Cluster, most: int | None, budget: Budget
    ) -> None:
        self.shared, self._here, self._cluster = here.shared, here, cluster
        self._most = most or math.inf
        self._budget = budget
        self._posts: dict[Member, Post] = {}
        self._numbers = itertools.count()
        self._vacancy = asyncio.Event()
        self._problem = cluster.run(self._upload(pickle.dumps(self.shared))).result()

    @property
    def count(self) -> int:
        threads = sum(member.threads for member in self._answering())
        return int(min(threads, self._most)) or self._here.count

    @property
    def per_process(self) -> int:
        return max((member.threads for member in self._answering()), default=self._here.count)

    def submit(self, work: Callable[..., Result], *task: Any) -> Future[Result]:
        return self._cluster.run(self._result(Parcel(work, task), work, task))

    def close(self) -> None:
        """Dask forgets what no future refers to, and that ends the tasks that still run."""
        self._posts, self._problem = {}, None

    def _answering(self) -> list[Member]:
        posts = self._posts
        return [m for m in self._cluster.members if m not in posts or not posts[m].overdue]

    async def _upload(self, problem: bytes) -> Any:
        """The scheduler keeps the problem, so the master sends it once, whoever comes or goes."""
        ready = [member.address for member in self._cluster.members] or None
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1TB"}):
            return self._cluster.client.submit(
                bytes, problem, workers=ready, allow_other_workers=bool(ready), pure=False
            )

    async def _result(
        self, parcel: Parcel, work: Callable[..., Result], task: tuple[Any, ...]
    ) -> Result:
        post = await self._free_post(parcel)
        if post and (reply := await self._reply(post, parcel)):
            return cast(Result, parcel.settle(reply))
        return await self._here.call(work, *task)

    async def _free_post(self, parcel: Parcel) -> Post | None:
        while not parcel.is_due and (posts := [self._post(m) for m in self._answering()]):
            post = max(posts, key=lambda post: post.free)
            if post.free and sum(post.busy for post in posts) < self._most:
                return post
            self._vacancy.clear()
            with suppress(TimeoutError):
                await asyncio.wait_for(self._vacancy.wait(), GLANCE_SECONDS)
        return None

    def _post(self, member: Member) -> Post:
        if member not in self._posts:
            self._posts[member] = post = Post(member)
            key = remote.desk_key(post.name)
            post.desk = self._send(member, remote.Desk, self._problem, key=key)
        if self._posts[member].desk.status in ("error", "cancelled"):
            self._cluster.dismiss(member, "could not load the problem")
        return self._posts[member]

    async def _reply(self, post: Post, parcel: Parcel) -> bytes | None:
        number, due = next(self._numbers), math.inf
        post.busy += 1
        reply = asyncio.create_task(self._execute(post, number, parcel))
        while not (await asyncio.wait([reply], timeout=GLANCE_SECONDS))[0]:
            if due == math.inf and parcel.is_due:
                due = time.monotonic()
                self._cluster.start(self._halt(post, number))
            if post.member.fault or time.monotonic() > due + GRACE_SECONDS or self._is_too_late():
                self._cluster.start(self._shun(post, reply))
                return None
        return reply.result()

    async def _execute(self, post: Post, number: int, parcel: Parcel) -> bytes | None:
        task = (post.desk, post.name, number, parcel.content, parcel.readings())
        try:
            return cast(bytes, await self._send(post.member, remote.execute, *task))
        except Exception as error:  # if the task itself is at fault, it will raise again here
            self._cluster.dismiss(post.member, f"failed ({error!r})")
            return None
        finally:
            post.busy -= 1
            self._vacancy.set()

    async def _halt(self, post: Post, number: int) -> None:
        with suppress(Exception):  # the roll call finds out about a worker that has gone
            there = [post.member.address]
            await self._cluster.client.run(remote.halt, post.name, number, workers=there)

    async def _shun(self, post: Post, reply: asyncio.Task[bytes | None]) -> None:
        """A worker that is late gets nothing more until it has answered."""
        post.overdue += 1
        await reply
        post.overdue -= 1

    def _is_too_late(self) -> bool:
        budget = self._budget
        grace = max(LAST_GRACE_SECONDS, LAST_GRACE_SHARE * budget.seconds)
        return budget.elapsed > budget.seconds + grace

    def _send(self, member: Member, function: Any, *arguments: Any, key: str | None = None) -> Any:
        submit = self._cluster.client.submit
        return submit(function, *arguments, key=key, workers=[member.address], pure=False)
