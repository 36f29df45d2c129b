"""Decides a task: it runs all searches in turns or, with jobs, side by side.

Invariant: all threads have ended when `decide` returns or raises. With one job, a run repeats exactly.
"""

from __future__ import annotations

from collections.abc import Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import combinations_with_replacement

from dpll.planning.clock import REPORT_INTERVAL, Clock
from dpll.planning.exploration import Exploration
from dpll.planning.horizons import Horizons
from dpll.planning.invariants import Invariants
from dpll.planning.reachability import Reachability
from dpll.planning.step import Step
from dpll.planning.task import Action, Task

Answer = list[Action] | set[int]  # It is a plan, or some goals that no plan reaches together.
Search = Generator[int, None, Answer | None]
STEERED_MEGABYTES = 1000
PLAIN_MEGABYTES = 300
FEW_ATOMS = 30  # The more atoms a task has than this, the smaller is the share for exploring its states.


def decide(task: Task, clock: Clock, jobs: int) -> tuple[Step | None, Answer]:
    """Return the encoding of a simplified task, if it was needed, and the answer. It has goals by their places."""
    if task.is_plan([]):
        return None, []
    clock.note("preparation", "finding invariants")
    invariants = Invariants(task, clock)
    if not invariants.allow(task.goals):
        pairs = clock.polling(combinations_with_replacement(task.goals, 2))
        return None, places_of(next(set(pair) for pair in pairs if not invariants.allow(pair)), task)
    clock.note("preparation", "encoding")
    step = Step(task, invariants, clock)
    answer = search(step, clock.fork(), jobs)
    return step, places_of(answer, task) if isinstance(answer, set) else answer


def places_of(goals: set[int], task: Task) -> set[int]:
    return {place for place, goal in enumerate(task.goals) if goal in goals}


def search(step: Step, clock: Clock, jobs: int) -> Answer:
    """Each group of searches is for one job, and gives each search a share of that job's work."""
    horizons = Horizons(step, clock)
    groups: list[dict[Search, float]] = [
        {horizons.steered(STEERED_MEGABYTES): 2},
        {
            reachability(step, clock): 1,
            Exploration(step.task, clock).search(): FEW_ATOMS / max(step.task.atoms, FEW_ATOMS),
        },
        {horizons.plain(PLAIN_MEGABYTES): 1},
    ]
    groups += [{horizons.steered(STEERED_MEGABYTES / (jobs - 3), seed): 1} for seed in range(1, jobs - 2)]
    while len(groups) > jobs:
        last = groups.pop()
        groups[-1] |= last
    answer = take_turns(groups[0]) if jobs == 1 else side_by_side(groups, clock)
    if answer is None:
        raise MemoryError("the task is too large; the search for a plan ran out of memory")
    return answer


def reachability(step: Step, clock: Clock) -> Search:
    """Its solver is built at its first turn, which an easy task never reaches."""
    return (yield from Reachability(step, clock).search())


def take_turns(shares: dict[Search, float]) -> Answer | None:
    """Give each search its share of the steps, until one has the answer or all have given up."""
    spent = dict.fromkeys(shares, 0.0)
    while spent:
        search = min(spent, key=spent.__getitem__)
        try:
            spent[search] += next(search) / shares[search]
        except StopIteration as end:
            if end.value is not None:
                answer: Answer = end.value
                return answer
            del spent[search]
        except MemoryError:  # Its memory is free now, and the other searches may do with less.
            del spent[search]
    return None


def side_by_side(groups: list[dict[Search, float]], clock: Clock) -> Answer | None:
    """Each group has a thread. The solvers drop the GIL, and the caller's thread only watches the clock."""
    with ThreadPoolExecutor(len(groups)) as pool:
        try:
            running = {start(pool, group) for group in groups}
            while running:
                ended, running = wait(running, REPORT_INTERVAL, FIRST_COMPLETED)
                for future in sorted(ended, key=lambda future: future.exception() is not None):
                    if (answer := future.result()) is not None:
                        return answer
                clock.poll()
        finally:
            clock.stop()
    return None


def start(pool: ThreadPoolExecutor, group: dict[Search, float]) -> Future[Answer | None]:
    try:
        return pool.submit(take_turns, group)
    except RuntimeError as error:
        raise ChildProcessError(f"a worker could not start: {error}") from error
