"""Lists the groups from which group_cover.py chooses.

A *group* is a list of literals x1 … xm with the branches x1; ¬x1, x2; and so on; and last ¬x1 … ¬xm. That is a tree of
Strahler number 1, so a group costs one level. A branch is *live* if it propagates without a conflict. A group
*determines* the variables that all live branches assign, *satisfies* the clauses that they all satisfy, and *shortens*
those that they all satisfy or leave with two literals. A *plain* group is one variable or one clause, a *chain* is a
path of implications, and a *grown* group is built greedily by propagation.

Invariant: row g of `determined`, `satisfied` and `shortened` belongs to row g of `lists`. A clause is left out of a row
if deleting the variables that the group determines has the same effect on it.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.tasks.hierarchy.upper.chains import Chains
from oracles.cnf.clauses import Clauses
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg, var
from oracles.runtime.random import Random
from oracles.runtime.vectors import Vectors

SAMPLES = 6  # Each random choice for a growing list compares this many variables.
SHORTEST_CHAIN = 12  # Shorter ones are found as well by growing lists.
MOST_NUMBERS = 12_000_000  # All rows together hold about this many numbers at most.
MOST_DETERMINERS = 200  # At most this many groups are indexed for one variable.


class Groups:
    """The view must have no assigned variable, and no clause of fewer than two literals."""

    def __init__(self, view: ResidualView, seed: int) -> None:
        self.view = view
        self.ticks = self.view.ticks
        self.propagator = ClausePropagator(self.view.values, self.ticks)
        self.random = Random(seed)
        self.lists = Clauses(0)
        self.determined = Clauses(0)
        self.satisfied = Clauses(0)
        self.shortened = Clauses(0)
        self.determiners = Vectors()  # For each variable, these groups determine it.
        self.weights = Ints()  # For each variable, this is 1 plus its occurrences in long clauses.
        self.grown = Ints()  # For each variable, this is the most that a grown list determines along with it.
        self.occurring = Ints()  # These variables are in some clause.
        self.cursor = 0  # It runs through `occurring`, and then through the clauses.
        self.literals = Ints()  # This is the current list.
        self.common = Ints()  # All its live branches so far assign these variables.
        self.touched = Ints()  # Those branches shorten these clauses. Each is doubled, plus 1 if not satisfied.
        self.live = 0  # This many of its branches were live so far.
        self.marks = Marks()
        self.open = Ints()  # These are the common variables that are unassigned.
        self.propagator.load(self.view.clauses)
        self.chains = Chains(self.propagator)
        self.view.index()
        starts = self.view.occurrences.starts.data
        self.determiners.extend_to(self.view.clauses.variables + 1)
        self.weights.zero(self.view.clauses.variables + 1)
        self.grown.zero(self.weights.size)
        for variable in range(1, self.weights.size):
            weight = 1
            for at in range(starts[2 * variable], starts[2 * variable + 2]):
                weight += self.view.clauses.size_of(self.view.occurrences.clauses.data[at]) > 2
            self.weights.data[variable] = weight
            if starts[2 * variable] < starts[2 * variable + 2]:
                self.occurring.push(variable)
            self.ticks.add_and_poll(weight)

    def is_full(self) -> bool:
        size = self.determined.literals.size + self.satisfied.literals.size + self.shortened.literals.size
        return size > MOST_NUMBERS

    def list_plain(self, deadline: int, is_cheap: bool) -> int:
        """List each variable and then each long clause. Return 1 once the variables are done, and 2 once all is.

        The cheap way skips the variables that are determined already, and does not look for covered clauses.
        """
        while self.cursor < self.occurring.size + self.view.clauses.count and self.ticks.total < deadline:
            clause = self.cursor - self.occurring.size
            self.literals.size = 0
            if clause < 0:
                if not is_cheap or not self.determiners.rows[self.occurring.data[self.cursor]].size:
                    self.literals.push(2 * self.occurring.data[self.cursor])
            elif self.view.clauses.size_of(clause) > 2 and not self.is_full():
                for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
                    self.literals.push(self.view.clauses.literals.data[at])
            self.cursor += 1
            self.evaluate(not is_cheap)
        return (self.cursor >= self.occurring.size) + (self.cursor == self.occurring.size + self.view.clauses.count)

    def list_chains(self, deadline: int) -> int:
        """List the long paths of implications. Return 1 once none is left."""
        if not self.chains.order.size:
            self.chains.start()
        while self.ticks.total < deadline:
            if self.chains.longest(self.literals) < SHORTEST_CHAIN or self.is_full():
                return 1
            self.evaluate(True)
            if self.live:
                self.chains.cover(self.common)
        return 0

    def list_given(self, literals: list[int]) -> int:
        self.literals.size = 0
        self.literals.extend(literals)
        return 0 if self.is_full() else self.evaluate(True)

    def list_grown(self, deadline: int) -> int:
        while self.ticks.total < deadline and self.occurring.size and not self.is_full():
            self.grow(2 * self.seldom_determined() + self.random.below(2))
        return 0

    def seldom_determined(self) -> int:
        """Of a few random variables, return the one whose best grown list determines the least."""
        best = 0
        for _ in range(SAMPLES):
            variable = self.occurring.data[self.random.below(self.occurring.size)]
            if not best or self.grown.data[variable] < self.grown.data[best]:
                best = variable
        return best

    def predecessor(self, literal: int) -> int:
        """Return a random unmarked literal that implies this one by a binary clause, or 0 if there is none."""
        watches = self.propagator.watches.rows[literal].data
        chosen = count = 0
        for at in range(0, self.propagator.watches.rows[literal].size, 2):
            if watches[at + 1] < 0 and not self.marks.contains(var(watches[at])):
                count += 1
                chosen = chosen if self.random.below(count) else neg(watches[at])
        self.ticks.add_and_poll(2 + (self.propagator.watches.rows[literal].size >> 1))
        return chosen

    def start_of_chain(self, literal: int) -> int:
        """Follow implications backwards, since a list can determine no more than its first literal implies."""
        self.marks.clear(self.weights.size)
        earlier = literal
        while earlier:
            literal = earlier
            self.marks.add(var(literal))
            earlier = self.predecessor(literal)
        return literal

    def is_live_under(self, literal: int) -> int:
        """Open a decision level with this literal, and say whether it propagates without a conflict."""
        is_possible = self.view.values.data[literal] >= 0
        self.propagator.decide(literal)
        return is_possible and not self.propagator.propagate()

    def step_back(self) -> None:
        self.propagator.backtrack(self.propagator.control.size - 1)

    def grow(self, literal: int) -> int:
        """Grow a list from this literal. Each next literal is the one that keeps most of the common variables."""
        is_weighted = self.random.below(2) == 1
        self.literals.size = self.live = 0
        if self.random.below(2):
            literal = self.start_of_chain(literal)
        while literal:
            self.literals.push(literal)
            if self.is_live_under(literal):
                self.filter_common()
            self.step_back()
            literal = self.best_next(is_weighted) if self.is_live_under(neg(literal)) and self.live else 0
        self.propagator.backtrack(0)
        for i in range(self.common.size if self.live else 0):
            self.grown.data[self.common.data[i]] = max(self.grown.data[self.common.data[i]], self.common.size)
        return self.evaluate(True) if self.literals.size > 1 else self.ticks.add_and_poll(10)

    def best_next(self, is_weighted: bool) -> int:
        self.open.size = 0
        for i in range(self.common.size):
            if not self.view.values.data[2 * self.common.data[i]]:
                self.open.push(self.common.data[i])
        best = 0
        highest = -1
        for sample in range(2 * min(self.open.size, SAMPLES)):
            # The first open variables were implied first, so they continue a chain of implications.
            place = sample >> 1 if self.open.size <= SAMPLES or sample < SAMPLES else self.random.below(self.open.size)
            literal = 2 * self.open.data[place] + (sample & 1)
            is_live = self.is_live_under(literal) != 0
            kept = 0
            for i in range(self.open.size):
                if self.view.values.data[2 * self.open.data[i]] or not is_live:
                    kept += self.weights.data[self.open.data[i]] if is_weighted else 1
            self.step_back()
            self.ticks.add(self.open.size >> 1)
            if kept > highest:
                best = literal
                highest = kept
        self.ticks.add(self.common.size >> 1)
        return best

    def filter_common(self) -> int:
        kept = 0
        for i in range(self.common.size if self.live else 0):
            self.common.data[kept] = self.common.data[i]
            kept += self.view.values.data[2 * self.common.data[i]] != 0
        self.common.size = kept
        for i in range(0 if self.live else self.propagator.trail.size):
            self.common.push(var(self.propagator.trail.data[i]))
        self.live += 1
        return self.ticks.add_and_poll(1 + (self.common.size >> 1))

    def evaluate(self, with_clauses: bool) -> int:
        """Keep the current list as a group, unless it is empty or has no live branch."""
        self.live = 0
        self.visit_branches(False)
        if not self.live or not self.literals.size:
            return self.ticks.add_and_poll(1)
        self.marks.clear(self.weights.size + self.view.clauses.count)
        for i in range(self.common.size):
            self.marks.add(self.common.data[i])
            if self.determiners.rows[self.common.data[i]].size < MOST_DETERMINERS:
                self.determiners.push(self.common.data[i], self.lists.count)
        self.live = self.touched.size = 0
        if with_clauses and not self.is_full():
            self.visit_branches(True)
        for i in range(self.touched.size):
            clause = self.touched.data[i] >> 1
            if not self.touched.data[i] & 1:
                self.satisfied.literals.push(clause)
            if self.undetermined(clause) > 2:
                self.shortened.literals.push(clause)
        self.satisfied.close()
        self.shortened.close()
        self.determined.append(self.common)
        return self.lists.append(self.literals)

    def visit_branches(self, for_clauses: bool) -> int:
        for i in range(self.literals.size + 1 if self.literals.size else 0):
            if self.is_live_under(self.literals.data[i] if i < self.literals.size else 0):
                if for_clauses:
                    self.filter_touched()
                else:
                    self.filter_common()
            self.step_back()
            if for_clauses and self.live and not self.touched.size:
                break
            if i < self.literals.size and not self.is_live_under(neg(self.literals.data[i])):
                break
        self.propagator.backtrack(0)
        return 0

    def undetermined(self, clause: int) -> int:
        count = 0
        self.ticks.add(self.view.clauses.size_of(clause) >> 4)
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            count += not self.marks.contains(var(self.view.clauses.literals.data[at]))
        return count

    def list_touched(self) -> int:
        """List the clauses that the first live branch satisfies, or shortens by a variable that is not determined."""
        starts = self.view.occurrences.starts.data
        for i in range(self.propagator.trail.size):
            literal = self.propagator.trail.data[i]
            is_determined = self.marks.contains(var(literal))
            first = literal if is_determined else 2 * var(literal)
            for at in range(starts[first], starts[first + 2 - is_determined]):
                clause = self.view.occurrences.clauses.data[at]
                if self.marks.add(self.weights.size + clause) and self.undetermined(clause) > 1:
                    self.touched.push(2 * clause)
            self.ticks.add_and_poll(2 * (starts[first + 2 - is_determined] - starts[first]))
        return 0

    def filter_touched(self) -> int:
        if not self.live:
            self.list_touched()
        self.live += 1
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        kept = 0
        for i in range(self.touched.size):
            clause = self.touched.data[i] >> 1
            satisfied = unassigned = 0
            self.ticks.add((starts[clause + 1] - starts[clause]) >> 4)
            for at in range(starts[clause], starts[clause + 1]):
                satisfied |= values[literals[at]] > 0
                unassigned += values[literals[at]] == 0
            self.touched.data[kept] = self.touched.data[i] | (1 - satisfied)
            kept += satisfied | (unassigned <= 2 and starts[clause + 1] - starts[clause] > 2)
        self.ticks.add_and_poll(2 * self.touched.size)
        self.touched.size = kept
        return 0
