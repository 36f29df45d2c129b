"""Finds the backbone, the literals that are true in every model. A candidate is a literal that all models so far share.
It is in the backbone exactly if the clauses have no model with its negation.

The search prefers the negations of all candidates, so that one model removes many. Where that fails, as in an
exactly-one constraint, a `Rotation` removes them by small changes to the latest model.
Invariant: the backbone consists of `found` and some of the `candidates`.
"""

from __future__ import annotations

from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.tasks.backbone.rotation import Rotation
from oracles.cnf.var_map import VarMap
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.ticks import NoGilTask


class Backbone(NoGilTask):
    """`run` returns 0 if the assumptions have no model, or else 1 and fills `found`. It overwrites the preferences."""

    def __init__(self, engine: IncrementalCdcl, var_map: VarMap, budget: int = 1 << 62) -> None:
        """It gives up once it has found nothing for `budget` ticks, and `found` may then lack some literals."""
        self.ticks = engine.ticks
        self.engine = engine
        self.cdcl = self.engine.cdcl
        self.var_map = var_map
        self.candidates = Ints()
        self.is_candidate = Bytes()  # It is indexed by variable.
        self.found = Ints()
        self.fixed = Ints()  # It holds `found`, and also the hidden literals that the assumptions propagate.
        self.model = self.engine.model
        self.rotation = Rotation(self.engine.source, self.candidates, self.is_candidate, self.ticks)
        self.budget = budget
        self.deadline = 0

    def work(self) -> int:
        if self.engine.work() != outcomes.SATISFIABLE:
            return 0
        self.list_candidates()
        self.engine.freeze(self.candidates)
        self.filter_candidates()
        self.deadline = self.ticks.total + self.budget
        while self.candidates.size and self.ticks.total < self.deadline:
            self.test_candidate(self.candidates.pop())
        return 1

    def list_candidates(self) -> int:
        """Take the candidates from the first model. A literal that the assumptions propagate is found at once."""
        self.is_candidate.zero(self.engine.source.variables + 1)
        for variable in range(1, self.engine.source.variables + 1):
            literal = 2 * variable + (self.model.data[2 * variable] <= 0)
            is_shown = variable <= self.var_map.count and self.var_map.to_external(literal) != 0
            if self.is_propagated(literal):
                self.fixed.push(literal)
                if is_shown:
                    self.found.push(literal)
            elif is_shown:
                self.candidates.push(literal)
                self.is_candidate.data[variable] = 1
            self.ticks.poll_every(variable)
        return 0

    def is_propagated(self, literal: int) -> bool:
        """Whether a literal is true on the levels of the assumptions. The last search must have found a model."""
        is_true = self.engine.propagator.values.data[literal] > 0
        return is_true and self.engine.propagator.levels.data[var(literal)] <= self.engine.assumptions.size

    def test_candidate(self, candidate: int) -> int:
        before = self.ticks.total
        self.is_candidate.data[var(candidate)] = 0
        self.engine.assumptions.push(neg(candidate))
        has_model = self.engine.work() == outcomes.SATISFIABLE
        self.engine.assumptions.size -= 1
        if not has_model:
            self.found.push(candidate)
            self.fixed.push(candidate)
            self.deadline = self.ticks.total + self.budget
            return 0
        removed = 1 + self.filter_candidates()
        cost = self.ticks.total - before + self.engine.source.variables
        if self.candidates.size and self.rotation.is_due(cost):
            self.rotation.rotate(self.model, self.fixed, candidate, cost // removed, self.deadline)
            self.filter_candidates()
        return 0

    def filter_candidates(self) -> int:
        """Drop the candidates that the latest model or a rotation has ruled out, and return their number."""
        self.cdcl.preferred.size = 0
        kept = 0
        for i in range(self.candidates.size):
            candidate = self.candidates.data[i]
            if self.is_candidate.data[var(candidate)] and (self.model.data[strip(candidate)] > 0) != sign(candidate):
                self.candidates.data[kept] = candidate
                kept += 1
                self.cdcl.preferred.push(neg(candidate))
            else:
                self.is_candidate.data[var(candidate)] = 0
        removed = self.candidates.size - kept
        self.candidates.size = kept
        self.ticks.add_and_poll(kept)
        return removed
