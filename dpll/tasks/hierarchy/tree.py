"""A growing decision tree, stored in preorder: a literal, the tree under it, the tree under its negation. 0 is a leaf.

Invariant: `nodes` is the tree so far, unless it has reached `MOST_NODES`. Later nodes are then dropped, so the tree is
whole again only if the search cuts it back below that size.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.propagator import ClausePropagator
from oracles.protocol.decider import Decider, Recognition
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints

MOST_NODES = 5_000_000


def strahler_of_node(one: int, other: int) -> int:
    """Combine the Strahler numbers of two branches. A branch that propagation makes needless has the number -1."""
    return one + 1 if one == other >= 0 else max(one, other)


class Tree:
    """The first satisfiable leaf sets `model`, so a complete tree without a model refutes the formula."""

    def __init__(self, decider: Decider) -> None:
        self.view = decider.view
        self.propagator = ClausePropagator(self.view.values, self.view.ticks)
        self.deciding = TheoryDispatcher(self.view, [decider])
        self.recognising = TheoryDispatcher(self.view, [Recognition(decider)])
        self.nodes = Ints()
        self.model = Bytes()

    def add(self, node: int) -> int:
        return self.nodes.push(node) if self.nodes.size < MOST_NODES else 0

    def is_whole(self) -> bool:
        return self.nodes.size < MOST_NODES

    def conflicts(self) -> int:
        """Propagate; on a conflict, add a leaf and return 1."""
        if not self.propagator.propagate():
            return 0
        self.add(0)
        return 1

    def reaches_base(self) -> int:
        """If the residual is in the base, add a leaf and return 1."""
        self.view.ticks.add_and_poll(2)
        outcome = self.recognising.work() if self.model.size else self.deciding.work()
        if outcome == outcomes.OUTSIDE:
            return 0
        if outcome == outcomes.SATISFIABLE and not self.model.size:
            self.model.append_all(self.view.values)
            for i in range(self.deciding.literals.size):
                self.model.data[self.deciding.literals.data[i]] = 1
        self.add(0)
        return 1
