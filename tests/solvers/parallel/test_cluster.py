"""Against a real `dask scheduler` and real `dask worker` processes, on loopback."""

import asyncio
import os
import shutil
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from string import ascii_uppercase

import pytest

from benchmarks.loopback import ROOT, LoopbackCluster
from solvers import lab, routing
from solvers.budget import Budget
from solvers.errors import InputError
from solvers.parallel import Workers, open_pool
from solvers.parallel import cluster as link
from solvers.parallel.parcel import Parcel
from tests.fixtures.labs import RANDOM, quickly
from tests.fixtures.waiting import COMPILE_PATIENCE, wait_until
from tests.solvers.parallel import tasks
from tests.solvers.routing.builders import on_a_road

PROBLEM = on_a_road(
    {place: km for km, place in enumerate(ascii_uppercase, 1)},
    {place: {"delivery": {"kg": 1 + n % 5}} for n, place in enumerate(ascii_uppercase)},
    [{"capacity": {"kg": 15}}] * 7,
)


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    with closing(LoopbackCluster(tmp_path_factory.mktemp("dask"))) as started:
        yield started


@pytest.fixture
def cluster(scheduler, monkeypatch):
    """With two workers, both of which a search waits for."""
    monkeypatch.setattr(link, "MUSTER_SECONDS", COMPILE_PATIENCE)
    scheduler.add_workers(2 - len(scheduler.workers))
    return scheduler


@contextmanager
def workers_of(cluster, budget=None, rehearsals=(), size=None):
    with (
        open_pool(rehearsals, size, cluster.address, lambda _: None, None) as pool,
        pool.sharing(tasks.Problem(), budget or Budget()) as workers,
    ):
        yield workers


def running(folder, count):
    """The processes that are in `tasks.search`, once there are so many."""
    wait_until(lambda: len(list(folder.iterdir())) == count)
    return {int(trace.name) for trace in folder.iterdir()}


def kill(worker):
    worker.kill()
    worker.wait()


def test_errors_name_the_cause_and_the_cure(scheduler, monkeypatch, tmp_path):
    def refusal(address):
        with pytest.raises(InputError) as error:
            lab.solve(RANDOM, 2, cluster=address)
        return str(error.value)

    for worker in scheduler.workers:
        kill(worker)
    with monkeypatch.context() as impatient, socket.socket() as deaf:
        impatient.setattr(link, "MUSTER_SECONDS", 0.2)
        assert f"no workers; start some with: dask worker {scheduler.address}" in refusal(
            scheduler.address
        )
        deaf.bind(("127.0.0.1", 0))
        impatient.setattr(link, "ANSWER_SECONDS", 0.2)
        assert "no Dask scheduler answers" in refusal(f"127.0.0.1:{deaf.getsockname()[1]}")
        assert "not an address like" in refusal("127.0.0.1:port")
        impatient.setitem(sys.modules, "distributed", None)
        assert "its cluster extra" in refusal(scheduler.address)

    other = shutil.copytree(ROOT / "solvers", tmp_path / "solvers")
    (other / "novelty.py").write_text("NEW = True\n")
    (worker,) = scheduler.add_workers(1, PYTHONPATH=str(tmp_path))
    assert "has another version of Tournee" in refusal(scheduler.address)
    kill(worker)


def test_budgets_count_and_stop_across_processes(cluster, tmp_path):
    whole = Budget()
    with workers_of(cluster, whole) as workers:
        race = whole.rest()
        loser = workers.submit(tasks.search, race, tmp_path)
        (pid,) = running(tmp_path, 1)
        workers.submit(tasks.win, race)
        assert loser.result() == pid != os.getpid()
        assert (whole.iterations, whole.stopped) == (7, False)

        both = [workers.submit(tasks.search, whole.rest(), tmp_path) for _ in range(2)]
        pids = running(tmp_path, 2)
        whole.stop()
        assert {future.result() for future in both} == pids == {w.pid for w in cluster.workers}


def test_workers_can_be_limited_and_a_fault_in_a_task_is_raised(cluster):
    with workers_of(cluster, size=1) as workers:
        assert workers.count == 1
        with pytest.raises(ZeroDivisionError):
            workers.submit(tasks.fail).result()


def test_tasks_end_when_their_master_has_gone(cluster, tmp_path):
    with workers_of(cluster) as workers:
        workers.submit(tasks.search, Budget(), tmp_path)
        running(tmp_path, 1)
    assert running(tmp_path, 0) == set()


