"""Reads DIMACS that may be iCNF, the incremental form with the header `p inccnf`.

In iCNF a line `a LITERALS 0` is a *call*: solve the clauses above it under those assumptions.
Invariant: `calls` is None unless the file has that header.
"""

from __future__ import annotations

from dpll.formats.errors import ParseError, quoted
from dpll.formats.reader import Reader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    from oracles.types.formula import Formula

    Calls: TypeAlias = list[tuple[int, list[int], int]]  # Each has the clauses above it, its assumptions and its line.


class IncrementalReader(Reader):
    calls: Calls | None = None

    def clauses_or_title(self, text: str) -> bytes:
        from dpll.formats.lenient import words

        first = [word.lower() for word in words(text[:200])[:2]]
        if first == ["p", "inccnf"]:
            self.begin_calls(words(text)[2:])
        elif self.calls is not None and first[:1] == ["a"]:
            self.calls.append((self.scanner.closed_clauses(), self.assumptions_in(text), self.scanner.line))
        else:
            return super().clauses_or_title(text)
        return b""

    def begin_calls(self, rest: list[str]) -> None:
        """Some writers put the counts of a plain header here. They are ignored, as the format has none."""
        self.require_first_header()
        if rest and rest[0][0] not in "cC#" and not (len(rest) > 1 and rest[0].isdecimal() and rest[1].isdecimal()):
            raise ParseError(f"the header must be 'p inccnf', not {quoted(' '.join(['p', 'inccnf', *rest]))}")
        self.calls, self.header_line = [], self.scanner.line

    def assumptions_in(self, text: str) -> list[int]:
        from dpll.formats.lenient import plain_line

        if self.scanner.has_open_clause():
            raise ParseError("a line of assumptions stands before the terminating 0 of a clause")
        literals = list(map(int, plain_line(text.lstrip(",; ")[1:], False).split()))
        if literals.count(0) != 1 or literals[-1]:
            raise ParseError("a line of assumptions must end with its only 0")
        return literals[:-1]

    def take_constraint(self, text: str) -> None:
        if self.calls is not None:
            raise ParseError("an incremental file can have only clauses and calls")
        super().take_constraint(text)

    def check_clause_count(self) -> None:
        if self.calls is None:
            super().check_clause_count()

    def read(self) -> Formula:
        formula = super().read()
        if self.calls == []:
            self.calls.append((len(formula), [], self.header_line))
        elif self.calls and self.calls[-1][0] < len(formula):
            self.warn("clauses follow the last call; they are not solved", self.calls[-1][2])
        return formula
