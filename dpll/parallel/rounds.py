"""Helpers of a portfolio on Dask or another executor. They exchange clauses in rounds, and each round is one task.

A task brings the latest batches of the other searches, and returns its own. Between two rounds a search waits in its
worker's memory. The leader runs on the caller's machine all along, and takes only what has arrived.
Invariant: nothing depends on a round, so a slow or lost worker costs only the clauses that it would have sent.
"""

from __future__ import annotations

import os
from collections import deque
from contextlib import suppress
from time import perf_counter
from typing import TYPE_CHECKING, NamedTuple

from dpll.parallel.workers import Stop, WorkerPool, worker_pool
from dpll.solving.helper import Ended, Helper, LocalHelper
from oracles.protocol.call import Call
from oracles.protocol.proof import NO_PROOF
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.parallel.job import SearchJob
    from dpll.solving.helper import Answer, Swap
    from oracles.types.result import Stats

ROUND = 0.1  # A round takes so many seconds, or
SECONDS_FOR_A_WORKER = 0.05  # so many for each worker if that is longer, lest the scheduler fall behind.
MOST_BYTES = 1 << 19  # A task brings at most so many bytes of batches, however many workers there are.
LEADER_RATE = 500_000  # The leader is given at most so many bytes of batches a second.
NO_ANSWER: Answer = outcomes.UNKNOWN, b"", []


class Batch(NamedTuple):
    number: int  # Batches are numbered as they reach the caller.
    sender: bytes
    clauses: bytes


class RoundResult(NamedTuple):
    answer: Answer
    sender: bytes
    clauses: bytes
    stats: Stats


class RemoteSearch:
    """One search in a worker. A task need not come to the worker of the last one, so it says which batches it knows."""

    def __init__(self, job: SearchJob, place: int) -> None:
        self.name = os.urandom(8)
        self.oracles = list(job.options.oracles)
        self.helper = LocalHelper(job.options, job.clauses, Ints(), place, NO_PROOF)
        self.helper.engine.assume(job.assumptions)
        self.seen = 0

    def run(self, should_stop: Stop, batches: list[Batch], receivers: int, seconds: float) -> RoundResult:
        incoming = [batch.clauses for batch in batches if batch.number > self.seen and batch.sender != self.name]
        self.seen = max([self.seen, *(batch.number for batch in batches)])
        outgoing: list[bytes] = []
        deadline = perf_counter() + seconds

        def swap(clauses: bytes) -> bytes:
            """A round ends only here, so that it never cuts a round of inprocessing short."""
            outgoing.append(clauses)
            if len(outgoing) == 1:
                return b"".join(incoming)
            if perf_counter() >= deadline:
                raise Ended
            return b""

        def poll() -> None:
            if should_stop():
                raise Ended

        answer = NO_ANSWER
        with suppress(Ended):
            answer = self.helper.search(swap, receivers, poll)
        call = Call(self.oracles, Limits(), self.helper.ticks)
        self.helper.report(call)
        return RoundResult(answer, self.name, b"".join(outgoing), call.stats)


def round_seconds(workers: int) -> float:
    return max(ROUND, SECONDS_FOR_A_WORKER * workers)


def run_round(
    job: SearchJob, should_stop: Stop, place: int, batches: list[Batch], receivers: int, seconds: float
) -> RoundResult:
    try:
        search: RemoteSearch = job.idle.pop()
    except IndexError:
        search = RemoteSearch(job, place)
    result = search.run(should_stop, batches, receivers, seconds)
    job.idle.append(search)
    return result


class RemoteHelpers(Helper):
    """To the portfolio, all workers of an executor are one helper. Its thread only passes batches on."""

    def __init__(self, job: SearchJob, executor: object) -> None:
        self.job = job
        self.executor = executor
        self.batches: deque[Batch] = deque()
        self.bytes = 0
        self.count = 0  # How many batches have come.
        self.tasks = 0
        self.finished: list[Stats] = []

    def search(self, swap: Swap, receivers: int, poll: Callable[[], None]) -> Answer:
        limits = Limits(should_stop=lambda: bool(poll()))  # type: ignore[func-returns-value]
        given = 0
        with worker_pool(1, self.executor, self.job) as workers:
            self.submit(workers)  # An executor that takes no task at all is the caller's mistake, and raises here.
            while self.fill(workers):
                try:
                    result: RoundResult = next(workers.results(limits))
                except ChildProcessError:
                    continue
                self.finished.append(result.stats)
                if result.answer[0] != outcomes.UNKNOWN:
                    return result.answer
                self.keep(result.sender, result.clauses, workers.size)
                for_leader = result.clauses if given <= LEADER_RATE * limits.seconds() else b""
                given += len(for_leader)
                self.keep(b"", swap(for_leader), workers.size)
        return NO_ANSWER

    def fill(self, workers: WorkerPool) -> bool:
        """Give each worker a task, and say whether any runs. If the executor breaks, the leader goes on alone."""
        with suppress(ChildProcessError):
            while len(workers.pending) < workers.size:
                self.submit(workers)
        return bool(workers.pending)

    def submit(self, workers: WorkerPool) -> None:
        self.tasks += 1
        workers.submit(run_round, self.tasks, list(self.batches), workers.size, round_seconds(workers.size))

    def keep(self, sender: bytes, clauses: bytes, workers: int) -> None:
        """Keep the batches of about two rounds, so that a search misses few even if its task comes late."""
        self.count += 1
        self.batches.append(Batch(self.count, sender, clauses))
        self.bytes += len(clauses)
        while len(self.batches) > 4 * workers or self.bytes > MOST_BYTES:
            self.bytes -= len(self.batches.popleft().clauses)

    def report(self, call: Call) -> None:
        while self.finished:
            call.add(self.finished.pop())
