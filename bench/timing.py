"""Times calls inside this process, in turns.

Invariant: the garbage of one side is collected before the next side's clock starts.
"""

import gc
import multiprocessing
import statistics
from collections.abc import Callable, Mapping
from time import perf_counter


def in_turns(sides: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """The median seconds of each side."""
    seconds: dict[str, list[float]] = {name: [] for name in sides}
    for _ in range(rounds):
        for name, work in sides.items():
            gc.collect()
            started = perf_counter()
            kept = work()  # The result is kept, so that freeing it is not timed.
            seconds[name].append(perf_counter() - started)
            del kept
    return {name: statistics.median(times) for name, times in seconds.items()}


def in_child(work: Callable[[], object], limit: float) -> tuple[object, float]:
    """What the work returns in a forked process, and its seconds; None and the limit if it takes longer."""

    def report() -> None:
        started = perf_counter()
        sender.send((work(), perf_counter() - started))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=report)
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(limit) else (None, limit)  # This raises EOFError if the work failed.
    finally:
        child.kill()
        child.join()
