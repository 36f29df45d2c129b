"""Counts a small component by its truth table, 32 rows to a word. That is far quicker than branching in it.

The first five variables choose a bit of a word, and the others choose the word. The counted variables come first.
Invariant: a bit is set until a clause has ruled out its assignment.
"""

from __future__ import annotations

from dpll.tasks.counting.live import LiveClauses
from oracles.runtime.arrays import Ints, Longs, Marks
from oracles.runtime.bits import bit, count_bits
from oracles.runtime.literals import sign, var

IN_WORD = 5
FULL_WORD = (1 << 32) - 1


class TruthTable:
    def __init__(self, live: LiveClauses) -> None:
        self.live = live
        self.words = Longs()
        self.places = Ints()
        self.places.zero(self.live.clauses.variables + 1)
        self.seen = Marks()
        self.patterns = Longs()  # For each of the first five variables: the bits in which it is true.
        self.patterns.zero(IN_WORD)
        for place in range(IN_WORD):
            for row in range(32):
                self.patterns.data[place] = self.patterns.data[place] | bit(row) * (row >> place & 1)
        self.true_bits = self.tested = self.false_at = 0  # These three describe the clause that is being read.

    def count(self, variables: Ints, start: int, end: int) -> int:
        """The number of assignments to the counted variables that extend to a model."""
        counted, last = 0, end - start
        for i in range(start, end):
            is_counted = self.live.is_counted.data[variables.data[i]]
            self.places.data[variables.data[i]] = counted if is_counted else last - 1
            counted, last = counted + is_counted, last - 1 + is_counted
        self.words.resize(1 << max(end - start - IN_WORD, 0))
        for i in range(self.words.size):
            self.words.data[i] = FULL_WORD
        self.seen.clear(self.live.is_dead.size)
        for i in range(start, end):
            self.apply_clauses_of(2 * variables.data[i])
            self.apply_clauses_of(2 * variables.data[i] + 1)
        return self.projected(counted)

    def apply_clauses_of(self, literal: int) -> None:
        for i in range(self.live.partners.rows[literal].size):
            other = self.live.partners.rows[literal].data[i]
            if other > literal and not self.live.values.data[other]:
                self.read(literal)
                self.read(other)
                self.apply()
        for i in range(self.live.occurring.rows[literal].size):
            clause = self.live.occurring.rows[literal].data[i]
            if not self.live.is_dead.data[clause] and self.seen.add(clause):
                for at in range(self.live.clauses.starts.data[clause], self.live.clauses.starts.data[clause + 1]):
                    if not self.live.values.data[self.live.clauses.literals.data[at]]:
                        self.read(self.live.clauses.literals.data[at])
                self.apply()
        self.live.ticks.add(self.live.partners.rows[literal].size + self.live.occurring.rows[literal].size)

    def read(self, literal: int) -> None:
        place = self.places.data[var(literal)]
        if place < IN_WORD:
            self.true_bits |= self.patterns.data[place] ^ FULL_WORD * sign(literal)
        else:
            self.tested |= 1 << place - IN_WORD
            self.false_at |= sign(literal) << place - IN_WORD

    def apply(self) -> None:
        """Visit each word in which the clause's later variables are false, by counting down in the other bits."""
        words, true_bits, false_at = self.words.data, self.true_bits, self.false_at
        others = index = (self.words.size - 1) ^ self.tested
        visited = 2
        words[false_at] &= true_bits
        while index:
            words[index | false_at] &= true_bits
            index = (index - 1) & others
            visited += 1
        self.live.ticks.add(visited >> 1)
        self.true_bits = self.tested = self.false_at = 0

    def projected(self, counted: int) -> int:
        words = self.words.data
        kept = 1 << max(counted - IN_WORD, 0)
        for i in range(kept, self.words.size):
            words[i & kept - 1] |= words[i]
        for place in range(IN_WORD - 1, counted - 1, -1):
            words[0] = (words[0] | words[0] >> (1 << place)) & bit(1 << place) - 1
        total = 0
        for i in range(kept):
            total += count_bits(words[i])
        self.live.ticks.add(self.words.size)
        return total
