"""Checks that a leaf of a tree is in a built-in base: guess weights, then add them up clause by clause.

The guess tries each variable both ways and keeps the first that does not clash.

Invariant: only the sums decide, so a wrong guess could reject a good leaf but never pass a bad one.
"""

from __future__ import annotations

from dpll.checking.replay import Replay
from oracles.core.arrays import Bytes, Ints

UNKNOWN = 3


class Leaves:
    """Weights are in halves. `usual` is that of a positive literal which the guess leaves open, or is not asked for."""

    def __init__(self, replay: Replay, may_rename: bool, usual: int) -> None:
        self.replay = replay
        self.may_rename = may_rename
        self.usual = usual
        self.weights = Bytes()
        self.is_left = Bytes()  # for each clause: whether it is unsatisfied
        self.light = Ints()  # the literals that the current guess gave the weight 0

    def is_member(self) -> int:
        self.find_left()
        self.weights.resize(self.replay.values.size)
        for literal in range(self.weights.size):
            self.weights.data[literal] = UNKNOWN
        for literal in range(2, self.weights.size, 2):
            is_open = self.weights.data[literal] == UNKNOWN and not self.replay.values.data[literal]
            if is_open and not (self.may_rename and (self.guess(literal + 1) or self.guess(literal))):
                self.set_weight(literal, self.usual)
        for clause in range(self.is_left.size):
            if self.is_left.data[clause] and self.sum_of(clause) > 2:
                return 0
        return 1

    def find_left(self) -> int:
        self.is_left.resize(self.replay.clauses.count)
        for clause in range(self.is_left.size):
            self.is_left.data[clause] = 1
        for i in range(self.replay.trail.size):
            true = self.replay.trail.data[i]
            for j in range(self.replay.holders.rows[true].size):
                self.is_left.data[self.replay.holders.rows[true].data[j]] = 0
        return self.replay.meter.tick(self.is_left.size)

    def set_weight(self, literal: int, weight: int) -> None:
        self.weights.data[literal] = weight
        self.weights.data[literal ^ 1] = UNKNOWN if weight == UNKNOWN else 2 - weight

    def guess(self, literal: int) -> int:
        """Give a literal the weight 0, and follow that through; take it all back if it clashes."""
        self.light.size = 0
        self.light.push(literal)
        self.set_weight(literal, 0)
        done = 0
        while done < self.light.size:
            heavy = self.light.data[done] ^ 1
            done += 1
            for i in range(self.replay.holders.rows[heavy].size):
                clause = self.replay.holders.rows[heavy].data[i]
                if self.is_left.data[clause] and not self.lightens(clause, heavy):
                    while self.light.size:
                        self.set_weight(self.light.pop(), UNKNOWN)
                    return 0
        return 1

    def lightens(self, clause: int, heavy: int) -> int:
        self.replay.meter.tick(self.replay.clauses.rows[clause].size)
        for i in range(self.replay.clauses.rows[clause].size):
            literal = self.replay.clauses.rows[clause].data[i]
            if literal != heavy and not self.replay.values.data[literal] and self.weights.data[literal]:
                if self.weights.data[literal] != UNKNOWN:
                    return 0
                self.set_weight(literal, 0)
                self.light.push(literal)
        return 1

    def sum_of(self, clause: int) -> int:
        total = 0
        for i in range(self.replay.clauses.rows[clause].size):
            literal = self.replay.clauses.rows[clause].data[i]
            if not self.replay.values.data[literal]:
                total += self.weights.data[literal]
        return total
