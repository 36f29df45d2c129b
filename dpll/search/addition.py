"""Bounded variable addition (Manthey, Heule and Biere 2012): a new variable replaces a product of clauses by a sum.

Suppose that each of some *factors* a, b, ... forms a clause with each of some *stems* C, D, ... A new variable x then
replaces all of those clauses by (x a), (x b), ... and (¬x C), (¬x D), ... Their resolvents on x are the old clauses,
so the models stay the same on the old variables. The new variables often let the search learn far shorter clauses.
Invariant: `counts` has the number of live clauses of each literal, and its occurrence list has at least those.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.view import ResidualView
from oracles.protocol.proof import TRUE, Proof
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import NoGilTask
from oracles.runtime.vectors import Vectors

LONGEST_FACTORED = 8  # A longer clause stays as it is.
REWARD = 1000  # Each clause that is saved extends the deadline by so many ticks.


class VariableAddition(NoGilTask):
    """`run` changes `clauses`, and `result` then has those that are left, and the view's values as unit clauses."""

    def __init__(self, view: ResidualView, proof: Proof, ticks: int) -> None:
        self.view = view
        self.ticks = self.view.ticks
        self.proof = proof
        self.deadline = self.ticks.total + ticks
        self.clauses = Clauses(self.view.clauses.variables)
        self.is_gone = Bytes()
        self.occurrences = Vectors()  # For each literal: pairs of a clause and its signature.
        self.counts = Ints()
        self.schedule = Heap()  # It holds literals, the most frequent on top.
        self.factors = Ints()
        self.stems = Ints()  # These clauses have the first factor, and each has a twin for every other factor.
        self.twins = (
            Ints()
        )  # Triples of such a clause, another literal, and the clause with that in the factor's place.
        self.tallies = Ints()  # For each literal: how many of the stems it has a twin for.
        self.first_tallies = Ints()
        self.marks = Marks()
        self.is_taken = Marks()
        self.clause = Ints()
        self.witness = Ints()
        self.saved = 0

    def work(self) -> int:
        self.grow(self.clauses.variables)
        for clause in range(self.view.clauses.count):
            self.read(self.view.clauses, clause, 0)
            self.store()
        for literal in range(2, self.counts.size):
            self.reschedule(literal)
        while self.schedule.size and self.ticks.total < self.deadline:
            literal = self.schedule.top()
            if self.counts.data[literal] < self.schedule.scores.data[literal]:
                self.schedule.rescore(literal, self.counts.data[literal])
                continue
            self.schedule.pop()
            self.find_twins(literal)
            while self.add_factor():
                pass
            if saving(self.factors.size, self.stems.size) > 0:
                self.replace()
        return 0

    def grow(self, variables: int) -> int:
        self.clauses.set_variables(variables)
        self.occurrences.extend_to(2 * variables + 2)
        self.counts.resize(2 * variables + 2)
        self.tallies.resize(2 * variables + 2)
        self.first_tallies.resize(2 * variables + 2)
        return self.schedule.grow(2 * variables + 2)

    def reschedule(self, literal: int) -> None:
        if self.counts.data[literal] > 2:
            self.schedule.rescore(literal, self.counts.data[literal])
            self.schedule.insert(literal)

    def read(self, clauses: Clauses, clause: int, omitted: int) -> int:
        """Append the literals of a clause, but for one, to `clause`."""
        for at in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
            if clauses.literals.data[at] != omitted:
                self.clause.push(clauses.literals.data[at])
        return 0

    def store(self) -> int:
        counts = self.counts.data
        signature = 0
        for i in range(self.clause.size):
            signature |= signature_of(self.clause.data[i])
        for i in range(self.clause.size if self.clause.size <= LONGEST_FACTORED else 0):
            counts[self.clause.data[i]] += 1
            self.occurrences.push_pair(self.clause.data[i], self.clauses.count, signature)
        self.clauses.append(self.clause)
        self.is_gone.resize(self.clauses.count)
        self.ticks.add_and_poll(self.clause.size)
        self.clause.size = 0
        return 0

    def flush(self, literal: int) -> None:
        row = self.occurrences.rows[literal].data
        if self.occurrences.rows[literal].size > 2 * self.counts.data[literal]:
            kept = 0
            for at in range(0, self.occurrences.rows[literal].size, 2):
                row[kept] = row[at]
                row[kept + 1] = row[at + 1]
                kept += 2 * (not self.is_gone.data[row[at]])
            self.ticks.add(self.occurrences.rows[literal].size >> 1)
            self.occurrences.rows[literal].size = kept

    def find_twins(self, factor: int) -> int:
        self.factors.size = self.stems.size = self.twins.size = 0
        self.factors.push(factor)
        self.flush(factor)
        for i in range(0, self.occurrences.rows[factor].size, 2):
            self.stems.push(self.occurrences.rows[factor].data[i])
            if self.ticks.total < self.deadline:
                self.find_twins_of(self.occurrences.rows[factor].data[i], factor)
        return 0

    def find_twins_of(self, clause: int, factor: int) -> int:
        """Each twin has the stem's rarest literal. The marks keep a repeated clause from counting twice."""
        self.marks.clear(self.counts.size)
        self.is_taken.clear(self.counts.size)
        rarest = signature = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            literal = self.clauses.literals.data[at]
            if literal != factor:
                self.marks.add(literal)
                signature |= signature_of(literal)
                rarest = literal if not rarest or self.counts.data[literal] < self.counts.data[rarest] else rarest
        self.flush(rarest)
        row = self.occurrences.rows[rarest].data
        for i in range(0, self.occurrences.rows[rarest].size, 2):
            if signature & ~row[i + 1]:
                continue
            twin = row[i]
            self.ticks.add(2)
            other = self.only_unmarked(twin) if self.clauses.size_of(twin) == self.clauses.size_of(clause) else 0
            if other and var(other) != var(factor) and self.is_taken.add(other):
                self.twins.push(clause)
                self.twins.push(other)
                self.twins.push(twin)
        return self.ticks.add_and_poll(4 + (self.occurrences.rows[rarest].size >> 3))

    def only_unmarked(self, clause: int) -> int:
        unmarked = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            if not self.marks.contains(self.clauses.literals.data[at]):
                if unmarked:
                    return 0
                unmarked = self.clauses.literals.data[at]
        return unmarked

    def add_factor(self) -> int:
        """Take the literal that keeps the most stems, if that saves more. Returns 0 if it does not."""
        factor = self.best_factor()
        count = self.tallies.data[factor]
        for at in range(1, self.twins.size, 3):
            self.tallies.data[self.twins.data[at]] = 0
        self.ticks.add_and_poll(self.twins.size)
        if not factor or saving(self.factors.size + 1, count) <= saving(self.factors.size, self.stems.size):
            return 0
        self.factors.push(factor)
        self.keep_stems_of(factor)
        return 1

    def best_factor(self) -> int:
        """Ties go to the literal that shares the most with the first factor, whatever the order of the input."""
        tallies = self.tallies.data
        first_tallies = self.first_tallies.data
        for at in range(1, self.twins.size, 3):
            tallies[self.twins.data[at]] += 1
        for i in range(self.factors.size):
            tallies[self.factors.data[i]] = 0
        best = 0
        for at in range(1, self.twins.size, 3):
            literal = self.twins.data[at]
            if self.factors.size == 1:
                first_tallies[literal] = tallies[literal]
            if tallies[literal] > tallies[best] or (
                tallies[literal] == tallies[best] > 0 and first_tallies[literal] > first_tallies[best]
            ):
                best = literal
        return best

    def keep_stems_of(self, factor: int) -> int:
        """The triples of one stem stand together, so two passes over them suffice."""
        twins = self.twins.data
        self.stems.size = 0
        for at in range(0, self.twins.size, 3):
            if twins[at + 1] == factor:
                self.stems.push(twins[at])
        kept = stem = 0
        for at in range(0, self.twins.size, 3):
            while stem < self.stems.size and self.stems.data[stem] < twins[at]:
                stem += 1
            if stem < self.stems.size and self.stems.data[stem] == twins[at]:
                for i in range(3):
                    twins[kept + i] = twins[at + i]
                kept += 3
        self.twins.size = kept
        return 0

    def new_literal(self) -> int:
        """A written proof may have defined variables of its own, so it gives out the number."""
        literal = self.proof.variables.extension() if self.proof.variables.count else 2 * self.clauses.variables + 2
        self.grow(var(literal))
        return literal

    def replace(self) -> int:
        new = self.new_literal()
        for i in range(self.factors.size):
            self.clause.push(new)
            self.clause.push(self.factors.data[i])
            self.define()
        for i in range(self.stems.size):
            self.clause.push(neg(new))
            self.read(self.clauses, self.stems.data[i], self.factors.data[0])
            self.define()
            self.remove(self.stems.data[i])
        self.marks.clear(self.counts.size)
        for i in range(self.factors.size):
            self.marks.add(self.factors.data[i])
        for at in range(0, self.twins.size, 3):
            if self.marks.contains(self.twins.data[at + 1]):
                self.remove(self.twins.data[at + 2])
        self.saved -= self.factors.size + self.stems.size
        self.deadline += REWARD * saving(self.factors.size, self.stems.size)
        self.reschedule(self.factors.data[0])
        self.reschedule(new)
        self.reschedule(neg(new))
        return 0

    def define(self) -> int:
        """The clause is RAT on its first literal, which is the new one."""
        if self.proof.enabled:
            self.witness.size = 0
            self.witness.push(self.clause.data[0])
            self.witness.push(TRUE)
            self.proof.tracer.redundant(self.clause, self.witness)
        return self.store()

    def remove(self, clause: int) -> None:
        counts = self.counts.data
        if not self.is_gone.data[clause]:
            self.is_gone.data[clause] = 1
            self.saved += 1
            for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                counts[self.clauses.literals.data[at]] -= 1

    def result(self) -> Clauses:
        left = Clauses(self.clauses.variables)
        for literal in range(2, self.view.values.size):
            if self.view.values.data[literal] > 0:
                left.literals.push(literal)
                left.close()
        for clause in range(self.clauses.count):
            if not self.is_gone.data[clause]:
                self.read(self.clauses, clause, 0)
                left.append(self.clause)
                self.clause.size = 0
        return left


def signature_of(literal: int) -> int:
    """Two bits, by which most clauses without the literal are passed over unread."""
    return 1 << literal % 31 | 1 << literal % 29


def saving(factors: int, stems: int) -> int:
    return factors * stems - factors - stems
