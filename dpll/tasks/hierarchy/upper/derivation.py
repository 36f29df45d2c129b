"""Nogoods, their costs, and how each was derived. Certificates and the output that users see call them "lemmas".

A *nogood* of *cost* h is a clause C such that the formula under ¬C has at most the level h. It marks a part of the
search space as dealt with, and unlike a learned clause of CDCL it need not follow from the formula. If the residual
under ¬C is in the base, C is a *leaf* and costs 0. The cost of a learned nogood comes from its *chain*: the nogoods
that become unit under its negation, and the one that is false at the end. Each unit nogood is a node of a decision
tree, with its own tree as one branch and the rest of the chain as the other. So the costs are combined from the end
backwards, as Strahler numbers are: two equal costs give one more, and otherwise the higher one counts.

For example, let (a b) cost 1, and let (¬b c) and (¬b ¬c) cost 0. Under ¬a the first two become unit and the third is
false. The last two costs are equal and give 1, which equals the first and gives 2. So the nogood (a) costs 2.

The *root nogoods* are those that were unit at the root, and so fixed a literal there.
Invariant: a nogood is in the propagator's arena, right behind its number, and its rank is its cost plus 1.
"""

from __future__ import annotations

from typing import Any

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.propagator import ClausePropagator
from dpll.tasks.hierarchy.tree import strahler_of_node
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import var
from oracles.runtime.radix_sort import RadixSort


class Derivation:
    def __init__(self, propagator: ClausePropagator) -> None:
        self.propagator = propagator
        self.arena = self.propagator.arena
        self.nogoods = Ints()  # These are their references, by number.
        self.chains = Clauses(0)  # Row i has the numbers in the chain of nogood i. A leaf has only its own.
        self.root_nogoods = Ints()
        self.root_times = Ints()  # This is how many nogoods there were when each root nogood fixed its literal.
        self.fixed = 0  # The root nogoods have been collected from this much of the trail.
        self.highest_root_cost = -1
        self.marks = Marks()
        self.stack = Ints()
        self.chain = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()

    def cost_of(self, reason: int) -> int:
        """An original clause has the cost -1, since propagation needs no branch for it."""
        return (self.arena.data[reason + layout.INFO] >> layout.RANK_SHIFT) - 1 if reasons.clause_of(reason) else -1

    def add(self, literals: Ints, cost: int) -> int:
        self.arena.push(self.nogoods.size)
        nogood = self.propagator.allocate(literals, (cost + 1) << layout.RANK_SHIFT | layout.USED)
        self.nogoods.push(nogood)
        self.chains.close()
        return nogood

    def add_leaf(self, literals: Ints) -> int:
        self.chains.literals.push(self.nogoods.size)
        return self.add(literals, 0)

    def add_learned(self, literals: Ints, conflict: int) -> int:
        """Add a learned clause with its cost. Call it before backtracking, since the chain is read from the trail."""
        self.collect_chain(literals, conflict)
        arena = self.arena.data
        cost = -1 if self.cost_of(conflict) >= 0 else 0  # A false original clause is a leaf, so here it costs 0.
        for i in range(self.chain.size - 1, -1, -1):
            cost = strahler_of_node(cost, self.cost_of(self.chain.data[i]))
        for i in range(self.chain.size):
            self.chains.literals.push(arena[self.chain.data[i] - 1])
            arena[self.chain.data[i] + layout.INFO] |= layout.USED
        return self.add(literals, cost)

    def collect_chain(self, literals: Ints, conflict: int) -> int:
        """Collect the nogoods between these literals and the conflict, in the order of the trail."""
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
            variable = var(reasons.literal_at(self.arena, reason, i))
            if self.propagator.levels.data[variable] and self.marks.add(variable):
                self.stack.push(variable)
        self.propagator.ticks.add(0 if reasons.is_binary(reason) else 2 + (size >> 1))
        return 0

    def collect_root_nogoods(self) -> int:
        """Add the nogoods that have fixed a literal since the last call. The search must be at the root."""
        while self.fixed < self.propagator.trail.size:
            reason = self.propagator.reason_of(var(self.propagator.trail.data[self.fixed]))
            self.fixed += 1
            if self.cost_of(reason) >= 0:
                self.root_nogoods.push(reason)
                self.root_times.push(self.nogoods.size)
                self.highest_root_cost = max(self.highest_root_cost, self.cost_of(reason))
        return 0

    def bound(self, rest: int) -> int:
        """Return a bound on the level, given the bound `rest` for the residual under the literals fixed at the root."""
        for i in range(self.root_nogoods.size - 1, -1, -1):
            rest = strahler_of_node(rest, self.cost_of(self.root_nogoods.data[i]))
        return rest

    def last_cost(self) -> int:
        return self.cost_of(self.nogoods.data[self.nogoods.size - 1])

    def mark_needed(self, needed: Bytes, keeps_last: bool) -> int:
        """Mark what the root nogoods, and perhaps the last one, rest on. Return the rough size of their certificate."""
        needed.zero(self.nogoods.size)
        if keeps_last:
            needed.data[self.nogoods.size - 1] = 1
        for i in range(self.root_nogoods.size):
            needed.data[self.arena.data[self.root_nogoods.data[i] - 1]] = 1
        size = 0
        for nogood in range(self.nogoods.size - 1, -1, -1):
            if needed.data[nogood]:
                size += 8 + self.arena.data[self.nogoods.data[nogood] + layout.SIZE] + self.chains.size_of(nogood)
                for at in range(self.chains.starts.data[nogood], self.chains.starts.data[nogood + 1]):
                    needed.data[self.chains.literals.data[at]] = 1
        return size

    def size(self, keeps_last: bool) -> int:
        return self.mark_needed(Bytes(), keeps_last)

    def lines(self, var_map: VarMap, keeps_last: bool) -> list[Any]:
        """List the derivation as a certificate stores it, without the nogoods that the bound does not need."""
        needed, numbers = Bytes(), Ints()
        self.mark_needed(needed, keeps_last)
        numbers.zero(self.nogoods.size)
        lines: list[Any] = []
        fixed = kept = 0
        for nogood in range(self.nogoods.size):
            if needed.data[nogood]:
                numbers.data[nogood] = kept
                kept += 1
                first = self.nogoods.data[nogood] + layout.FIRST
                end = first + self.arena.data[first - layout.FIRST + layout.SIZE]
                clause = [var_map.to_external(self.arena.data[at]) for at in range(first, end)]
                chain = [numbers.data[cited] for cited in self.chains.clause(nogood)]
                lines.append([clause] if chain == [kept - 1] else [clause, chain])
            while fixed < self.root_nogoods.size and self.root_times.data[fixed] == nogood + 1:
                lines.append(numbers.data[self.arena.data[self.root_nogoods.data[fixed] - 1]])
                fixed += 1
        return lines
