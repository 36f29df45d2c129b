"""A ProcessPoolExecutor whose workers each get one shared object, and never outlive the call that started them.

The standard executor cannot end a running task, and it hangs if one of its threads cannot start or if a worker dies
while it sends a result. This subclass closes those gaps, and is the only code that uses the executor's internals.
"""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any

STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU") if hasattr(signal, name)]
_shared: object = None  # Each worker sets this when it starts.


class LocalExecutor(ProcessPoolExecutor):
    _call_queue: Any
    _result_queue: Any
    _launch_processes: Callable[[], None]

    def __init__(self, jobs: int, shared: object) -> None:
        # A plain get_context() would fix the start method, and the program could not set one afterwards.
        method = multiprocessing.get_start_method(allow_none=True) or multiprocessing.get_all_start_methods()[0]
        context = multiprocessing.get_context(method)
        if method != "fork":
            # The data goes through shared memory, since a long write to a worker that dies at its start never returns.
            pickled = pickle.dumps(shared)
            shared = context.RawArray("c", len(pickled))
            shared.raw = pickled
        if method == "forkserver":
            from multiprocessing.forkserver import ensure_running

            ensure_running()  # If it began in `start`, all its later children would inherit the blocked signals.
        super().__init__(jobs, context, prepare_worker, (shared, method != "fork"))
        self.is_started = False

    def start(self) -> None:
        """Start all processes and threads from the caller's thread, where a failure can be raised."""
        with signals_blocked():
            try:
                self._launch_processes()
                self._call_queue._start_thread()
                self._start_executor_manager_thread()
            except (RuntimeError, EOFError, ConnectionError) as error:
                raise ChildProcessError(f"the workers could not start: {error}") from error
            self.is_started = True

    def check_workers(self) -> None:
        if wait([process.sentinel for process in self._processes.values()], 0):
            raise BrokenProcessPool

    def close(self) -> None:
        with signals_blocked():
            processes = list(self._processes.values())
            for process in processes:
                process.kill()
            self._result_queue._writer.close()  # This ends the executor's wait for the rest of a half-sent result.
            self.shutdown(wait=self.is_started)
            for process in processes:
                process.join()


@contextmanager
def signals_blocked() -> Iterator[None]:
    """Delay Ctrl-C, because a fork's hooks would swallow the KeyboardInterrupt and a new worker would print it."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS) if sys.platform != "win32" else ()
    try:
        yield
    finally:
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def prepare_worker(shared: Any, is_pickled: bool) -> None:
    """Leave Ctrl-C to the parent, and end when the parent does, even if that is killed."""
    global _shared
    try:
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN if number == signal.SIGINT else signal.SIG_DFL)
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        threading.Thread(target=exit_after, args=(multiprocessing.parent_process(),), daemon=True).start()
        _shared = pickle.loads(shared) if is_pickled else shared
    except (RuntimeError, MemoryError):
        os._exit(1)  # The parent reports the loss in one line, whereas the executor would log a traceback.


def exit_after(parent: multiprocessing.process.BaseProcess) -> None:
    parent.join()
    os._exit(1)


def run_in_worker(work: Callable[..., Any], *arguments: object) -> Any:
    """Run one task. Its `should_stop` is `bool`, which always says no, because a local worker is stopped by a kill."""
    try:
        return work(_shared, bool, *arguments)
    except Exception as error:
        try:
            pickle.loads(pickle.dumps(error))
        except Exception:  # A user's exception need not survive pickling.
            raise ChildProcessError(f"a worker raised {error!r}") from None
        raise
    finally:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()  # What a user's oracle has printed would otherwise be lost with the worker.
