"""Writes out S_B, the 2-CNF which says that at most one literal of each clause is false. Its models are the renamings.

Solving it with BinSat finds a renaming (Lewis 1978, Aspvall 1980). All encodings here have the same implications
among the formula's own literals.
"""

from __future__ import annotations

from oracles.classes.two_sat.binsat import TempPropUnit
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints

PIECES = 0  # This writes all pairs within pieces of four literals. It is linear, and the smallest for short clauses.
LEWIS = 1  # This writes all pairs, which is quadratic.
ASPVALL = 2  # This writes a chain of new variables, with 3k - 4 pairs for k literals.


class RenamingEncoding:
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.ends = Ints()  # It holds the two literals of each binary clause.
        self.variables = 0  # This counts the view's variables and the new ones.
        self.clause = Ints()

    def encode(self, encoding: int) -> int:
        self.ends.size = 0
        self.variables = self.view.clauses.variables
        for clause in range(self.view.clauses.count):
            if self.gather(clause) < 2:
                continue
            if encoding == LEWIS or self.clause.size == 2:
                self.all_pairs(0, self.clause.size)
            elif encoding == ASPVALL:
                self.chain()
            else:
                self.in_pieces()
        return 0

    def gather(self, clause: int) -> int:
        """Put a clause's unassigned literals into `clause`, none if it is satisfied, and return how many they are."""
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        self.view.ticks.add_and_poll(1 + starts[clause + 1] - starts[clause])
        self.clause.size = 0
        for at in range(starts[clause], starts[clause + 1]):
            if values[literals[at]] > 0:
                self.clause.size = 0
                break
            if values[literals[at]] == 0:
                self.clause.push(literals[at])
        return self.clause.size

    def add(self, one: int, other: int) -> int:
        if self.ends.size > 2147483000 or self.variables > 1073741000:
            self.refuse()
        self.ends.push(one)
        return self.ends.push(other)

    def refuse(self) -> int:
        raise MemoryError("the encoding of this formula would have more than 2^30 binary clauses or variables")

    def all_pairs(self, start: int, end: int) -> int:
        for i in range(start, end):
            for j in range(i + 1, end):
                self.add(self.clause.data[i], self.clause.data[j])
            self.view.ticks.add_and_poll(end - i)
        return 0

    def in_pieces(self) -> int:
        """A new variable stands for the rest of the clause, and its negation for the piece that is cut off."""
        literals = self.clause.data
        start = 0
        while self.clause.size - start > 4:
            self.variables += 1
            self.all_pairs(start, start + 3)
            for i in range(start, start + 3):
                self.add(literals[i], 2 * self.variables)
            start += 2
            literals[start] = 2 * self.variables + 1
        return self.all_pairs(start, self.clause.size)

    def chain(self) -> int:
        """The i-th new variable is true if one of the first i literals is false."""
        literals = self.clause.data
        for i in range(self.clause.size - 1):
            self.variables += 1
            self.add(literals[i], 2 * self.variables)
            self.add(2 * self.variables + 1, literals[i + 1])
            if i:
                self.add(2 * self.variables - 1, 2 * self.variables)
        return 0


class EncodedRenaming(Decider):
    def __init__(self, view: ResidualView, is_linear: bool) -> None:
        Decider.__init__(self, view)
        self.is_linear = is_linear
        self.pairs = RenamingEncoding(view)
        self.binsat = TempPropUnit(view.ticks)

    def decide(self) -> int:
        self.pairs.encode(ASPVALL if self.is_linear else LEWIS)
        self.binsat.graph.link(self.pairs.ends, self.pairs.variables, self.ticks)
        if self.binsat.assign_all(self.pairs.variables):
            return outcomes.OUTSIDE
        for variable in range(1, self.view.clauses.variables + 1):
            if self.binsat.states.data[2 * variable] > 0:
                self.model.push(2 * variable)
        return outcomes.SATISFIABLE
