"""Keeps a model of the counter's node, so that the counter never enters a branch without one (as in D4).

The first branch follows the model. For the second, a few flips may mend it. Otherwise clause learning searches the
component alone, since the others are known to have models. What its learned clauses imply then holds for the component
on its own, so the counter may take those literals over, and its cache stays right.

Invariant: `model` satisfies the live clauses, and agrees with the trail on each variable that is not gone.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.tasks.counting.live import LiveClauses
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, var

MOST_FLIPS = 12


class Guide:
    def __init__(self, engine: IncrementalCdcl, propagator: ClausePropagator, live: LiveClauses) -> None:
        """The engine must be new, and have the same clauses. Those must have a model."""
        self.engine, self.propagator, self.live = engine, propagator, live
        self.model = Bytes()
        self.flipped = Ints()
        self.is_flipped = Marks()

    def start(self) -> None:
        self.engine.keep_all_variables()
        self.engine.keep_variables(list(range(2, self.live.values.size, 2)))
        self.engine.work()
        self.model.append_all(self.engine.model)
        self.engine.cdcl.focus()

    def flip(self, literal: int) -> int:
        self.model.data[literal], self.model.data[neg(literal)] = 1, -1
        self.is_flipped.add(var(literal))
        return self.flipped.push(literal)

    def mend(self, start: int) -> bool:
        """Try to make the model agree with the trail from this place on. If that fails, it stays as it was."""
        self.flipped.size = 0
        self.is_flipped.clear(self.live.is_gone.size)
        for at in range(start, self.propagator.trail.size):
            literal = self.propagator.trail.data[at]
            if self.model.data[literal] < 0 and not self.live.is_gone.data[var(literal)]:
                self.flip(literal)
        most, done = self.flipped.size + MOST_FLIPS, 0
        while done < self.flipped.size <= most and self.mend_clauses_of(neg(self.flipped.data[done])):
            done += 1
        for i in range(self.flipped.size if done < self.flipped.size else 0):
            self.model.data[self.flipped.data[i]], self.model.data[neg(self.flipped.data[i])] = -1, 1
        return done == self.flipped.size

    def mend_clauses_of(self, false: int) -> bool:
        for i in range(0 if self.live.values.data[false] else self.live.partners.rows[false].size):
            other = self.live.partners.rows[false].data[i]
            if self.model.data[other] < 0:
                if not self.may_flip(other):
                    return False
                self.flip(other)
        for i in range(self.live.occurring.rows[false].size):
            clause = self.live.occurring.rows[false].data[i]
            if not self.live.is_dead.data[clause] and not self.live.holds_in(self.model, clause):
                best = self.best_in(clause)
                if not best:
                    return False
                self.flip(best)
        self.live.ticks.add(self.live.partners.rows[false].size + 2 * self.live.occurring.rows[false].size)
        return True

    def may_flip(self, literal: int) -> bool:
        return not self.live.values.data[literal] and not self.is_flipped.contains(var(literal))

    def best_in(self, clause: int) -> int:
        """The literal whose negation is in the fewest clauses, or 0."""
        best = fewest = 0
        for at in range(self.live.clauses.starts.data[clause], self.live.clauses.starts.data[clause + 1]):
            literal = self.live.clauses.literals.data[at]
            count = self.live.occurring.rows[neg(literal)].size + self.live.partners.rows[neg(literal)].size
            if self.may_flip(literal) and (not best or count < fewest):
                best, fewest = literal, count
        return best

    def search(self, variables: Ints, start: int, end: int) -> bool:
        """Whether the node has a model. Only the component of these variables can have lost its own."""
        self.engine.assumptions.size = self.engine.cdcl.preferred.size = 0
        for level in range(self.propagator.control.size):
            self.engine.assumptions.push(self.propagator.decision_at(level))
        for i in range(start, end):
            self.engine.cdcl.preferred.push(2 * variables.data[i] + (self.model.data[2 * variables.data[i]] < 0))
        self.live.ticks.add(50 + 2 * (end - start) + self.propagator.control.size)
        if self.engine.work() != outcomes.SATISFIABLE:
            return False
        for i in range(start, end):
            literal = 2 * variables.data[i] + (self.engine.db.values.data[2 * variables.data[i]] < 0)
            self.model.data[literal], self.model.data[neg(literal)] = 1, -1
            is_implied = self.engine.propagator.levels.data[var(literal)] <= self.engine.assumptions.size
            if is_implied and not self.live.values.data[literal]:
                self.propagator.assign(literal, 0)
        self.propagator.propagate()
        return True
