"""Parses the lines of a DRAT proof, as text or in the binary form, and hands them to the check.

A line adds or deletes a clause. In text it is an optional `d` and literals up to a 0, which may come after line breaks.
In the binary form it is the byte `a` or `d`, and then each literal as twice its variable, plus 1 if negative, in groups
of seven bits, up to a 0.
Invariant: all state between two pieces of the file is in the fields, so a line may span any number of pieces.
"""

from __future__ import annotations

from dpll.formats.errors import ParseError, quoted
from dpll.verification.backward import BackwardCheck
from oracles.runtime.arrays import Bytes
from oracles.runtime.ticks import NoGilTask

NO_LINE = 0
ADDITION = 97  # The character "a".
DELETION = 100  # The character "d".


class LineParser(NoGilTask):
    """After `load`, `run` parses the piece. It stops early once the check has its conflict."""

    def __init__(self, check: BackwardCheck, is_binary: bool) -> None:
        self.check = check
        self.ticks = self.check.ticks
        self.is_binary = is_binary
        self.piece = Bytes()
        self.line_number = 1  # In text this counts line breaks, and in the binary form it counts clauses.
        self.kind = NO_LINE  # Whether an addition or a deletion has begun.
        self.start_number = 0  # The line number at which it began.
        self.number = 0  # The bits of a binary literal that were read so far,
        self.bits = 0  # and how many they are.

    def load(self, piece: bytes) -> None:
        """Take the next piece. A piece of text must end with a line break or a blank."""
        self.piece.load(piece)

    def is_inside_line(self) -> bool:
        return self.kind != NO_LINE

    def work(self) -> int:
        return self.parse_binary() if self.is_binary else self.parse_text()

    def begin_line(self, kind: int) -> None:
        self.kind = kind
        self.start_number = min(self.line_number, 2147483647)

    def end_line(self) -> int:
        kind = self.kind
        self.kind = NO_LINE
        return self.check.delete_clause() if kind == DELETION else self.check.add_line(self.start_number)

    def parse_binary(self) -> int:
        for at in range(self.piece.size):
            byte = self.piece.data[at] & 255
            if self.kind == NO_LINE:
                if self.check.conflict:
                    break
                if byte not in (ADDITION, DELETION):
                    self.refuse_binary()
                self.begin_line(byte)
                continue
            self.number |= (byte & 127) << self.bits
            self.bits += 7
            if byte < 128:
                self.end_binary_number()
            elif self.bits > 28:
                self.refuse_binary()
        return 0

    def end_binary_number(self) -> int:
        number = self.number
        self.number = self.bits = 0
        if number == 1 or number >> 32:
            self.refuse_binary()
        if number:
            return self.check.push(-(number >> 1) if number & 1 else number >> 1)
        self.end_line()
        self.line_number += 1
        return 0

    def refuse_binary(self) -> int:
        if self.kind == NO_LINE:
            raise ParseError("a step of a binary proof must begin with the byte 'a' or 'd'")
        raise ParseError("a literal of the binary proof has no variable from 1 to 2^31 - 1")

    def parse_text(self) -> int:
        text = self.piece.data
        at = 0
        while at < self.piece.size and not self.check.conflict:
            byte = text[at]
            if byte == 32:
                at += 1
            elif 48 <= byte <= 57 or byte in (45, 43):
                at = self.parse_number(at)
            elif is_blank(byte):
                self.line_number += byte == 10 or (byte == 13 and (at + 1 == self.piece.size or text[at + 1] != 10))
                at += 1
            elif byte == DELETION and self.kind == NO_LINE and self.is_word_end(at + 1):
                self.begin_line(DELETION)
                at += 1
            elif self.is_comment(at):
                while at < self.piece.size and text[at] != 10 and text[at] != 13:
                    at += 1
            else:
                self.refuse_word(at)
        return 0

    def is_word_end(self, at: int) -> bool:
        return at == self.piece.size or is_blank(self.piece.data[at])

    def is_comment(self, at: int) -> bool:
        """Besides "c" and "#" this takes the lines "s ..." and "o ...", which solvers print around a proof."""
        byte = self.piece.data[at]
        return byte in (99, 67, 35) or (byte in (115, 111) and self.kind == NO_LINE and self.is_word_end(at + 1))

    def parse_number(self, start: int) -> int:
        """Hand on the literal or the 0 that starts here, and return the place after it."""
        text = self.piece.data
        first = at = start + (text[start] < 48)
        number = 0
        while at < self.piece.size and 48 <= text[at] <= 57 and number <= 2147483647:
            number = 10 * number + text[at] - 48
            at += 1
        if at == first or number > 2147483647 or not self.is_word_end(at):
            self.refuse_word(start)
        if self.kind == NO_LINE:
            self.begin_line(ADDITION)
        if number:
            self.check.push(-number if text[start] == 45 else number)
        else:
            self.end_line()
        return at

    def refuse_word(self, start: int) -> int:
        word = (self.piece.tobytes()[start : start + 100].split() or [b""])[0].decode(errors="replace")
        if word == "d":
            raise ParseError("a deletion begins inside a clause, which lacks its final 0")
        raise ParseError(f"{quoted(word)} is not a literal with a variable from 1 to 2^31 - 1")


def is_blank(byte: int) -> bool:
    """White space, or the Ctrl-Z with which some Windows programs end a file."""
    return byte == 32 or 9 <= byte <= 13 or byte == 26
