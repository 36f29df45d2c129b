"""Decides whether a formula is in R_i, for i = 1, 2 and so on: take any literal that qualifies, until none does.

All shortcuts rest on one fact, that R_i is closed under assignment. So if a restriction is outside R_(i-1), none of its
literals qualifies: they are *cleared*, many at once if the restriction was made from a group of them.

Invariant: each literal that stays on the trail is the second branch of a node in the tree, whose first is complete.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.exact.literal_order import LiteralOrder
from dpll.tasks.hierarchy.tree import Tree
from oracles.runtime.arrays import Ints, Longs
from oracles.runtime.fingerprints import Table
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Callback, NoGilTask

MOST_CACHED = 1 << 21  # residuals; their table then takes 100 MB


class Recogniser(NoGilTask):
    """Each `run` tries the next `level`, and gives 1 if the formula is in it. The first run tries 0.

    `yield_turn` is called whenever the ticks reach `due`, so that other work can take turns with this.
    """

    def __init__(self, tree: Tree, yield_turn: Callback) -> None:
        self.tree = tree
        self.ticks = self.tree.view.ticks
        self.propagator = self.tree.propagator
        self.values = self.propagator.values
        self.yield_turn = yield_turn
        self.due = 0
        self.level = -1
        self.literal_order = LiteralOrder(self.tree.view)
        self.outside = Table()  # for a residual: the highest level that it is known to be outside
        self.cleared = Longs()  # for each level and literal: the epoch in which it was cleared
        self.epochs = 0
        self.group_sizes = Ints()  # for each level: 16 times the literals to add to a group's first

    def work(self) -> int:
        self.level += 1
        if self.level == 0:
            self.propagator.load(self.tree.view.clauses)
            return self.tree.reaches_base()
        self.literal_order.start(self.level + 1)
        self.cleared.resize(self.level * self.values.size)
        self.group_sizes.resize(self.level + 1)
        return self.sweep(self.level, 0)

    def within(self, level: int, row: int) -> int:
        """1 if the residual is in R_level. Otherwise the trail has grown by literals that change no level."""
        if level == 0:
            return self.tree.reaches_base()
        if self.within(level - 1, row):
            return 1
        if level == 1:
            return self.sweep(1, row)  # too cheap to pay for a scan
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
        """Go round the literals of a residual that is outside R_(level-1), until a whole round is idle."""
        count = self.literal_order.literals.rows[row].size
        epoch = self.new_epoch()
        at = 0
        idle = 0
        while idle < count:
            literal = self.literal_order.literals.rows[row].data[at]
            is_open = self.is_open(level, literal, epoch)
            if is_open and not self.clears_group(level, row, at, epoch) and self.qualifies(level, row, literal, epoch):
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
        return self.values.data[literal] == 0 and self.cleared.data[(level - 1) * self.values.size + literal] != epoch

    def qualifies(self, level: int, row: int, literal: int, epoch: int) -> int:
        depth = self.propagator.control.size
        nodes = self.tree.nodes.size
        self.tree.add(literal)
        self.propagator.decide(literal)
        qualified = self.tree.conflicts() != 0 or self.within(level - 1, row) != 0
        if not qualified:
            self.clear(level, depth, epoch)
            self.tree.nodes.size = nodes
        self.propagator.backtrack(depth)
        if self.ticks.total >= self.due:
            self.yield_turn.call()
        return qualified

    def clears_group(self, level: int, row: int, first: int, epoch: int) -> int:
        """Try the literal at `first` together with some of those after it. Groups grow while they are cleared."""
        if self.group_sizes.data[level] < 16:
            return 0
        depth = self.propagator.control.size
        nodes = self.tree.nodes.size
        is_cleared = self.assemble(level, row, first, epoch) != 0 and not self.within(level - 1, row)
        if is_cleared:
            self.clear(level, depth, epoch)
        else:
            self.group_sizes.data[level] = self.group_sizes.data[level] >> 1
        self.tree.nodes.size = nodes
        self.propagator.backtrack(depth)
        if self.ticks.total >= self.due:
            self.yield_turn.call()
        return is_cleared

    def assemble(self, level: int, row: int, first: int, epoch: int) -> int:
        """Decide open literals until the group is full or one conflicts; 0 if the first does."""
        full = self.propagator.control.size + 1 + (self.group_sizes.data[level] >> 4)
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

    def clear(self, level: int, depth: int, epoch: int) -> None:
        offset = (level - 1) * self.values.size
        for i in range(self.propagator.control.data[depth], self.propagator.trail.size):
            self.cleared.data[offset + self.propagator.trail.data[i]] = epoch
        group_size = self.group_sizes.data[level]
        self.group_sizes.data[level] = min(group_size + 1 + (group_size >> 3), 1 << 20)
