"""The fast path of the DIMACS reader: lines of plain integers and blanks, and comments that say nothing.

It stops at any other line and hands it to the reader, which skips it, rewrites it as a plain one, or refuses it.
In WCNF each clause opens with its weight, which is plain if it is `h` or has at most 18 digits.

Invariant: a line is taken whole or not at all.
"""

from __future__ import annotations

from dpll.formats import digits
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Longs

# In the place of a weight. Neither is a number that the scanner takes, as a weight or as a literal.
HARD = -(1 << 40)
NOT_PLAIN = HARD - 1


class Scanner:
    def __init__(self) -> None:
        self.clauses = Clauses(0)
        self.text = Bytes()
        self.position = 0
        self.end = 0
        self.line = 1
        self.open_line = 1  # where the clause that is not yet ended began
        self.lines = Longs()  # a clause's position and line, unless it starts one line below the clause before it
        self.expected_line = 0
        self.unterminated = Longs()  # until the first 0: how many literals there were after each line, and that line
        self.is_weighted = False
        self.weights = Longs()  # one for each clause that has begun
        self.first_split = 0  # the line of the first weighted clause that ends in a later line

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
        """Take the line at `position`; or return 0, with nothing changed."""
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
        """Take numbers and blanks, and return where they end; -1 for a number that is not plain."""
        text = self.text.data
        literals = self.clauses.literals.data
        size = self.clauses.literals.size
        while True:
            first = text[at]
            negative = first == 45
            if not negative + ((first - 48) & 255 < 10):  # a sum, because a branch on the sign is unpredictable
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
        """Like `scan_numbers`, with a weight before each clause."""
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
        """Take a weight, a literal or a 0; or return 0 if it is not plain."""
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
        """The value of any run of digits; -1 if it is empty or too large."""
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
        return self.clauses.starts.push(min(size, 2147483647))  # the reader refuses what is beyond

    def push_pair(self, pairs: Longs, first: int, second: int) -> int:
        pairs.resize(pairs.size + 2)
        pairs.data[pairs.size - 2] = first
        pairs.data[pairs.size - 1] = second
        return 0

    def is_plain_comment(self, at: int) -> bool:
        """Whether "c " starts a comment here that cannot be a name, or say something about a count."""
        text = self.text.data
        if text[at] != 99 or text[at + 1] != 32:
            return False
        letter = text[at + 2] | 32
        following = text[at + 3] | 32
        if letter == 116:  # "t ", for the type
            return following >= 97
        if (letter == 109 and following == 117) or (letter == 119 and following == 101):  # "must" and "weights"
            return False
        return 97 <= letter <= 122 and letter != 105 and letter != 112  # "ind" and "p"

    def line_end(self, at: int) -> int:
        while at < self.end and self.text.data[at] != 10 and self.text.data[at] != 13:
            at += 1
        return at

    def pass_line(self, end: int) -> int:
        """Move past the line break at `end`, if the piece has one there. Always 1."""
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

    def has_bare_weight(self) -> bool:
        """Whether a weight has been read, and nothing of its clause."""
        return self.weights.size == self.clauses.starts.size and not self.has_open_literals()

    def weight_at(self, position: int) -> int | None:
        """None for `h`."""
        return None if self.weights.data[position] == HARD else self.weights.data[position]

    def drop_bare_weight(self) -> None:
        if self.has_bare_weight():
            self.weights.size -= 1

    def drop_lone_zero(self) -> bool:
        """In WCNF, where a 0 after the last clause has passed for a weight."""
        if not self.has_bare_weight() or self.weights.data[self.weights.size - 1] != 0:
            return False
        self.weights.size -= 1
        return True

    def close_open_clause(self) -> None:
        self.close_clause(self.clauses.literals.size)

    def unterminated_lines(self) -> int:
        return self.unterminated.size // 2

    def close_each_line(self) -> None:
        """For a file without any 0."""
        for i in range(self.unterminated.size // 2):
            self.open_line = self.unterminated.data[2 * i + 1]
            self.close_clause(self.unterminated.data[2 * i])
        if self.is_weighted:
            self.take_weights_from_clauses()

    def take_weights_from_clauses(self) -> None:
        """Where no 0 parted the clauses, the weights of all but the first have passed for their first literals."""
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
