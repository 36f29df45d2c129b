"""The `dpll` command with PySAT's CaDiCaL in the place of the planner's solver, to show what ours contributes.

CaDiCaL cannot be steered, so there all horizons are searched with its own branching. It cannot minimise either.
"""

import sys
from collections.abc import Iterable, Sequence
from itertools import pairwise
from types import SimpleNamespace
from typing import Any

import numpy as np
from pysat.solvers import Solver as PySAT

import dpll
from dpll.cli.main import main

STEPS_PER_PROPAGATION = 10  # This is about our own ratio, so that the searches share the time alike.


class Cadical:
    """As much of `dpll.Solver` as the planner uses. A frame is a literal that is assumed until it is popped."""

    def __init__(self, **_: object) -> None:
        self.solver = PySAT(name="cadical195")
        self.variables = 0
        self.frames: list[int] = []

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def add_clause(self, clause: Sequence[int]) -> None:
        self.variables = max(self.variables, *map(abs, clause))
        self.solver.add_clause([*clause, *(-x for x in self.frames)])

    def add_clauses(self, clauses: Any, shift: int = 0) -> None:
        flat = np.array([x for clause in clauses for x in (*clause, 0)] if isinstance(clauses, list) else clauses, int)
        flat += shift * np.sign(flat)
        self.variables = max(self.variables, int(abs(flat).max(initial=0)))
        numbers, ends = flat.tolist(), [-1, *np.flatnonzero(flat == 0).tolist()]
        self.solver.append_formula(numbers[start + 1 : end] for start, end in pairwise(ends))

    def push(self) -> None:
        self.frames.append(self.new_variable())

    def pop(self) -> None:
        self.solver.add_clause([-self.frames.pop()])

    def steer(self, *_: object, **__: object) -> None:
        pass

    def interrupt(self) -> None:
        pass

    def solve(self, assumptions: Sequence[int] = (), conflict_limit: int = 1, **_: object) -> SimpleNamespace:
        before = self.solver.accum_stats()["propagations"]
        self.solver.conf_budget(conflict_limit)
        satisfiable = self.solver.solve_limited([*self.frames, *assumptions])
        model = self.solver.get_model() if satisfiable else []

        def true_among(variables: Iterable[int]) -> list[int]:
            return [x for x in variables if x <= len(model) and model[x - 1] > 0]

        steps = STEPS_PER_PROPAGATION * (self.solver.accum_stats()["propagations"] - before)
        core = self.solver.get_core() if satisfiable is False else None
        stats = SimpleNamespace(steps=steps)
        return SimpleNamespace(satisfiable=satisfiable, true_among=true_among, core=core, stats=stats)


if __name__ == "__main__":
    dpll.Solver = Cadical  # type: ignore[assignment, misc]
    sys.exit(main())
