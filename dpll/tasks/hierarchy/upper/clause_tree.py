"""Shows level 1 by the tree that tries the literals of one long clause in turn: x1; ¬x1, x2; and so on.

Each first branch satisfies the clause. So once the other clauses are in the base, all later first branches are too,
since the base is closed under assignment. They need neither propagation nor a test, which would each cost as much as
the whole formula. They are skipped only after a model was found, so that a complete tree without one still refutes.

Invariant: the trail holds the negations of the literals tried so far, each of which has a leaf as its first branch.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.tree import Tree
from oracles.protocol.decider import Decider
from oracles.runtime.literals import neg
from oracles.runtime.ticks import NoGilTask

MOST_TRIED = 4  # At most this many clauses are tried.


class ClauseTree(NoGilTask):
    """`run` returns 1 if it has completed the tree. `others` is a decider of the base on an empty view of its own."""

    def __init__(self, tree: Tree, others: Decider) -> None:
        self.tree = tree
        self.view = self.tree.view
        self.ticks = self.view.ticks
        self.propagator = self.tree.propagator
        self.others = others

    def work(self) -> int:
        self.propagator.load(self.view.clauses)
        tried = 0
        for clause in range(self.view.clauses.count):
            if tried < MOST_TRIED and 2 * self.view.clauses.size_of(clause) > self.view.clauses.longest:
                tried += 1
                if self.branches_on(clause):
                    return 1
                self.propagator.backtrack(0)
                self.tree.nodes.size = 0
        return 0

    def branches_on(self, clause: int) -> int:
        tested = 0
        needs_tests = True
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[at]
            if self.view.values.data[literal] > 0:
                break
            if self.view.values.data[literal] < 0:
                continue
            self.tree.add(literal)
            if not needs_tests:
                self.tree.add(0)
            elif not self.is_leaf(literal):
                return 0
            self.propagator.decide(neg(literal))
            if self.tree.conflicts():
                return 1
            tested += needs_tests
            # The other clauses are tested after 4, 8, 16 and so on leaves.
            if needs_tests and self.tree.model.size and tested > 2 and not tested & (tested - 1):
                needs_tests = not self.are_others_in_base(clause)
        return self.tree.reaches_base()

    def is_leaf(self, literal: int) -> int:
        self.propagator.decide(literal)
        is_leaf = self.tree.conflicts() != 0 or self.tree.reaches_base() != 0
        self.propagator.backtrack(self.propagator.control.size - 1)
        return is_leaf

    def are_others_in_base(self, omitted: int) -> int:
        self.others.view.empty(self.view.clauses.variables)
        for clause in range(self.view.clauses.count):
            if clause != omitted:
                self.view.add_remainder(clause, self.others.view.clauses)
        return self.others.recognise()
