"""Checks the user's clauses for the on-line solver, and numbers their variables.

Invariant: a call adds all its clauses or none, and no other call runs while it polls.
"""

from __future__ import annotations

from oracles.classes.two_sat.online.solver import OnlineSolver
from oracles.cnf.clauses import Clauses
from oracles.cnf.validation import checked_literal
from oracles.cnf.var_map import VarMap
from oracles.runtime.errors import NotInClass
from oracles.runtime.ticks import Ticks

SLACK = 1 << 18  # So many variables may keep their numbers even in a short stream.
MOST_CLAUSES = 1_000_000_000


class OnlineInput:
    def __init__(self, ticks: Ticks) -> None:
        self.solver = OnlineSolver(ticks)
        self.var_map = VarMap(0)
        self.variables = 0
        self.is_busy = False
        self.solver.grow(0)

    def require_room(self, clauses: int) -> None:
        if self.is_busy:
            raise RuntimeError("the stream is busy with another call")
        if self.solver.count + clauses > MOST_CLAUSES:
            raise ValueError(f"a stream can hold at most {MOST_CLAUSES:,} clauses")

    def declare(self, variables: int) -> None:
        self.variables = max(self.variables, variables)

    def code(self, literal: int, coming: int) -> int:
        if abs(literal) <= self.var_map.direct:
            return 2 * abs(literal) + (literal < 0)
        self.variables = max(self.variables, abs(literal))
        if abs(literal) <= 2 * (self.solver.count + coming) + SLACK:
            self.var_map.keep_up_to(abs(literal))
        return self.var_map.import_literal(literal)

    def add(self, a: object, b: object) -> bool:
        one = checked_literal(a, 2147483647)
        other = checked_literal(b, 2147483647)
        self.require_room(1)
        one = self.code(one, 1)
        other = self.code(other, 1)
        if 2 * self.var_map.count >= self.solver.values.size:
            self.solver.grow(self.var_map.count)
        self.solver.add(one, other)
        return self.solver.contradicting < 0

    def add_clauses(self, clauses: Clauses) -> bool:
        """Add clauses of DIMACS literals. They are renumbered in place, so the caller must not use them again."""
        self.require_room(clauses.count)
        if clauses.longest > 2 or clauses.shortest == 0:
            position = [0 < len(clauses.clause(i)) <= 2 for i in range(clauses.count)].index(False)
            raise NotInClass(f"clause {position} does not have one or two literals")
        before = self.solver.count
        self.is_busy = True
        try:
            for at in range(clauses.literals.size):
                clauses.literals.data[at] = self.code(clauses.literals.data[at], clauses.count)
                self.solver.ticks.add_and_poll(1)
            clauses.set_variables(self.var_map.count)
            self.solver.add_all(clauses)
        except BaseException:
            self.solver.cut(before)
            raise
        finally:
            self.is_busy = False
        return self.solver.contradicting < 0
