"""Unit propagation for look-ahead, which also sums the weights of the clauses that it shortens.

It assigns in the search's own values, on a trail of its own, and needs neither watches nor reasons.
Invariant: `score` stays as it was only if every clause that was shortened is satisfied.
"""

from __future__ import annotations

from dpll.search.tree.lookahead.snapshot import SHORTER, Snapshot
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg, strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


class LookaheadPropagator:
    def __init__(self, lists: Snapshot) -> None:
        self.snapshot = lists
        self.values = lists.view.values
        self.ticks = lists.view.ticks
        self.trail = Ints()
        self.score = 0.0

    def fails(self, literal: int) -> bool:
        """Assign an unassigned literal on top of the trail, and propagate. Returns whether there is a conflict."""
        values = self.values.data
        lists = self.snapshot.lists.data
        implied = self.snapshot.implied.data
        pairs = self.snapshot.pairs.data
        weights = self.snapshot.weights.data
        trail = self.trail.data
        head = self.trail.size
        size = enqueue(values, trail, head, literal)
        score = 0.0
        while head < size:
            true = 4 * trail[head]
            head += 1
            for at in range(lists[true], lists[true + 1]):
                if values[implied[at]] < 0:
                    return self.conflict(size)
                size = enqueue(values, trail, size, implied[at])
            for at in range(lists[true], lists[true + 2]):
                u = pairs[2 * at]
                v = pairs[2 * at + 1]
                total = values[u] + values[v]
                score += weights[u] * weights[v] * (values[u] | values[v] == 0)
                if total < 0:
                    if total == -2:
                        return self.conflict(size)
                    size = enqueue(values, trail, size, v if values[u] else u)
            for at in range(lists[true], lists[true + 3]):
                u = self.last_of(self.snapshot.longs.data[at])
                if u == 1:
                    return self.conflict(size)
                size = enqueue(values, trail, size, u)
        self.ticks.add(6 * (size - self.trail.size))
        self.trail.size = size
        self.score += score
        return False

    def conflict(self, size: int) -> bool:
        self.ticks.add(6 * (size - self.trail.size))
        self.trail.size = size
        return True

    def last_of(self, at: int) -> int:
        """The literal that a long clause implies. It is 1 (false) for a conflict, and otherwise 0 (true)."""
        values = self.values.data
        rests = self.snapshot.rests.data
        count = last = satisfied = 0
        worth = 1.0 / (SHORTER * SHORTER)
        while rests[at]:
            is_open = values[rests[at]] == 0
            satisfied |= values[rests[at]] > 0
            count += is_open
            last ^= rests[at] * is_open
            worth *= SHORTER * self.snapshot.weights.data[rests[at]] if is_open else 1.0
            at += 1
        self.ticks.add(2)
        if satisfied or count > 1:
            self.score += 0.0 if satisfied else min(max(worth, 1e-6), 1e4)
            return 0
        return last or 1

    def undo(self, size: int, score: float) -> None:
        """Go back to an earlier size of the trail, and to the score that it had then."""
        values = self.values.data
        trail = self.trail.data
        for i in range(size, self.trail.size):
            values[strip(trail[i])] = values[strip(trail[i]) + 1] = 0
        self.trail.size = size
        self.score = score


def enqueue(values: array[int], trail: array[int], size: int, literal: int) -> int:
    """Assign a literal that is not false, and return the trail's new size. It avoids an unpredictable branch."""
    trail[size] = literal
    size += values[literal] == 0
    values[literal] = 1
    values[neg(literal)] = -1
    return size
