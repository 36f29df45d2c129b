"""Lemmas with costs, and how each was derived.

A clause C has *cost* h if the formula under ¬C has at most the level h; C need not follow from the formula. A leaf's
clause costs 0. The cost of a learned clause comes from its *chain*: the lemmas that become unit under its negation, and
the one that is false at the end. Each unit lemma is a node of a decision tree, with that lemma's tree as its one branch
and the rest of the chain as the other. So the costs are combined from the end backwards, as Strahler numbers are: two
equal costs give one more, and otherwise the higher one counts. A chain with the costs 1, 0, 0 gives 1 and then 2.

The *root lemmas* are those that were unit at the root, and so fixed a literal there.

Invariant: a lemma is in the propagator's arena, behind its number, and its rank is its cost plus 1.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.propagator import ClausePropagator
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import var
from oracles.runtime.radix_sort import RadixSort

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from oracles.cnf.var_map import VarMap


def joined(one: int, other: int) -> int:
    """The Strahler number of a node from those of its branches. An original clause's -1 needs no branch."""
    return one + 1 if one == other >= 0 else max(one, other)


class Derivation:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.arena = self.propagator.arena
        self.lemmas = Ints()  # references
        self.chains = Clauses(0)  # for each: the lemmas that become unit and then false; a leaf has just itself
        self.root_lemmas = Ints()
        self.root_times = Ints()  # for each root lemma: how many lemmas there were when it fixed its literal
        self.fixed = 0  # this much of the root's trail was looked at
        self.highest_root_cost = -1
        self.marks = Marks()
        self.stack = Ints()
        self.chain = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()

    def cost_of(self, reason: int) -> int:
        return (self.arena.data[reason + layout.INFO] >> layout.RANK_SHIFT) - 1 if reasons.clause_of(reason) else -1

    def add(self, literals: Ints, price: int) -> int:
        self.arena.push(self.lemmas.size)
        lemma = self.propagator.allocate(literals, (price + 1) << layout.RANK_SHIFT | layout.USED)
        self.lemmas.push(lemma)
        self.chains.close()
        return lemma

    def add_leaf(self, literals: Ints) -> int:
        self.chains.literals.push(self.lemmas.size)
        return self.add(literals, 0)

    def add_learned(self, literals: Ints, conflict: int) -> int:
        """Add a learned clause with its cost. Call it before backtracking, since the chain is read from the trail."""
        self.collect_chain(literals, conflict)
        arena = self.arena.data
        price = -1 if self.cost_of(conflict) >= 0 else 0  # a false original clause is a leaf, and ties with a cost of 0
        for i in range(self.chain.size - 1, -1, -1):
            price = joined(price, self.cost_of(self.chain.data[i]))
        for i in range(self.chain.size):
            self.chains.literals.push(arena[self.chain.data[i] - 1])
            arena[self.chain.data[i] + layout.INFO] |= layout.USED
        return self.add(literals, price)

    def collect_chain(self, literals: Ints, conflict: int) -> int:
        """The lemmas between these literals and the conflict, in the order of the trail."""
        self.marks.clear(self.propagator.variables + 1)
        for i in range(literals.size):
            self.marks.add(var(literals.data[i]))
        self.chain.size = self.keys.size = self.stack.size = 0
        self.follow(conflict, 2147483647)
        while self.stack.size:
            variable = self.stack.pop()
            self.follow(self.propagator.reason_of(variable), self.propagator.positions.data[variable])
        return self.sorter.sort(self.chain, self.keys)

    def follow(self, reason: int, position: int) -> int:
        assert reason, "a decision is missing from the learned clause"
        if self.cost_of(reason) >= 0:
            self.chain.push(reason)
            self.keys.push(position)
        size = reasons.size_of(self.arena, reason)
        for i in range(size):
            self.reach(var(reasons.literal_at(self.arena, reason, i)))
        self.propagator.ticks.add(0 if reasons.is_binary(reason) else 2 + (size >> 1))
        return 0

    def reach(self, variable: int) -> int:
        if not self.marks.contains(variable) and self.propagator.levels.data[variable]:
            self.marks.add(variable)
            self.stack.push(variable)
        return 0

    def collect_root_lemmas(self) -> int:
        """Add the lemmas that have fixed a literal since the last call. The search must be at the root."""
        while self.fixed < self.propagator.trail.size:
            reason = self.propagator.reason_of(var(self.propagator.trail.data[self.fixed]))
            self.fixed += 1
            if self.cost_of(reason) >= 0:
                self.root_lemmas.push(reason)
                self.root_times.push(self.lemmas.size)
                self.highest_root_cost = max(self.highest_root_cost, self.cost_of(reason))
        return 0

    def bound(self, rest: int) -> int:
        """A bound on the level, given the bound `rest` for the residual under the literals fixed at the root."""
        for i in range(self.root_lemmas.size - 1, -1, -1):
            rest = joined(rest, self.cost_of(self.root_lemmas.data[i]))
        return rest

    def last_cost(self) -> int:
        return self.cost_of(self.lemmas.data[self.lemmas.size - 1])

    def mark_needed(self, needed: Bytes, keeps_last: bool) -> int:
        """Returns about how many numbers their certificate holds."""
        needed.zero(self.lemmas.size)
        if keeps_last:
            needed.data[self.lemmas.size - 1] = 1
        for i in range(self.root_lemmas.size):
            needed.data[self.arena.data[self.root_lemmas.data[i] - 1]] = 1
        size = 0
        for lemma in range(self.lemmas.size - 1, -1, -1):
            if needed.data[lemma]:
                size += 8 + self.arena.data[self.lemmas.data[lemma] + layout.SIZE] + self.chains.size_of(lemma)
                for at in range(self.chains.starts.data[lemma], self.chains.starts.data[lemma + 1]):
                    needed.data[self.chains.literals.data[at]] = 1
        return size

    def size(self, keeps_last: bool) -> int:
        return self.mark_needed(Bytes(), keeps_last)

    def steps(self, var_map: VarMap, keeps_last: bool) -> list[Any]:
        """For a certificate, without the lemmas that the end does not need."""
        needed, numbers = Bytes(), Ints()
        self.mark_needed(needed, keeps_last)
        numbers.zero(self.lemmas.size)
        steps: list[Any] = []
        fixed = kept = 0
        for lemma in range(self.lemmas.size):
            if needed.data[lemma]:
                numbers.data[lemma] = kept
                kept += 1
                first = self.lemmas.data[lemma] + layout.FIRST
                end = first + self.arena.data[first - layout.FIRST + layout.SIZE]
                clause = [var_map.to_external(self.arena.data[at]) for at in range(first, end)]
                start, end = self.chains.starts.data[lemma], self.chains.starts.data[lemma + 1]
                chain = [numbers.data[self.chains.literals.data[at]] for at in range(start, end)]
                steps.append([clause] if chain == [kept - 1] else [clause, chain])
            while fixed < self.root_lemmas.size and self.root_times.data[fixed] == lemma + 1:
                steps.append(numbers.data[self.arena.data[self.root_lemmas.data[fixed] - 1]])
                fixed += 1
        return steps
