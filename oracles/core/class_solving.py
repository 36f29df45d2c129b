"""Solves a formula of one class: propagation at the root, then one decider, and no search.

Invariant: the answer is exact; outside the class NotInClass is raised or, if the decider may give up, there is none.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.compiled_oracle import view_as_given
from oracles.core.errors import NotInClass
from oracles.core.formula import as_formula
from oracles.core.model import Model
from oracles.core.pacing import Pace
from oracles.core.result import Stats, with_model, without_model
from oracles.core.root import Root

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.core.decider import ClauseWise, Decider
    from oracles.core.formula import AnyFormula
    from oracles.core.result import Result
    from oracles.core.view import View


class ClassSolver:
    def __init__(self, clauses: AnyFormula) -> None:
        self.pace = Pace()
        self.meter = self.pace.meter()
        self.formula = as_formula(clauses, self.meter)

    def require(self, make: Callable[[View], ClauseWise], complaint: str) -> None:
        """Refuse the formula, by its first obstacle, unless it is in the class as given."""
        position = make(view_as_given(self.formula, self.meter)).first_obstacle()
        if position is not None:
            import reprlib

            line = self.formula.line_of(position)
            where = f"clause {position}" if line is None else f"clause {position}, on line {line},"
            raise NotInClass(f"{where} {complaint}: {reprlib.repr(self.formula._encoding.as_given(position))}")

    def solve(self, name: str, make: Callable[[View], Decider], may_give_up: bool = False) -> Result:
        encoding = self.formula._encoding
        stats = Stats({name: 0})
        root = Root(encoding.normal, [], self.meter)
        outcome = root.run()
        decider = make(root.view)
        if outcome != outcomes.UNSATISFIABLE:
            outcome = decider.run()
            stats.closed_by[name] = int(outcome != outcomes.UNKNOWN or not may_give_up)
        if outcome == outcomes.OUTSIDE and not may_give_up:
            # Only RHSat gets here. A 2-CNF is its own S_B, so it has a renaming exactly if it has a model.
            if root.view.clauses.longest > 2:
                raise NotInClass("after unit propagation the formula is neither renamable Horn nor binary")
            outcome = outcomes.UNSATISFIABLE
        stats.conflicts = int(outcome == outcomes.UNSATISFIABLE)
        stats.nodes, stats.propagations = 1, len(root.trail)
        stats.steps, stats.seconds = self.meter.steps, self.pace.seconds()
        if outcome != outcomes.SATISFIABLE:
            return without_model(stats, [] if outcome == outcomes.UNSATISFIABLE else None)
        root.view.adopt(decider.model)
        model = Model(root.view.values, encoding.numbering, frozenset(), None)
        return with_model(stats, model, self.formula.variables, encoding.used_variables)


def require_algorithm(algorithm: str, known: tuple[str, ...]) -> None:
    if algorithm not in known:
        raise ValueError(f"unknown algorithm {algorithm!r}; choose from {', '.join(known)}")
