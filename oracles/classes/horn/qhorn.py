"""Recognises and solves q-Horn residuals in linear time (Boros, Hammer and Sun 1994).

A formula is q-Horn if its literals can weigh 0, ½ or 1 so that x and ¬x weigh 1 together, and no clause weighs more.
S_B is the 2-CNF of `renaming_encodings`. A literal that shares a strong component of S_B with its negation must weigh
½. The others get 0 or 1 by the order of the components, so only a clause with three halves is outside the class.
Invariant: the witness is some pairs of S_B, and then three literals of one clause. Each of those fails in the pairs,
and so cannot weigh 0.
"""

from __future__ import annotations

from oracles.classes.horn.renaming_encodings import PIECES, RenamingEncoding
from oracles.classes.horn.rh_prop import RHProp
from oracles.classes.two_sat.binsat import BinSatDecider
from oracles.classes.two_sat.failed_literals import FailedLiterals
from oracles.cnf.clauses import Clauses
from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.scc import Tarjan
from oracles.cnf.view import ResidualView, unassigned
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes

PROBE_TICKS = 4000


class QHornDecider(Decider):
    def __init__(self, view: ResidualView) -> None:
        Decider.__init__(self, view)
        self.rh_prop = RHProp(view)
        self.pairs = RenamingEncoding(view)
        self.graph = ImplicationGraph()
        self.tarjan = Tarjan(self.graph, view.ticks)
        self.halves = BinSatDecider(ResidualView(Clauses(0), unassigned(0), view.ticks))
        self.failed_literals = FailedLiterals(view)
        self.cursor = 0

    def decide(self) -> int:
        """Make the literals of weight 0 true. Only clauses of two halves are left then, and BinSat solves those."""
        if not self.recognise():
            return outcomes.OUTSIDE
        self.halves.view.empty(self.view.clauses.variables)
        for clause in range(self.view.clauses.count):
            if self.pairs.gather(clause) == 2 and self.keep_halves() == 2:
                self.halves.view.clauses.append(self.pairs.clause)
        self.model.size = 0
        for literal in range(2, 2 * self.view.clauses.variables + 2):
            if self.view.values.data[literal] == 0 and self.tarjan.value_of(literal) > 0:
                self.model.push(literal)
        if self.halves.decide() == outcomes.UNSATISFIABLE:
            self.failed_literal = self.halves.failed_literal
            return outcomes.UNSATISFIABLE
        self.model.append_all(self.halves.model)
        return outcomes.SATISFIABLE

    def explain(self) -> int:
        self.because.size = 0
        return self.failed_literals.explain(self)

    def recognise(self) -> int:
        self.rh_prop.begin_node()
        if self.probe():
            return 0
        self.pairs.encode(PIECES)
        self.graph.link(self.pairs.ends, self.pairs.variables, self.ticks)
        self.tarjan.find()
        for clause in range(self.view.clauses.count):
            if self.pairs.gather(clause) > 2 and self.keep_halves() > 2:
                self.cursor = clause
                return not self.find_three_halves(clause, -1)
        return 1

    def weight_of(self, variable: int) -> int:
        return 1 - self.tarjan.value_of(2 * variable)

    def keep_halves(self) -> int:
        """Drop the gathered literals that do not weigh ½, and return how many are left."""
        literals = self.pairs.clause.data
        kept = 0
        for i in range(self.pairs.clause.size):
            literals[kept] = literals[i]
            kept += self.tarjan.value_of(literals[i]) == 0
        self.pairs.clause.size = kept
        return kept

    def probe(self) -> int:
        """Far from the class nearly any long clause is a witness, so try a few before the complete test."""
        size = self.view.clauses.literals.size
        deadline = self.ticks.total + min(PROBE_TICKS + (size >> 4), 2 * size)
        while self.ticks.total < deadline:
            self.cursor = self.cursor + 1 if self.cursor + 1 < self.view.clauses.count else 0
            if self.pairs.gather(self.cursor) > 2 and self.find_three_halves(self.cursor, deadline):
                return 1
        return 0

    def find_three_halves(self, clause: int, deadline: int) -> int:
        """Returns 1, and writes the witness, if three of the gathered literals fail in S_B."""
        literals = self.pairs.clause.data
        self.witness.size = 0
        failed = 0
        for i in range(self.pairs.clause.size):
            self.rh_prop.forget()
            if self.rh_prop.propagate(literals[i], deadline):
                self.rh_prop.add_conflict_to_witness(self, True)
                literals[failed] = literals[i]
                failed += 1
                if failed == 3:
                    for j in range(3):
                        self.add_to_witness(clause, literals[j])
                    return 1
        return 0
