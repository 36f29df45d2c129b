"""Reads back what a solver was given, in the user's order and numbering, for those who must see it whole.

Invariant: the clauses that encode a stated constraint for a search are left out, so none is read twice.
"""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from oracles.cnf.numbering import Numbering
from oracles.encoding.cardinality import ClauseWriter
from oracles.encoding.constraints import write_constraint
from oracles.runtime.limits import polling
from oracles.types.constraint import Constraint

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import TypeAlias

    from dpll.incremental.session import Session

    Part: TypeAlias = list[int] | Constraint | None  # A clause, a constraint, or None for a tautology.


class Contents:
    """It must be made and used inside a call of the session. Hidden variables get numbers as they are met."""

    def __init__(self, session: Session) -> None:
        self.originals, self.stated, self.ticks = session.originals, session.stated, session.ticks
        self.numbering = Numbering(self.originals.var_map)
        self.auxiliary: list[int] = []  # These numbers were taken by `clauses_at`.
        self.writer = ClauseWriter(self.ticks)
        self.entries = {entry.place: entry for entry in self.stated.entries} if self.stated else {}
        encoded = self.stated.encoded_places() if self.stated else ()
        is_given = bytearray(b"\1") * self.originals.clauses.count
        for places in encoded:
            is_given[places.start : places.stop] = bytes(len(places))
        self.places = list(filter(is_given.__getitem__, polling(self.originals.by_position(), self.ticks)))

    def part_at(self, place: int) -> Part:
        if place in self.entries:
            return self.entries[place].constraint
        clause = self.originals.clauses.clause(place)
        return None if clause == [0] else list(map(self.numbering.to_external, clause))

    def clauses_at(self, place: int) -> list[Part]:
        """What is at a place, as clauses. Each call encodes a constraint anew, with variables of its own."""
        part = self.part_at(place)
        if not isinstance(part, Constraint):
            return [part]
        assert self.stated is not None
        writer, known = self.writer, self.originals.var_map.count
        writer.begin(known, -self.originals.renumbered([part.when])[0] if part.when else 0)
        write_constraint(writer, *self.stated.internal(part))
        fresh = list(islice(self.numbering.unused, writer.top - known))
        self.auxiliary += fresh

        def numbered(literal: int) -> int:
            variable = abs(literal)
            variable = self.numbering[2 * variable] if variable <= known else fresh[variable - known - 1]
            return variable if literal > 0 else -variable

        indices = polling(range(writer.clauses.count), self.ticks)
        return [list(map(numbered, writer.clauses.clause(index))) for index in indices]

    def clauses(self) -> Iterator[Part]:
        for place in polling(self.places, self.ticks):
            yield from self.clauses_at(place)

    def by_position(self) -> Iterator[Part]:
        """What `Solver.explain` counts. An Encoder's constraint counts by its clauses, as in `Encoder.formula`."""
        for place in polling(self.places, self.ticks):
            is_whole = place in self.entries and not self.entries[place].is_encoders
            yield from [self.part_at(place)] if is_whole else self.clauses_at(place)
