"""The fast path of the DIMACS reader. It takes lines of plain integers and blanks, and comments that carry no data.

It stops at any other line and hands it to the reader, which skips it, rewrites it as a plain one, or refuses it.
In WCNF each clause opens with its weight, which is plain if it is `h` or has at most 18 digits.

Invariant: a line is taken whole or not at all.
"""

from __future__ import annotations

from dpll.formats import digits
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Longs

# These two stand in the place of a weight. Neither is a number that the scanner takes, as a weight or as a literal.
HARD = -(1 << 40)
NOT_PLAIN = HARD - 1


class Scanner:
    def __init__(self) -> None:
        self.clauses = Clauses(0)
        self.text = Bytes()
        self.position = 0
        self.end = 0
        self.line = 1
        self.open_line = 1  # The open clause, whose 0 has not come yet, began on this line.
        # These are pairs of a clause's position and line. A clause on the line after its predecessor needs no pair.
        self.lines = Longs()
        self.expected_line = 0
        # Until the first 0, each line adds the number of literals so far and its own number, for `close_each_line`.
        self.unterminated = Longs()
        self.is_weighted = False
        self.weights = Longs()  # There is one weight for each clause that has begun.
        self.first_split = 0  # The first weighted clause that spans several lines began on this line.

    def expect_weights(self, is_weighted: bool) -> None:
        self.is_weighted = is_weighted

    def load(self, text: bytes) -> None:
        """Start on a piece of the file. It ends with a line, or with a blank inside a very long line."""
        self.text.load(text)
        self.position = 0
        self.end = self.text.size
        self.text.resize(self.end + 16)
        self.clauses.literals.reserve(self.clauses.literals.size + self.end // 2 + 1)

    def next_odd_line(self) -> bytes | None:
        """Scan on to a line that needs the reader, or to the end of the piece."""
        if not self.scan_lines():
            return None
        line = Bytes()
        line.resize(self.line_end(self.position) - self.position)
        for i in range(line.size):
            line.data[i] = self.text.data[self.position + i]
        return line.tobytes()

    def replace_line(self, plain: bytes) -> None:
        """Put ASCII text, no longer than the odd line, in its place."""
        for at in range(self.position, self.line_end(self.position)):
            self.text.data[at] = plain[at - self.position] if at - self.position < len(plain) else 32

    def scan_lines(self) -> int:
        while self.position < self.end:
            if not self.scan_line():
                return 1
        return 0

    def scan_line(self) -> int:
        """Take the line at `position` and return 1. If it is not plain, undo what was taken of it and return 0."""
        literals = self.clauses.literals.size
        starts = self.clauses.starts.size
        lines = self.lines.size
        expected_line = self.expected_line
        weights = self.weights.size
        if literals == self.clauses.starts.data[starts - 1] and weights < starts:
            self.open_line = self.line
        open_line = self.open_line
        at = self.scan_weighted(self.position) if self.is_weighted else self.scan_numbers(self.position)
        if at >= 0 and (self.text.data[at] == 10 or self.text.data[at] == 13 or at == self.end):
            return self.pass_line(at)
        if at >= 0 and self.is_plain_comment(at):
            return self.pass_line(self.line_end(at))
        self.clauses.literals.size = literals
        self.clauses.starts.size = starts
        self.lines.size = lines
        self.weights.size = weights
        self.expected_line = expected_line
        self.open_line = open_line
        return 0

    def scan_numbers(self, at: int) -> int:
        """Take numbers and blanks, and return where they end, or -1 if a number is not plain."""
        text = self.text.data
        literals = self.clauses.literals.data
        size = self.clauses.literals.size
        while True:
            first = text[at]
            negative = first == 45
            if not negative + ((first - 48) & 255 < 10):  # A sum avoids an unpredictable branch on the sign.
                if first != 32 and first != 9:
                    break
                at += 1
                continue
            # Where the next number starts is known without waiting for the sign, which keeps the processor busy.
            end = at + 1 + digits.run_length(text, at + 1)
            length = end - at - negative
            if 0 < length < 8:
                number = digits.run_value(text, at + negative, length)
            else:
                end = at + negative
                while 48 <= text[end] <= 57:
                    end += 1
                number = self.long_number(at + negative, end)
            if number > 0:
                literals[size] = (number ^ -negative) + negative
                size += 1
            elif number == 0:
                self.close_clause(size)
            at = end + 1
            if number < 0 or text[end] != 32:
                if number < 0 or not 9 <= text[end] <= 13:
                    return -1
                at = end
                if text[end] != 9:
                    break
        self.clauses.literals.size = size
        return at

    def scan_weighted(self, at: int) -> int:
        """Do what `scan_numbers` does, but expect a weight before each clause."""
        text = self.text.data
        while True:
            while text[at] == 32 or text[at] == 9:
                at += 1
            if text[at] <= 32 or text[at] == 99:
                return at
            end = at
            while text[end] > 32:
                end += 1
            if not self.take_word(at, end):
                return -1
            at = end

    def take_word(self, start: int, end: int) -> int:
        """Take a weight, a literal or a 0, and return whether it was plain."""
        if self.weights.size < self.clauses.starts.size:
            number = self.plain_weight(start, end)
            self.weights.resize(self.weights.size + 1)
            self.weights.data[self.weights.size - 1] = number
            return number != NOT_PLAIN
        negative = self.text.data[start] == 45
        number = self.plain_weight(start + negative, end)
        if number == 0:
            if self.open_line != self.line and not self.first_split:
                self.first_split = self.open_line
            self.close_clause(self.clauses.literals.size)
        elif 0 < number <= 2147483647:
            self.clauses.literals.push(-number if negative else number)
        return 0 <= number <= 2147483647

    def plain_weight(self, start: int, end: int) -> int:
        if end == start + 1 and self.text.data[start] == 104:
            return HARD
        if not 0 < end - start <= 18:
            return NOT_PLAIN
        number = 0
        for at in range(start, end):
            if not 48 <= self.text.data[at] <= 57:
                return NOT_PLAIN
            number = 10 * number + self.text.data[at] - 48
        return number

    def long_number(self, start: int, end: int) -> int:
        """Return the value of a run of digits of any length, or -1 if it is empty or too large."""
        number = 0 if start < end else -1
        for at in range(start, end):
            number = 10 * number + self.text.data[at] - 48
            if number > 2147483647:
                return -1
        return number

    def close_clause(self, size: int) -> int:
        if self.open_line != self.expected_line:
            self.push_pair(self.lines, self.clauses.starts.size - 1, self.open_line)
        self.expected_line = self.open_line + 1
        self.open_line = self.line
        return self.clauses.starts.push(min(size, 2147483647))  # The reader refuses a formula beyond this size.

    def push_pair(self, pairs: Longs, first: int, second: int) -> int:
        pairs.resize(pairs.size + 2)
        pairs.data[pairs.size - 2] = first
        pairs.data[pairs.size - 1] = second
        return 0

    def is_plain_comment(self, at: int) -> bool:
        """Return whether "c " starts a comment here that can neither be a name nor say something about a count."""
        text = self.text.data
        if text[at] != 99 or text[at + 1] != 32:
            return False
        letter = text[at + 2] | 32
        following = text[at + 3] | 32
        if letter == 116:  # "c t " gives the type of a count.
            return following >= 97
        if (letter == 109 and following == 117) or (letter == 119 and following == 101):  # "c must", "c weights"
            return False
        return 97 <= letter <= 122 and letter != 105 and letter != 112  # "c ind" and "c p" carry data.

    def line_end(self, at: int) -> int:
        while at < self.end and self.text.data[at] != 10 and self.text.data[at] != 13:
            at += 1
        return at

    def pass_line(self, end: int) -> int:
        """Move past the line break at `end`, if the piece has one there, and return 1."""
        self.position = end + 1
        if end < self.end:
            if self.clauses.starts.size == 1:
                seen = self.unterminated.data[self.unterminated.size - 2] if self.unterminated.size else 0
                if self.clauses.literals.size > seen:
                    self.push_pair(self.unterminated, self.clauses.literals.size, self.line)
            if self.text.data[end] == 13 and self.text.data[end + 1] == 10:
                self.position += 1
            self.line += 1
        return 1

    def closed_clauses(self) -> int:
        return self.clauses.starts.size - 1

    def has_open_clause(self) -> bool:
        return self.has_open_literals() or self.has_bare_weight()

    def has_open_literals(self) -> bool:
        return self.clauses.literals.size > self.clauses.starts.data[self.clauses.starts.size - 1]

    def take_open_literals(self) -> list[int]:
        """Remove the literals of the open clause, and return them."""
        start, end = self.clauses.starts.data[self.clauses.starts.size - 1], self.clauses.literals.size
        self.clauses.literals.size = start
        return [self.clauses.literals.data[at] for at in range(start, end)]

    def has_bare_weight(self) -> bool:
        """Return whether a weight has been read, but nothing of its clause."""
        return self.weights.size == self.clauses.starts.size and not self.has_open_literals()

    def weight_at(self, position: int) -> int | None:
        """Return the weight of a clause, or None if it is `h`."""
        return None if self.weights.data[position] == HARD else self.weights.data[position]

    def drop_bare_weight(self) -> None:
        if self.has_bare_weight():
            self.weights.size -= 1

    def drop_lone_zero(self) -> bool:
        """Drop a 0 after the last clause of a WCNF file, which was taken for a weight. Return whether there was one."""
        if not self.has_bare_weight() or self.weights.data[self.weights.size - 1] != 0:
            return False
        self.weights.size -= 1
        return True

    def close_open_clause(self) -> None:
        self.close_clause(self.clauses.literals.size)

    def unterminated_lines(self) -> int:
        return self.unterminated.size // 2

    def close_each_line(self) -> None:
        """Make each line a clause, in a file that has no 0 at all."""
        for i in range(self.unterminated.size // 2):
            self.open_line = self.unterminated.data[2 * i + 1]
            self.close_clause(self.unterminated.data[2 * i])
        if self.is_weighted:
            self.take_weights_from_clauses()

    def take_weights_from_clauses(self) -> None:
        """Move each clause's first literal to the weights. Without any 0, only the first weight was seen as one."""
        starts = self.clauses.starts.data
        literals = self.clauses.literals.data
        count = self.clauses.starts.size - 1
        self.weights.resize(count)
        for clause in range(1, count):
            self.weights.data[clause] = literals[starts[clause]]
            for at in range(starts[clause] + 1, starts[clause + 1]):
                literals[at - clause] = literals[at]
            starts[clause] -= clause - 1
        starts[count] -= count - 1
        self.clauses.literals.size = starts[count]

    def drop_last_if_empty(self) -> bool:
        starts = self.clauses.starts.data
        last = self.clauses.starts.size - 1
        if self.is_weighted or last == 0 or starts[last] != starts[last - 1]:
            return False
        self.clauses.starts.size = last
        return True

    def finished(self) -> Clauses:
        self.clauses.measure()
        return self.clauses
