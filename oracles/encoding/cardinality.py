"""Writes parities, and at-most-k constraints in the encoding that suits their size, as clauses of DIMACS literals.

From small to large the encodings are the pairwise encoding, a sequential counter, a totalizer and a sorting network.
The last three count the true literals in unary. In each, unit propagation makes the other literals false once k are
true. The oracle `matching` recognises all but the sorting network, which serves only where the others would be larger.
Invariant: only the clauses that forbid a sum or a parity contain the `guard`, the literal that switches the constraint
off. The other clauses can always be satisfied through their new variables.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Ints
from oracles.runtime.bits import bit_parity
from oracles.runtime.ticks import Ticks

LONGEST_PARITY = 4  # A longer parity is cut into pieces of so many literals, which new variables link.
MOST_PAIRWISE = 6  # An at-most-one constraint over so many literals is still written pairwise.
WIDEST_SEQUENTIAL = 4  # A sequential counter is always taken if it needs at most so many variables per literal.
LARGEST_COUNTER = 500_000  # A counter with more variables is taken only if the sorting network would be no smaller.


class ClauseWriter:
    """Collects the clauses of one constraint. Its new variables follow `top`, and 0 stands for no literal."""

    def __init__(self, ticks: Ticks, prefers_sequential: bool = False) -> None:
        self.prefers_sequential = prefers_sequential  # Whether to write for a model counter, which goes input by input.
        self.top = 0
        self.guard = 0
        self.ticks = ticks
        self.clauses = Clauses(0)
        self.inputs = Ints()
        self.outputs = Ints()  # The totalizer keeps a stack of unary counts here.

    def begin(self, top: int, guard: int) -> None:
        """Start on a constraint over variables up to `top`."""
        self.clauses.clear()
        self.guard = guard
        self.top = top

    def are_distinct(self, literals: list[int]) -> bool:
        """Whether no variable occurs twice. Most lists come in ascending order, and those need no set."""
        last = 0
        for literal in literals:
            if abs(literal) <= last:
                return len(set(map(abs, literals))) == len(literals)
            last = abs(literal)
        return True

    def new_variable(self) -> int:
        if self.top == 2147483647:
            raise ValueError("there is no variable above 2^31 - 1")
        self.top += 1
        return self.top

    def put(self, literal: int) -> int:
        return self.clauses.literals.push(literal) if literal else 0

    def imply(self, one: int, other: int, consequence: int) -> int:
        """Write that two literals imply a third. Without a consequence, the clause forbids the two together."""
        self.put(-one)
        self.put(-other)
        self.put(consequence or self.guard)
        self.ticks.add_and_poll(4)
        return self.clauses.close()

    def clause(self, literals: list[int]) -> None:
        self.clauses.literals.extend(literals)
        self.clauses.close()

    def forbid(self, literals: list[int]) -> None:
        self.clause([-literal for literal in literals] + [self.guard] * (self.guard != 0))

    def at_most(self, literals: list[int], bound: int) -> None:
        """The variables must be distinct, and the bound must be from 1 to two less than their number."""
        self.inputs.size = self.outputs.size = 0
        self.inputs.extend(literals)
        count = self.inputs.size
        width = min(bound, count - bound)
        largest = max(LARGEST_COUNTER, self.network_size(bound))
        if bound == 1 and count <= MOST_PAIRWISE:
            self.pairwise()
        elif width <= WIDEST_SEQUENTIAL or ((self.prefers_sequential or width < bound) and width <= largest // bound):
            self.sequential(bound)
        elif bound <= largest // count:
            self.totalizer(0, count, bound)
        else:
            self.sorting_network(bound)

    def odd(self, literals: list[int], guard: int) -> None:
        """Write that an odd number of the literals is true, or else the guard. Their variables must be distinct."""
        self.inputs.size = 0
        self.inputs.extend(literals)
        while self.inputs.size > LONGEST_PARITY:
            start = self.inputs.size - LONGEST_PARITY + 1
            link = self.new_variable()
            self.inputs.push(-link)
            self.odd_from(start, 0)
            self.inputs.size = start
            self.inputs.push(link)
        self.odd_from(0, guard)

    def odd_from(self, start: int, guard: int) -> int:
        """Each clause forbids one way to make an even number of the inputs from `start` on true."""
        for true in range(1 << (self.inputs.size - start)):
            if not bit_parity(true):
                for at in range(start, self.inputs.size):
                    self.put(-self.inputs.data[at] if true >> (at - start) & 1 else self.inputs.data[at])
                self.put(guard)
                self.clauses.close()
        return self.ticks.add_and_poll(8 * LONGEST_PARITY)

    def network_size(self, bound: int) -> int:
        """About how many variables the sorting network has. Blocks of 2^d inputs take d (d + 3) / 2 for each."""
        depth = 1
        while bound >> depth:
            depth += 1
        return ((self.inputs.size >> depth) + 1 << depth) * depth * (depth + 3) // 2

    def pairwise(self) -> int:
        for i in range(self.inputs.size):
            for j in range(i):
                self.imply(self.inputs.data[i], self.inputs.data[j], 0)
        return 0

    def sequential(self, bound: int) -> int:
        """Output r is true if r of the inputs so far are. It is left out once it can no longer reach the bound."""
        self.outputs.zero(bound + 2)
        outputs = self.outputs.data
        for i in range(self.inputs.size):
            literal = self.inputs.data[i]
            if i >= bound:
                self.imply(literal, outputs[bound], 0)
            for count in range(min(i + 1, bound), max(bound + 1 - self.inputs.size + i, 0), -1):
                output = self.new_variable()
                if count <= i:
                    self.imply(outputs[count], 0, output)
                self.imply(literal, outputs[count - 1], output)
                outputs[count] = output
        return 0

    def totalizer(self, start: int, end: int, bound: int) -> int:
        """Push the unary count of the inputs from `start` to `end` onto `outputs`, and return its length."""
        if end - start == 1:
            self.outputs.push(self.inputs.data[start])
            return 1
        left = self.totalizer(start, (start + end) >> 1, bound)
        right = self.totalizer((start + end) >> 1, end, bound)
        base = self.outputs.size - left - right
        length = min(left + right, bound)
        first = self.top + 1
        for _ in range(length):
            self.new_variable()
        for i in range(left + 1):
            for j in range(0 if i else 1, min(right, bound + 1 - i) + 1):
                one = self.outputs.data[base + i - 1] if i else 0
                other = self.outputs.data[base + left + j - 1] if j else 0
                self.imply(one, other, first + i + j - 1 if i + j <= bound else 0)
        self.outputs.size = base
        for i in range(length):
            self.outputs.push(first + i)
        return length

    def sorting_network(self, bound: int) -> int:
        """Sort blocks just longer than the bound by Batcher's odd-even merges, keeping each merge's upper half."""
        block = 1
        while block <= bound:
            block *= 2
        self.outputs.zero(2 * block)
        for start in range(self.inputs.size // block + 1):
            for i in range(block):
                place = start * block + i
                self.outputs.data[block + i] = self.inputs.data[place] if place < self.inputs.size else 0
            self.sort(block, block)
            self.merge(0, 2 * block, 1)
        return self.imply(self.outputs.data[bound], 0, 0)

    def sort(self, start: int, length: int) -> int:
        if length > 1:
            self.sort(start, length >> 1)
            self.sort(start + (length >> 1), length >> 1)
            self.merge(start, length, 1)
        return 0

    def merge(self, start: int, length: int, stride: int) -> int:
        if 2 * stride >= length:
            return self.compare(start, start + stride)
        self.merge(start, length, 2 * stride)
        self.merge(start + stride, length, 2 * stride)
        place = start + stride
        while place + stride < start + length:
            self.compare(place, place + stride)
            place += 2 * stride
        return 0

    def compare(self, high: int, low: int) -> int:
        """Write a comparator: `high` becomes the disjunction of the two, and `low` their conjunction. 0 is false."""
        one = self.outputs.data[high]
        other = self.outputs.data[low]
        self.outputs.data[high] = self.new_variable() if one and other else one or other
        self.outputs.data[low] = self.new_variable() if one and other else 0
        if one and other:
            self.imply(one, 0, self.outputs.data[high])
            self.imply(other, 0, self.outputs.data[high])
            self.imply(one, other, self.outputs.data[low])
        return 0
