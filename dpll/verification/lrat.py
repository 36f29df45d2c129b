"""Records the checked lines during the backward pass, and writes them forwards as LRAT (Cruz-Filipe et al. 2017).

A line adds a clause of the DRAT proof, a unit clause for a literal of the root, or the empty clause. Its hints are the
clauses that become unit, and at last false, under its negation. Without a sink nothing is recorded.
Invariant: a clause is deleted right after the last line that cites it, so a RAT line meets only clauses of the core.
"""

from __future__ import annotations

from dpll.formats.numerals import append_number
from dpll.verification import fields
from dpll.verification.table import ClauseTable
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask, Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Lrat(NoGilTask):
    """`run` writes the proof, once `number_formula` has been called."""

    def __init__(
        self, table: ClauseTable, var_map: VarMap, sink: Callable[[bytes], object] | None, ticks: Ticks
    ) -> None:
        self.ticks = ticks
        self.table = table
        self.arena = self.table.arena
        self.var_map = var_map
        self.sink = sink
        self.is_wanted = sink is not None
        self.hints = Ints()  # A hint is a reference, or minus a variable for its unit. A 0 precedes a RAT candidate.
        self.last_uses = Ints()
        self.lines = Longs()  # For each line: where its hints end, where its last uses end, and what it adds.
        self.lines.zero(3)
        self.unit_numbers = Ints()
        self.latest = 0  # The number of the last clause that was written.
        self.text = Bytes()

    def add_hint(self, clause: int) -> int:
        return self.hints.push(clause) if self.is_wanted else 0

    def add_candidate(self, clause: int) -> int:
        """The hints that follow refute the resolvent with this clause."""
        self.add_hint(0)
        return self.add_hint(clause)

    def drop_hints(self) -> None:
        """Forget the hints of the current line."""
        self.hints.size = self.lines.data[self.lines.size - 3]

    def add_last_use(self, clause: int) -> int:
        return self.last_uses.push(clause) if self.is_wanted else 0

    def end_line(self, added: int) -> int:
        """The line adds the clause with this reference, the unit of the literal `-added`, or for 0 the empty clause."""
        if self.is_wanted:
            self.lines.resize(self.lines.size + 3)
            self.lines.data[self.lines.size - 3] = self.hints.size
            self.lines.data[self.lines.size - 2] = self.last_uses.size
            self.lines.data[self.lines.size - 1] = added
        return 0

    def number_formula(self, end: int, count: int) -> None:
        """Number the formula's `count` clauses, those before the reference `end`, and delete the unused ones."""
        self.latest = count
        self.unit_numbers.zero(self.var_map.count + 1)
        self.begin_deletion()
        clause = fields.START
        number = 0
        while clause < end:
            number += 1
            self.arena.data[clause + fields.LINK] = number
            if self.arena.data[clause + fields.STATE] != fields.CORE:
                append_number(self.text, number)
            clause = self.table.end_of(clause)
        append_number(self.text, 0)
        clause = fields.START
        while clause < end:
            is_core = self.arena.data[clause + fields.STATE] == fields.CORE
            if is_core and self.arena.data[clause + fields.LINE] == fields.HAD_REPEATS:
                self.replace_by_set(clause)
            clause = self.table.end_of(clause)

    def replace_by_set(self, clause: int) -> int:
        """cake_lpr does not see that a clause is unit if its one free literal is repeated, so hints cite a copy."""
        given = self.arena.data[clause + fields.LINK]
        self.write_clause(clause)
        append_number(self.text, given)
        append_number(self.text, 0)
        self.begin_deletion()
        append_number(self.text, given)
        return append_number(self.text, 0)

    def work(self) -> int:
        for line in range(self.lines.size - 3, 0, -3):
            self.write_clause(self.lines.data[line + 2])
            self.write_hints(self.lines.data[line - 3], self.lines.data[line])
            if line > 3:
                self.write_deletion(self.lines.data[line - 2], self.lines.data[line + 1])
            if self.text.size > 1 << 18:
                self.flush()
            self.ticks.add_and_poll(1 + self.lines.data[line] - self.lines.data[line - 3])
        return self.flush()

    def write_clause(self, added: int) -> int:
        self.latest += 1
        append_number(self.text, self.latest)
        if added < 0:
            self.unit_numbers.data[var(-added)] = self.latest
            append_number(self.text, self.var_map.to_external(-added))
        elif added > 0:
            self.arena.data[added + fields.LINK] = self.latest
            pivot = self.arena.data[added + fields.PIVOT]
            append_number(self.text, self.var_map.to_external(pivot))
            for at in range(added + fields.FIRST, self.table.end_of(added)):
                if self.arena.data[at] != pivot:
                    append_number(self.text, self.var_map.to_external(self.arena.data[at]))
        return self.append_word(48)  # This is a 0 that does not end the line.

    def write_hints(self, start: int, end: int) -> int:
        sign = 1
        for at in range(start, end):
            hint = self.hints.data[at]
            if hint > 0:
                append_number(self.text, sign * self.arena.data[hint + fields.LINK])
            elif hint < 0:
                append_number(self.text, self.unit_numbers.data[-hint])
            sign = 1 if hint else -1
        return append_number(self.text, 0)

    def write_deletion(self, start: int, end: int) -> int:
        if start < end:
            self.begin_deletion()
            for at in range(start, end):
                append_number(self.text, self.arena.data[self.last_uses.data[at] + fields.LINK])
            append_number(self.text, 0)
        return 0

    def begin_deletion(self) -> int:
        append_number(self.text, self.latest)
        return self.append_word(100)  # This is "d".

    def append_word(self, character: int) -> int:
        """Append one ASCII character and a blank."""
        self.text.resize(self.text.size + 2)
        self.text.data[self.text.size - 2] = character
        self.text.data[self.text.size - 1] = 32
        return 0

    def flush(self) -> int:
        if self.sink is not None:
            self.sink(self.text.tobytes())
        self.text.size = 0
        return 0
