"""A smooth decision-DNNF. A component of one clause is a leaf, which stands for a chain of decisions on its literals.

Invariant: children come before their parents, the last node is the root, and it reaches every node.
"""

from __future__ import annotations

from dpll.tasks.counting.semirings import CLAUSE, LITERALS, OR
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.runtime.ticks import Ticks


class Dnnf:
    def __init__(self) -> None:
        self.kinds = Bytes()
        self.nodes = Clauses(0)
        self.parents = Vectors()
        self.leaves_by_assumption: dict[int, list[int]] = {}  # Assuming a literal can change these leaves.

    def add(self, kind: int, items: list[int], ticks: Ticks) -> None:
        node = self.nodes.count
        if not OR <= kind <= CLAUSE or (kind < LITERALS and items and not 0 <= min(items) <= max(items) < node):
            raise ValueError("the circuit is damaged")
        self.nodes.literals.extend(items)
        self.nodes.close()
        self.kinds.resize(node + 1)
        self.kinds.data[node] = kind
        self.parents.extend_to(node + 1)
        for item in items:
            ticks.add_and_poll(10)
            if kind < LITERALS:
                self.parents.push(item, node)
            else:
                self.leaves_by_assumption.setdefault(-item, []).append(node)
                if kind != LITERALS:
                    self.leaves_by_assumption.setdefault(item, []).append(node)

    def add_reachable(self, kinds: Bytes, nodes: Clauses, root: int, ticks: Ticks) -> None:
        """Copy the part of a recording that its root reaches."""
        numbers = Ints()  # A reachable node gets its new number plus 1.
        numbers.zero(root + 1)
        numbers.data[root] = 1
        for node in range(root, -1, -1):
            if numbers.data[node] and kinds.data[node] < LITERALS:
                for at in range(nodes.starts.data[node], nodes.starts.data[node + 1]):
                    numbers.data[nodes.literals.data[at]] = 1
        for node in range(root + 1):
            if numbers.data[node]:
                items = nodes.clause(node)
                if kinds.data[node] < LITERALS:
                    items = [numbers.data[child] - 1 for child in items]
                self.add(kinds.data[node], items, ticks)
                numbers.data[node] = self.nodes.count
                ticks.add_and_poll(20)

    def listed(self, ticks: Ticks) -> list[tuple[int, list[int]]]:
        listed = []
        for node in range(self.nodes.count):
            ticks.add_and_poll(20 + self.nodes.size_of(node))
            listed.append((self.kinds.data[node], self.nodes.clause(node)))
        return listed

    def has_model(self) -> bool:
        """The circuit of a formula without a model is the empty OR."""
        return self.kinds.data[self.nodes.count - 1] != OR or self.nodes.size_of(self.nodes.count - 1) > 0
