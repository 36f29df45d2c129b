"""One interface to local workers, Dask and other executors. Each task is `work(shared, should_stop, *arguments)`.

Local workers are threads, unless the work holds the GIL. With local workers and with Dask, `shared` reaches each worker
once, and running tasks are stopped. On any other executor it goes with each task, which ends at its own bound.
Invariant: every task gives its result or raises; one whose worker was lost is never taken as done.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import lru_cache, partial
from queue import Empty, SimpleQueue
from time import perf_counter
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from oracles.runtime.limits import Limits

Work = Callable[..., Any]
Stop = Callable[[], bool]
LOST = "a worker or its task was lost, perhaps for lack of memory, so there is no answer"


class WorkerPool:
    """`hand_over` submits a task and returns its future. `ask_to_stop` makes each task's `should_stop` true,
    unless the pool has no way to reach a running task, in which case `can_stop` is false.
    """

    def __init__(self, hand_over: Work, size: int, ask_to_stop: Callable[[], object], can_stop: bool = True) -> None:
        self.hand_over = hand_over
        self.size = size
        self.ask_to_stop = ask_to_stop
        self.can_stop = can_stop
        self.pending: set[Any] = set()
        self.finished: SimpleQueue[Any] = SimpleQueue()

    def submit(self, work: Work, *arguments: object) -> None:
        try:
            future = self.hand_over(work, *arguments)
        except RuntimeError as error:  # The executor is broken, or there is no room for another thread.
            raise ChildProcessError(f"a worker was lost or could not start: {error}") from error
        self.pending.add(future)
        future.add_done_callback(self.finished.put)

    def results(self, limits: Limits) -> Iterator[Any]:
        """Yield the results as they arrive, until no task is left. The caller may submit more tasks meanwhile."""
        while self.pending:
            limits.poll()
            try:
                future = self.finished.get(timeout=0.02)
            except Empty:
                continue
            self.pending.remove(future)
            try:
                result = future.result()
            except Exception as error:
                if isinstance(error, (BrokenExecutor, CancelledError)) or type(error).__name__ == "KilledWorker":
                    raise ChildProcessError(LOST) from error
                raise
            yield result


@contextmanager
def worker_pool(jobs: int, executor: Any, shared: object, holds_gil: bool = False) -> Iterator[WorkerPool]:
    if executor is not None:
        with (executor_pool if isinstance(executor, Executor) else dask_pool)(executor, shared) as workers:
            yield workers
    elif holds_gil and not multiprocessing.current_process().daemon:  # A daemon may not start processes.
        from dpll.parallel.processes import LocalProcesses

        with closing(LocalProcesses(jobs, shared)) as processes:
            yield WorkerPool(processes.submit, jobs, processes.ask_to_stop)
    else:
        with ThreadPoolExecutor(jobs, "dpll worker") as threads, executor_pool(threads, shared) as workers:
            yield workers


@contextmanager
def executor_pool(executor: Executor, shared: object) -> Iterator[WorkerPool]:
    stopped = threading.Event()
    size = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
    submit: Work = executor.submit
    if isinstance(executor, ThreadPoolExecutor):
        hand_over = partial(submit, run_on_thread, shared, stopped.is_set)
    else:
        hand_over = partial(submit, run_unpickled, os.urandom(8), pickle.dumps(shared))
    pool = WorkerPool(hand_over, size, stopped.set, isinstance(executor, ThreadPoolExecutor))
    try:
        yield pool
    finally:
        stopped.set()
        for future in pool.pending:
            future.cancel()


def run_on_thread(shared: object, should_stop: Stop, work: Work, *arguments: object) -> Any:
    return work(shared, should_stop, *arguments)


def run_unpickled(call: bytes, pickled: bytes, work: Work, *arguments: object) -> Any:
    kept = kept_for(call)
    if not kept:
        kept.append(pickle.loads(pickled))
    return work(kept[0], bool, *arguments)


@lru_cache(maxsize=1)
def kept_for(call: bytes) -> list[object]:
    """A worker keeps the shared object of its latest call, and with it a search that waits for its next round."""
    return []


@contextmanager
def dask_pool(client: Any, shared: object) -> Iterator[WorkerPool]:
    """Cancelling does not stop a running Dask task, so the tasks watch an event.

    The event is set while they should run, and cleared to stop them, because the scheduler forgets only cleared events.
    """
    from distributed import Event
    from distributed.protocol.pickle import dumps

    name = f"dpll-{os.urandom(8).hex()}"
    size = max(sum(client.nthreads().values()), 1)
    # Scattered data is lost with the last worker that holds it, whereas Dask can compute a task's result again.
    handle = client.submit(pickle.loads, dumps(shared), pure=False)
    wanted = Event(name, client=client)
    pool = WorkerPool(partial(client.submit, run_on_dask, handle, name, pure=False), size, wanted.clear)
    try:
        wanted.set()
        yield pool
    finally:
        with suppress(Exception):  # A cluster that is gone has stopped already, and its error is on its way.
            wanted.clear()
            client.cancel([handle, *pool.pending])


def run_on_dask(shared: object, name: str, work: Work, *arguments: object) -> Any:
    from distributed import Event

    due, is_stopped = perf_counter() + 0.2, False

    def should_stop() -> bool:
        nonlocal due, is_stopped
        if not is_stopped and perf_counter() >= due:
            due, is_stopped = perf_counter() + 0.2, not Event(name).is_set()
        return is_stopped

    return work(shared, should_stop, *arguments)
