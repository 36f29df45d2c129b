"""Three kinds of workers behind one face. Each task is `work(shared, should_stop, *arguments)`.

The executor does the scheduling. With local processes and with Dask, `shared` goes to each worker once, and running
tasks are told to stop; on any other executor it goes with each task, and running tasks end at their own bound.

Invariant: every task gives its result or raises; one whose worker was lost is never taken as done.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from time import perf_counter
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from oracles.core.pacing import Pace

Work = Callable[..., Any]
Stop = Callable[[], bool]


class Crew:
    def __init__(self, submit: Callable[..., Any], size: int) -> None:
        self.hand_over = submit
        self.size = size
        self.pending: set[Any] = set()
        self.finished: SimpleQueue[Any] = SimpleQueue()

    def submit(self, work: Work, *arguments: object) -> None:
        with losses_named():
            future = self.hand_over(work, *arguments)
        self.pending.add(future)
        future.add_done_callback(self.finished.put)

    def results(self, pace: Pace) -> Iterator[Any]:
        """As they come, until no task is left. More may be submitted meanwhile."""
        while self.pending:
            pace.pause()
            try:
                future = self.finished.get(timeout=0.05)
            except Empty:
                continue
            self.pending.remove(future)
            with losses_named():
                result = future.result()
            yield result

    def cancel(self) -> None:
        for future in self.pending:
            future.cancel()


@contextmanager
def losses_named() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if isinstance(error, (BrokenExecutor, CancelledError)) or type(error).__name__ == "KilledWorker":
            raise ChildProcessError(
                f"a worker or its task was lost ({type(error).__name__}), so there is no answer"
            ) from error
        raise


@contextmanager
def crew_of(jobs: int, executor: Any, shared: object) -> Iterator[Crew]:
    if executor is None:
        hired = local_crew(jobs, shared)
    else:
        hired = foreign_crew(executor, shared) if isinstance(executor, Executor) else dask_crew(executor, shared)
    with hired as crew:
        yield crew


@contextmanager
def foreign_crew(executor: Executor, shared: object) -> Iterator[Crew]:
    size = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
    crew = Crew(lambda work, *arguments: executor.submit(work, shared, bool, *arguments), size)
    try:
        yield crew
    finally:
        crew.cancel()


@contextmanager
def local_crew(jobs: int, shared: object) -> Iterator[Crew]:
    # Forking is fastest and needs no guard in the user's script, but is safe only without other threads.
    may_fork = "fork" in multiprocessing.get_all_start_methods() and threading.active_count() == 1
    context = multiprocessing.get_context("fork" if may_fork else "spawn")
    flag = context.RawValue("b", 0)  # no lock, which a killed worker could take with it
    pool = ProcessPoolExecutor(jobs, context, initializer=settle_in, initargs=(shared, flag))
    try:
        yield Crew(lambda *task: pool.submit(run_locally, *task), jobs)
    finally:
        flag.value = 1
        pool.shutdown(cancel_futures=True)


def settle_in(shared: object, flag: Any) -> None:
    """In a worker process, which leaves Ctrl-C to its parent and does not outlive it."""

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    vars(multiprocessing.current_process())["dpll"] = shared, lambda: bool(flag.value)


def run_locally(work: Work, *arguments: object) -> Any:
    return work(*vars(multiprocessing.current_process())["dpll"], *arguments)


@contextmanager
def dask_crew(client: Any, shared: object) -> Iterator[Crew]:
    from distributed import Event
    from distributed.protocol.pickle import dumps

    name = f"dpll-{os.urandom(8).hex()}"
    # Scattered data dies with its last holder, but a task's result can be made again.
    handle = client.submit(pickle.loads, dumps(shared), pure=False)
    size = max(sum(client.nthreads().values()), 1)
    crew = Crew(lambda work, *arguments: client.submit(run_on_dask, work, handle, name, *arguments, pure=False), size)
    try:
        yield crew
    finally:
        if crew.pending:
            with suppress(Exception):  # a cluster that is gone has stopped already, and its error is on its way
                Event(name, client=client).set()  # cancelling does not stop a running task
                client.cancel(list(crew.pending))


def run_on_dask(work: Work, shared: object, name: str, *arguments: object) -> Any:
    from distributed import Event

    due = perf_counter() + 0.2

    def should_stop() -> bool:
        nonlocal due
        if perf_counter() < due:
            return False
        due = perf_counter() + 0.2
        return bool(Event(name).is_set())

    return work(shared, should_stop, *arguments)