def test_a_frozen_worker_does_not_hold_up_the_end(cluster, tmp_path):
    whole = Budget()
    with workers_of(cluster, whole) as workers:
        answer = workers.submit(tasks.search, whole, tmp_path)
        (pid,) = running(tmp_path, 1)
        os.kill(pid, signal.SIGSTOP)
        try:
            whole.seconds = whole.elapsed
            assert answer.result(COMPILE_PATIENCE) == os.getpid()
            assert wait_until(lambda: workers.count == 1)
        finally:
            os.kill(pid, signal.SIGCONT)
        assert wait_until(lambda: workers.count == 2)


@pytest.mark.parametrize("method", ["auto", "beam", "cassiras", "agora"])
def test_the_lab_finds_on_a_cluster_what_it_finds_here(cluster, monkeypatch, method):
    options = quickly(method, 4, seed=3)
    here = lab.solve(RANDOM, 6, options)
    monkeypatch.delattr(Workers, "submit")
    assert lab.solve(RANDOM, 6, options, cluster=cluster.address) == here


def test_auto_plans_on_two_workers_and_outlives_one(cluster, monkeypatch):
    routing.warm_up()
    settle, submit, afar, here, news = Parcel.settle, Workers.submit, [], [], []

    def note_reply(parcel, reply):
        afar.append(reply)
        if len(afar) == 6:
            kill(cluster.workers[0])
        return settle(parcel, reply)

    def note_local_task(workers, work, *task):
        here.extend(part for part in task if isinstance(part, Budget) and not part.exhausted)
        return submit(workers, work, *task)

    monkeypatch.setattr(Parcel, "settle", note_reply)
    monkeypatch.setattr(Workers, "submit", note_local_task)
    options = routing.Options(iterations=40_000)
    plan = routing.solve(PROBLEM, options, on_progress=news.append, cluster=cluster.address)
    assert (plan.feasible, plan.unassigned) == (True, ())
    assert len(here) <= 1
    assert len(afar) > 20
    assert news[-1].iterations >= 40_000


def test_a_newcomer_gets_the_problem_once_and_work_when_it_has_compiled(scheduler, tmp_path):
    scheduler.add_workers(1 - len(scheduler.workers))
    signs, gate, before = set(), tmp_path / "gate", {worker.pid for worker in scheduler.workers}
    with workers_of(scheduler, rehearsals=[f"{tasks.__name__}:slow_rehearsal"]) as workers:
        (late,) = scheduler.add_workers(1, GATE=str(gate))
        assert {pid for pid, _ in workers.map(tasks.sign, [()] * 20)} <= before

        async def errand(number):
            gate.touch()
            while (late.pid, 1) not in signs or len(signs) < 2:
                signs.add(await workers.call(tasks.sign))

        def patient_errand(number):
            return asyncio.wait_for(errand(number), COMPILE_PATIENCE)

        with ThreadPoolExecutor(1) as master:  # Playwright may hold this thread's event loop
            master.submit(workers.keep_busy, patient_errand).result()
        signs.update(workers.map(tasks.sign, [()] * 20))
    assert len(signs) == len(dict(signs)), "a worker's count of arrivals changed"


def test_a_lost_worker_costs_only_its_task(cluster, tmp_path):
    lost, spared = cluster.workers
    with workers_of(cluster, whole := Budget()) as workers:
        both = [workers.submit(tasks.search, whole.rest(), tmp_path) for _ in range(2)]
        running(tmp_path, 2)
        kill(lost)
        wait_until((tmp_path / str(os.getpid())).exists)
        assert workers.count == 1
        whole.stop()
        assert {future.result() for future in both} == {spared.pid, os.getpid()}


def test_the_search_goes_on_here_when_the_scheduler_dies(tmp_path, tmp_path_factory):
    with closing(LoopbackCluster(tmp_path_factory.mktemp("doomed"))) as doomed:
        doomed.add_workers(1)
        with workers_of(doomed) as workers:
            answer = workers.submit(tasks.search, budget := Budget(), tmp_path)
            running(tmp_path, 1)
            kill(doomed.scheduler)
            wait_until((tmp_path / str(os.getpid())).exists)
            budget.stop()
            assert answer.result() == os.getpid()
