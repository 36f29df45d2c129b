"""Unit propagation over the original clauses alone, whatever a search has learned or simplified."""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from dpll.core.loader import Loader
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.cnf.view import unassigned
from oracles.protocol.proof import NO_PROOF
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, strip
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.ticks import NoGilTask, Ticks


class UnitPropagation(NoGilTask):
    """`run` propagates the assumptions. It returns 0 on a conflict and otherwise 1, and leaves its trail in place."""

    def __init__(self, source: Clauses, frames: Ints, var_map: VarMap, ticks: Ticks) -> None:
        self.ticks = ticks
        self.var_map = var_map
        self.db = ClauseDb(unassigned(0), NO_PROOF, ticks)
        self.db.drop_irredundant()  # No oracle reads these clauses.
        self.propagator = self.db.propagator
        self.loader = Loader(source, frames, self.db)
        self.assumptions = Ints()
        self.conflict = 0
        self.sorter = RadixSort()

    def assume(self, literals: list[int]) -> None:
        self.loader.assume(self.assumptions, literals)

    def work(self) -> int:
        self.propagator.backtrack(0)
        self.conflict = 0
        self.db.grow(self.loader.source.variables)
        self.loader.load()
        self.db.propagate_root()
        if self.db.refuted:
            return 0
        for i in range(self.assumptions.size):
            if not self.try_literal(self.assumptions.data[i]):
                return 0
        return 1

    def try_literal(self, literal: int) -> int:
        if self.db.values.data[literal] < 0:
            return 0
        self.propagator.decide(literal)
        self.conflict = self.propagator.propagate()
        return not self.conflict

    def compatible(self, literals: list[int]) -> list[int]:
        """After a run without conflict, assume these literals in turn, and return those that cause no conflict."""
        kept = []
        for literal in literals:
            level = self.propagator.control.size
            if self.try_literal(literal):
                kept.append(literal)
            else:
                self.propagator.backtrack(level)
                if not self.try_literal(neg(literal)):
                    break
        return kept

    def implied(self) -> list[int]:
        """Return the whole trail as DIMACS literals, sorted by variable and without hidden variables."""
        literals = Ints()
        variables = Ints()
        for i in range(self.propagator.trail.size):
            variable = self.var_map.to_external(strip(self.propagator.trail.data[i]))
            if variable:
                literals.push(self.propagator.trail.data[i])
                variables.push(variable)
        self.sorter.sort(literals, variables)
        return [self.var_map.to_external(literals.data[i]) for i in range(literals.size)]

    def trail_above_root(self) -> list[int]:
        """The list has DIMACS literals. After a conflict it ends with what the false clause would have implied."""
        trail = self.propagator.trail.data
        start = self.propagator.control.data[0] if self.propagator.control.size else self.propagator.trail.size
        literals = [self.var_map.to_external(trail[i]) for i in range(start, self.propagator.trail.size)]
        if self.conflict:
            arena = self.propagator.arena.data
            watched = arena[self.conflict + layout.FIRST] ^ arena[self.conflict + layout.FIRST + 1]
            literals.append(self.var_map.to_external(neg(watched ^ trail[self.propagator.head - 1])))
        return literals
