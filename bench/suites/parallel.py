"""Two jobs against one on long refutations, and an estimate for many workers from the times of single cubes."""

import heapq
from itertools import count

import numpy as np

import dpll
from bench import cnf, generators
from bench.racing import ours, race
from bench.settings import Settings
from bench.tables import heading, row
from dpll.parallel import cube_and_conquer
from dpll.solving.options import DEFAULT_OPTIONS

VARIABLES, DENSITY = 410, 4.45  # This is far enough past the threshold to leave no model.
LATENCY = 0.005  # We assume so many seconds between the end of a task and the start of those that it makes.
Task = tuple[float, list["Task"]]


def run(settings: Settings) -> None:
    rng = np.random.default_rng(settings.seed)
    flats = [generators.random_cnf(rng, VARIABLES, round(DENSITY * VARIABLES), 3) for _ in range(2)]
    heading(f"Random 3-SAT, {VARIABLES} variables, in seconds", "Formula", "One job", "Two jobs", "Speed-up")
    for number, flat in enumerate(flats, 1):
        one, two = race({"one": ours(), "two": ours("--jobs", "2")}, flat, settings, expected=False).values()
        row(number, f"{one.seconds:.1f}", f"{two.seconds:.1f}", f"{one.seconds / two.seconds:.2f}")
    tree = measured(cube_and_conquer.SearchJob(dpll.Formula(cnf.as_buffer(flats[-1])), DEFAULT_OPTIONS, []), [])
    heading("An estimate for the last one, from its cubes' times", "Workers", "Seconds", "Speed-up over one job")
    for workers in (1, 2, 64, 1000):
        row(workers, f"{makespan(tree, workers):.2f}", f"{one.seconds / makespan(tree, workers):.1f}")


def measured(problem: cube_and_conquer.SearchJob, cube: list[int]) -> Task:
    """Time the tree of cubes. All tasks are short, as they are when there are too few cubes for the workers."""
    result, cubes, _ = cube_and_conquer.conquer(problem, bool, cube, "lookahead", cube_and_conquer.SHORT_TASK)
    return result.stats.seconds, [measured(problem, smaller) for smaller in cubes]


def makespan(root: Task, workers: int) -> float:
    order = count()
    ready, free = [(0.0, next(order), root)], [0.0] * workers
    while ready:
        start, _, (seconds, children) = heapq.heappop(ready)
        end = max(start, free[0]) + seconds
        heapq.heapreplace(free, end)
        for child in children:
            heapq.heappush(ready, (end + LATENCY, next(order), child))
    return max(free)
