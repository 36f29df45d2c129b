"""Decides whether a formula is in R_i, for i = 0, 1, 2 and so on, by the definition of Pretolani's hierarchy.

A literal x *qualifies* if the residual under x is in R_(i-1). The search then assigns ¬x, and goes on until it reaches
R_(i-1) or no literal qualifies. Any qualifying literal will do, because R_i is closed under assignment. For the same
reason, if a restriction is outside R_(i-1), all of its literals are *ruled out* until the residual changes, which
begins a new *epoch*. So the search decides literals in batches, and one test can rule out a whole batch.

Invariant: each literal that stays on the trail is the second branch of a node in the tree, whose first is complete.
"""

from __future__ import annotations

from dpll.search.symmetry.generators import Generators
from dpll.tasks.hierarchy.exact.literal_order import LiteralOrder
from dpll.tasks.hierarchy.exact.symmetric_literals import SymmetricLiterals
from dpll.tasks.hierarchy.tree import Tree
from oracles.runtime.arrays import Ints, Longs
from oracles.runtime.fingerprints import Table
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Callback, NoGilTask

MOST_CACHED = 1 << 21  # With this many residuals, the table takes 100 MB.


class Recogniser(NoGilTask):
    """Each `run` tries the next `level`, beginning with 0, and returns 1 if the formula is in it."""

    def __init__(self, tree: Tree, yield_turn: Callback | None = None) -> None:
        self.tree = tree
        self.ticks = self.tree.view.ticks
        self.propagator = self.tree.propagator
        self.values = self.propagator.values
        self.yield_turn = yield_turn  # It lets other work take a turn whenever the ticks have reached `due`.
        self.due = 0
        self.level = -1
        self.literal_order = LiteralOrder(self.tree.view)
        self.outside = Table()  # It maps a residual to the highest level that it is known to be outside.
        self.ruled_out = Longs()  # For each level and literal, this is the epoch in which it was ruled out.
        self.epochs = 0
        self.batch_sizes = Ints()  # For each level, this is 16 times the literals that follow a batch's first.
        self.symmetric: SymmetricLiterals | None = None
        self.newly_ruled_out = Ints()

    def use_symmetries(self, generators: Generators) -> None:
        """They must be symmetries of the formula at the root, and must keep the base."""
        self.symmetric = SymmetricLiterals(generators, self.values)

    def yield_at(self, due: int) -> None:
        self.due = due

    def work(self) -> int:
        self.level += 1
        if self.level == 0:
            self.propagator.load(self.tree.view.clauses)
            return self.tree.reaches_base()
        self.literal_order.start(self.level + 1)
        self.ruled_out.resize(self.level * self.values.size)
        self.batch_sizes.resize(self.level + 1)
        return self.sweep(self.level, 0)

    def within(self, level: int, row: int) -> int:
        """Return 1 if the residual is in R_level. Otherwise the trail may have grown, without changing that answer."""
        if level == 0:
            return self.tree.reaches_base()
        if self.within(level - 1, row):
            return 1
        if level == 1:
            return self.sweep(1, row)  # This sweep is so cheap that a scan would not pay.
        self.literal_order.scan(level, row)
        high = self.literal_order.fingerprint.high
        low = self.literal_order.fingerprint.low
        if self.outside.get(high, low) >= level:
            self.literal_order.drop()
            return 0
        self.literal_order.order(level)
        if self.sweep(level, level):
            return 1
        if self.outside.count >= MOST_CACHED:
            self.outside.clear()
        return self.outside.put(high, low, level)

    def sweep(self, level: int, row: int) -> int:
        """Cycle through the literals of a residual outside R_(level-1), until none qualifies in a whole round."""
        count = self.literal_order.literals.rows[row].size
        epoch = self.new_epoch()
        at = 0
        idle = 0
        while idle < count:
            literal = self.literal_order.literals.rows[row].data[at]
            is_open = self.is_open(level, literal, epoch)
            if (
                is_open
                and not self.rules_out_batch(level, row, at, epoch)
                and self.qualifies(level, row, literal, epoch)
            ):
                self.propagator.assign(neg(literal), 0)
                if self.tree.conflicts() or self.within(level - 1, row):
                    return 1
                epoch = self.new_epoch()
                idle = 0
            idle += 1
            at = at + 1 if at + 1 < count else 0
        self.ticks.add(count >> 2)
        return 0

    def new_epoch(self) -> int:
        self.epochs += 1
        return self.epochs

    def is_open(self, level: int, literal: int, epoch: int) -> bool:
        return self.values.data[literal] == 0 and self.ruled_out.data[(level - 1) * self.values.size + literal] != epoch

    def qualifies(self, level: int, row: int, literal: int, epoch: int) -> int:
        depth = self.propagator.control.size
        nodes = self.tree.nodes.size
        self.tree.add(literal)
        self.propagator.decide(literal)
        qualified = self.tree.conflicts() != 0 or self.within(level - 1, row) != 0
        if not qualified:
            self.rule_out(level, depth, epoch)
            self.tree.nodes.size = nodes
        self.backtrack_and_yield(depth)
        return qualified

    def rules_out_batch(self, level: int, row: int, first: int, epoch: int) -> int:
        """Try the literal at `first` together with some after it. Batches grow for as long as they are ruled out."""
        if self.batch_sizes.data[level] < 16:
            return 0
        depth = self.propagator.control.size
        nodes = self.tree.nodes.size
        is_outside = self.decide_batch(level, row, first, epoch) != 0 and not self.within(level - 1, row)
        if is_outside:
            self.rule_out(level, depth, epoch)
        else:
            self.batch_sizes.data[level] = self.batch_sizes.data[level] >> 1
        self.tree.nodes.size = nodes
        self.backtrack_and_yield(depth)
        return is_outside

    def backtrack_and_yield(self, depth: int) -> int:
        self.propagator.backtrack(depth)
        return self.yield_turn.call() if self.ticks.total >= self.due and self.yield_turn is not None else 0

    def decide_batch(self, level: int, row: int, first: int, epoch: int) -> int:
        """Decide open literals until the batch is full or one conflicts. Return 0 if the first one conflicts."""
        full = self.propagator.control.size + 1 + (self.batch_sizes.data[level] >> 4)
        for at in range(first, self.literal_order.literals.rows[row].size):
            literal = self.literal_order.literals.rows[row].data[at]
            if self.is_open(level, literal, epoch):
                self.propagator.decide(literal)
                if self.propagator.propagate():
                    self.propagator.backtrack(self.propagator.control.size - 1)
                    return at > first
                if self.propagator.control.size == full:
                    break
        return 1

    def rule_out(self, level: int, depth: int, epoch: int) -> int:
        """Rule out the literals above this depth, and go back to it. At level 1 a try costs less than a symmetry."""
        offset = (level - 1) * self.values.size
        for i in range(self.propagator.control.data[depth], self.propagator.trail.size):
            self.ruled_out.data[offset + self.propagator.trail.data[i]] = epoch
            if level > 1 and self.symmetric is not None:
                self.newly_ruled_out.push(self.propagator.trail.data[i])
        batch_size = self.batch_sizes.data[level]
        self.batch_sizes.data[level] = min(batch_size + 1 + (batch_size >> 3), 1 << 20)
        self.propagator.backtrack(depth)
        return (
            0 if self.symmetric is None else self.symmetric.spread(self.newly_ruled_out, self.ruled_out, offset, epoch)
        )
