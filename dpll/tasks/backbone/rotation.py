"""Model rotation rules out candidates for the backbone by making small changes to a model, without a search.

Each input of an exactly-one constraint is true in one model only, so searches alone need n models of n literals. But
the model for one input differs little from that for the next. After each change, the candidates nearest to it in the
clauses are tried first, and random ones when none of those is left.
Invariant: a variable stops being a candidate only when a model gives it its other value. Fruitless work stays within a
share of the searches' ticks.
"""

from __future__ import annotations

from dpll.tasks.backbone.repair import ModelRepair
from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg, var
from oracles.runtime.random import Random
from oracles.runtime.ticks import Ticks

LEAST_BUDGET = 200  # One repair may always take this many ticks.
SETUP_DELAY = 100  # The searches first spend this many ticks for each literal, so that the set-up costs little.
NEIGHBOURS = 4  # This many nearby candidates are tried after a change.
WIDEST_LINK = 16  # A longer clause does not make its variables neighbours.
LARGEST_RATIO = 32  # Even a fruitless rotation earns one tick for this many ticks of search.


class Rotation:
    def __init__(self, clauses: Clauses, candidates: Ints, is_candidate: Bytes, ticks: Ticks) -> None:
        self.clauses = clauses
        self.candidates = candidates  # It may still hold literals that are ruled out.
        self.is_candidate = is_candidate  # It is indexed by variable.
        self.ticks = ticks
        self.occurrences = Occurrences()
        self.repair = ModelRepair(clauses, self.occurrences, is_candidate, ticks)
        self.random = Random(0)
        self.next = Ints()  # These variables are tried next. The nearest one is last.
        self.reached = Ints()
        self.is_reached = Marks()
        self.fixed = 0  # This many literals of the backbone are locked in `repair`.
        self.budget = LEAST_BUDGET
        self.ratio = 1  # The rotation earns one tick of credit for this many ticks of search.
        self.credit = -SETUP_DELAY * self.clauses.literals.size

    def is_due(self, cost: int) -> bool:
        """Earn credit for the ticks of a search that found a model, and tell whether it suffices for a rotation."""
        self.credit += cost // self.ratio
        return self.credit > self.clauses.variables

    def rotate(self, model: Bytes, fixed: Ints, seed: int, worth: int, end: int) -> int:
        """Rule out candidates, beginning near the literal `seed`, until the credit is spent or the ticks reach `end`.

        Each success earns `worth` ticks, which is about what the searches need to rule out one candidate.
        """
        if not self.occurrences.built:
            self.occurrences.build(self.clauses, self.ticks)
            self.repair.start()
        before = self.ticks.total
        self.repair.adopt(model)
        while self.fixed < fixed.size:
            self.repair.fix(fixed.data[self.fixed])
            self.fixed += 1
        self.next.size = 0
        self.budget = LEAST_BUDGET
        self.begin_neighbourhood()
        self.reach(var(seed))
        self.push_neighbours()
        deadline = self.ticks.total + self.credit
        removed = 0
        while self.candidates.size and self.ticks.total < min(deadline, end):
            gained = self.try_variable(self.next.pop() if self.next.size else self.random_variable())
            removed += gained
            deadline = min(deadline + gained * worth, self.ticks.total + self.credit)
        has_paid = removed * worth > self.ticks.total - before
        self.ratio = 1 if has_paid else min(2 * self.ratio, LARGEST_RATIO)
        self.credit = min(deadline - self.ticks.total, 0)
        return 0

    def random_variable(self) -> int:
        """Draw from the list of candidates, and remove the entry if it has been ruled out."""
        place = self.random.below(self.candidates.size)
        variable = var(self.candidates.data[place])
        if not self.is_candidate.data[variable]:
            self.candidates.data[place] = self.candidates.data[self.candidates.size - 1]
            self.candidates.size -= 1
        return variable

    def try_variable(self, variable: int) -> int:
        """Try to flip a variable, and return the number of candidates that this rules out.

        The budget rises while repairs run out of it, and falls back to twice the cost of those that succeed.
        """
        self.ticks.add_and_poll(1)
        before = self.ticks.total
        current = 2 * variable + self.repair.values.data[2 * variable + 1]
        if not self.is_candidate.data[variable]:
            return 0
        if not self.repair.make_true(neg(current), self.budget):
            if self.ticks.total - before > self.budget and self.budget < self.credit >> 2:
                self.budget += self.budget >> 3
            return 0
        self.budget = max(LEAST_BUDGET, 2 * (self.ticks.total - before), self.budget >> 1)
        removed = 0
        self.begin_neighbourhood()
        for i in range(self.repair.trail.size):
            flipped = var(max(self.repair.trail.data[i], 0))
            if flipped:
                removed += self.is_candidate.data[flipped]
                self.is_candidate.data[flipped] = 0
                self.reach(flipped)
        self.push_neighbours()
        return removed

    def begin_neighbourhood(self) -> int:
        self.reached.size = 0
        return self.is_reached.clear(self.clauses.variables + 1)

    def reach(self, variable: int) -> int:
        """Returns 1 for a candidate that was not reached before."""
        if not self.is_reached.add(variable):
            return 0
        self.reached.push(variable)
        return self.is_candidate.data[variable]

    def push_neighbours(self) -> int:
        """Search breadth first from the reached variables, for no longer than a repair may take."""
        deadline = self.ticks.total + self.budget
        starts = self.occurrences.starts.data
        found = done = 0
        while done < self.reached.size and found < NEIGHBOURS and self.ticks.total < deadline:
            first = starts[2 * self.reached.data[done]]
            end = min(starts[2 * self.reached.data[done] + 2], first + WIDEST_LINK)
            done += 1
            for at in range(first, end):
                found += self.reach_clause(self.occurrences.clauses.data[at])
        for i in range(self.reached.size - 1, -1, -1):
            if self.is_candidate.data[self.reached.data[i]]:
                self.next.push(self.reached.data[i])
        return 0

    def reach_clause(self, clause: int) -> int:
        size = self.clauses.size_of(clause) if self.clauses.size_of(clause) <= WIDEST_LINK else 0
        found = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause] + size):
            found += self.reach(var(self.clauses.literals.data[at]))
        self.ticks.add(1 + size)
        return found
