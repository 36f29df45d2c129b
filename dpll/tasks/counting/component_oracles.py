"""Lets the oracles count a component, so that the counter need not branch in it.

A built-in oracle is asked while its budget lasts. One that is written in Python is asked about each component that has
only projected variables.

Invariant: `clauses` holds each live clause of the component once.
"""

from __future__ import annotations

from dpll.tasks.counting.live import LiveClauses
from oracles.cnf.view import ResidualView
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.budget import MOST_CREDIT, Budget

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.protocol.decider import Decider


class ComponentOracles:
    def __init__(
        self,
        view: ResidualView,
        live: LiveClauses,
        is_projected: Bytes,
        deciders: list[Decider],
        functions: list[Callable[[ResidualView, list[int], int], int | None]],
        ratio: float,
    ) -> None:
        self.view = view
        self.live = live
        self.is_projected = is_projected
        self.deciders = [decider for decider in deciders if decider.may_count()]
        self.functions = functions
        self.clauses = Ints()
        self.marks = Marks()
        self.budget = Budget()
        self.budget.open(self.view.ticks.total, ratio, 20 * self.view.clauses.literals.size, MOST_CREDIT)

    def count(self, variables: Ints, start: int, end: int) -> int | None:
        """Count the component that consists of `variables[start:end]`, or return None if no oracle does."""
        before = self.view.ticks.total
        is_due = len(self.deciders) > 0 and not self.budget.is_overdrawn(before)
        if not is_due and not self.functions:
            return None
        is_all_projected = self.collect(variables, start, end) != 0
        count = None
        if is_due:
            for decider in self.deciders:
                count = decider.count(self.clauses, self.is_projected) if count is None else count
            outcome = outcomes.OUTSIDE if count is None else outcomes.SATISFIABLE
            self.budget.settle(before, self.view.ticks.total - before, outcome)
        for function in self.functions:
            if count is None and is_all_projected:
                count = function(self.view, self.clauses.tolist(), end - start)
        return count

    def collect(self, variables: Ints, start: int, end: int) -> int:
        """Gather the component's clauses in `clauses`, and return whether all its variables are projected."""
        self.view.index()
        self.marks.clear(self.view.clauses.count)
        self.clauses.size = 0
        starts = self.view.occurrences.starts.data
        projected = 0
        for i in range(start, end):
            variable = variables.data[i]
            projected += self.is_projected.data[variable]
            for at in range(starts[2 * variable], starts[2 * variable + 2]):
                clause = self.view.occurrences.clauses.data[at]
                if self.marks.add(clause) and not self.live.is_dead.data[clause] and not self.view.is_satisfied(clause):
                    self.clauses.push(clause)
            self.view.ticks.add_and_poll(2 * (starts[2 * variable + 2] - starts[2 * variable]))
        return projected == end - start
