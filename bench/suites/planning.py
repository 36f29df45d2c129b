"""The example planner on the corpus's PDDL tasks, with our solver and with PySAT's CaDiCaL in its place."""

from collections import defaultdict
from functools import partial
from itertools import pairwise
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from pysat.solvers import Solver as PySAT

import dpll
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_child
from examples.planner import search
from examples.sas import Task, UnsupportedTask

LIMIT = 20
STEPS_PER_PROPAGATION = 10  # This is about our own ratio, so that the horizons share the time alike.


class Cadical:
    """As much of `dpll.Solver` as the planner uses."""

    def __init__(self) -> None:
        self.solver = PySAT(name="cadical195")
        self.prefer = self.solver.set_phases

    def add_clauses(self, clauses: Any) -> None:
        if not isinstance(clauses, list):
            ends = [-1, *(place for place, x in enumerate(clauses) if not x)]
            clauses = [clauses[start + 1 : end].tolist() for start, end in pairwise(ends)]
        self.solver.append_formula(clauses)

    def solve(self, conflict_limit: int) -> SimpleNamespace:
        before = self.solver.accum_stats()["propagations"]
        self.solver.conf_budget(conflict_limit)
        satisfiable = self.solver.solve_limited()
        true = set(self.solver.get_model() if satisfiable else [])
        steps = STEPS_PER_PROPAGATION * (self.solver.accum_stats()["propagations"] - before)
        return SimpleNamespace(satisfiable=satisfiable, value=true.__contains__, stats=SimpleNamespace(steps=steps))


def has_plan(problem: Path, new_solver: Any) -> bool:
    own = problem.with_name(f"{problem.stem}-domain.pddl")
    try:
        task = Task(str(own if own.exists() else problem.with_name("domain.pddl")), str(problem))
    except UnsupportedTask:
        return False
    found = search(task, new_solver)
    assert found is not None and task.applicable(found[1]) == found[1]
    return True


def run(settings: Settings) -> None:
    heading(f"Seconds to a plan, translation included; at most {LIMIT}", "Task", "dpll", "cadical195")
    times = defaultdict(list)
    for path in sorted([*settings.corpus.glob("ipc/*/*.pddl"), *settings.corpus.glob("pddl/*/*.pddl")]):
        name = str(path.relative_to(settings.corpus))
        if "domain" not in path.stem and settings.wants(name):
            runs = [in_child(partial(has_plan, path, side), LIMIT) for side in (dpll.Solver, Cadical)]
            if runs[0][0] is not False:
                times[name.partition("/")[0]].append([seconds for _, seconds in runs])
                row(name, *(f"{seconds:.2f}" for _, seconds in runs))
    for folder, rows in times.items():
        sides = zip(*rows, strict=True)
        row(f"{folder}: solved of {len(rows)}", *(f"{sum(x < LIMIT for x in s)} in {sum(s):.1f} s" for s in sides))
