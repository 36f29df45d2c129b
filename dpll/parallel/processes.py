"""Local worker processes, for work that holds the GIL, as counting with Python's integers does.

The standard executor cannot end a running task, so each task watches a flag in shared memory.
Invariant: each worker gets the shared object once, and no worker outlives the call that started it.
"""

from __future__ import annotations

import mmap
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGXCPU") if hasattr(signal, name)]
_first_arguments: tuple[object, ...] = ()  # Each worker sets `shared` and `should_stop` here when it starts.
_memory: Any = b""


class LocalProcesses:
    def __init__(self, jobs: int, shared: object, common_bytes: int = 1) -> None:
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

            ensure_running()  # If it began in `submit`, all its later children would inherit the blocked signals.
        self.is_stopped = context.RawValue("b")
        # A forked process inherits an anonymous mapping, whose pages cost nothing until they are used.
        memory = mmap.mmap(-1, common_bytes) if method == "fork" else context.RawArray("c", common_bytes)
        arguments = shared, method != "fork", self.is_stopped, memory
        self.executor = ProcessPoolExecutor(jobs, context, prepare_worker, arguments)

    def submit(self, *task: Any) -> Future[Any]:
        before = set(multiprocessing.active_children())
        with handlers_delayed(), signals_blocked():
            try:
                return self.executor.submit(run_in_worker, *task)
            except (RuntimeError, EOFError, ConnectionError) as error:
                # The executor's own thread may have failed to start, and then nothing else would end the new workers.
                self.executor.shutdown(wait=False, cancel_futures=True)
                for process in set(multiprocessing.active_children()) - before:
                    process.kill()
                    process.join()
                raise RuntimeError(error) from error

    def ask_to_stop(self) -> None:
        self.is_stopped.value = 1

    def close(self) -> None:
        self.ask_to_stop()
        self.executor.shutdown(cancel_futures=True)


@contextmanager
def handlers_delayed() -> Iterator[None]:
    """Run Python's signal handlers afterwards, because a fork's hooks would swallow what they raise.

    A block does not do that, since any other thread can take the signal and leave its handler to the main thread.
    """
    is_main = threading.current_thread() is threading.main_thread()
    handlers = {number: signal.getsignal(number) for number in STOP_SIGNALS if is_main}
    received: list[int] = []
    with ExitStack() as afterwards:
        afterwards.callback(raise_each, received)
        for number, handler in handlers.items():
            if callable(handler):
                afterwards.callback(signal.signal, number, handler)
                signal.signal(number, lambda caught, _: received.append(caught))
        yield


def raise_each(numbers: list[int]) -> None:
    for number in numbers:
        signal.raise_signal(number)


@contextmanager
def signals_blocked() -> Iterator[None]:
    """A new worker inherits the block, and so does not print a KeyboardInterrupt before it has set its own handlers."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS) if sys.platform != "win32" else ()
    try:
        yield
    finally:
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def prepare_worker(shared: Any, is_pickled: bool, is_stopped: Any, memory: Any) -> None:
    """Leave Ctrl-C to the parent, and end when the parent does, even if that is killed."""
    global _first_arguments, _memory
    _memory = memory
    try:
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN if number == signal.SIGINT else signal.SIG_DFL)
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
        threading.Thread(target=exit_after, args=(multiprocessing.parent_process(),), daemon=True).start()
        _first_arguments = pickle.loads(shared) if is_pickled else shared, lambda: bool(is_stopped.value)
    except (RuntimeError, MemoryError):
        os._exit(1)  # The parent reports the loss in one line, whereas the executor would log a traceback.


def exit_after(parent: multiprocessing.process.BaseProcess) -> None:
    parent.join()
    os._exit(1)


def run_in_worker(work: Callable[..., Any], *arguments: object) -> Any:
    try:
        return work(*_first_arguments, *arguments)
    except Exception as error:
        is_sendable = False
        with suppress(Exception):  # A user's exception need not survive pickling.
            pickle.loads(pickle.dumps(error))
            is_sendable = True
        if is_sendable:
            raise
        message = f"a worker raised {error!r}"
    raise ChildProcessError(message)  # Inside the handler, this would carry the other exception as its context.


def common_memory() -> memoryview:
    """In a worker: the bytes that all workers of this call can read and write."""
    return memoryview(_memory).cast("B")
