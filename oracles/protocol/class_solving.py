"""Solves a formula of one tractable class without search: unit propagation at the root, then one decider."""

from __future__ import annotations

from oracles.cnf.root import RootPropagator
from oracles.protocol.call import Call
from oracles.protocol.compiled_oracle import view_as_given
from oracles.runtime import outcomes
from oracles.runtime.errors import NotInClass
from oracles.runtime.limits import Limits
from oracles.types.formula import as_cnf, cnf_of
from oracles.types.result import new_result, satisfied

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.cnf.view import ResidualView
    from oracles.protocol.decider import ClauseLocalClass, Decider
    from oracles.types.formula import AnyFormula
    from oracles.types.result import Result


class ClassSolver:
    def __init__(self, clauses: AnyFormula) -> None:
        self.limits = Limits()
        self.ticks = self.limits.ticks()
        self.formula = as_cnf(clauses, self.ticks)

    def require(self, make: Callable[[ResidualView], ClauseLocalClass], complaint: str) -> None:
        """Raise NotInClass, naming the first violating clause, unless the formula is in the class as given."""
        position = make(view_as_given(self.formula, self.ticks)).first_violating_clause()
        if position is not None:
            import reprlib

            line = self.formula.line_of(position)
            where = f"clause {position}" if line is None else f"clause {position}, on line {line},"
            raise NotInClass(f"{where} {complaint}: {reprlib.repr(cnf_of(self.formula).as_given(position))}")

    def solve(self, name: str, make: Callable[[ResidualView], Decider], may_give_up: bool = False) -> Result:
        cnf = cnf_of(self.formula)
        call = Call([name], self.limits, self.ticks)
        call.count_steps(self.ticks.total)  # These went into reading the formula and testing its class.
        root = RootPropagator(cnf.normalized, [], self.ticks)
        outcome = root.run()
        decider = make(root.view)
        if outcome != outcomes.UNSATISFIABLE:
            outcome = decider.run()
            call.count_oracle_work(0, 1, call.ticks.total)
            call.count_oracle(0, int(outcome != outcomes.UNKNOWN or not may_give_up), 0, None)
        if outcome == outcomes.OUTSIDE and not may_give_up:
            # Only RHSat gets here. The 2-CNF that describes the renamings of a 2-CNF is that formula itself, so it has
            # a renaming exactly if it has a model.
            if root.view.clauses.longest > 2:
                raise NotInClass("after unit propagation the formula is neither renamable Horn nor binary")
            outcome = outcomes.UNSATISFIABLE
        call.count(1, outcome == outcomes.UNSATISFIABLE, len(root.trail))
        call.count_time()
        if outcome != outcomes.SATISFIABLE:
            return new_result(call.stats, [] if outcome == outcomes.UNSATISFIABLE else None)
        root.view.adopt(decider.model)
        return satisfied(call.stats, self.formula, root.view.values)


def require_algorithm(algorithm: str, known: tuple[str, ...]) -> None:
    if algorithm not in known:
        raise ValueError(f"unknown algorithm {algorithm!r}; choose from {', '.join(known)}")
