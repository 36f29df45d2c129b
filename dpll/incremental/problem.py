"""The fixed question of one call, from which each of its searches takes a copy in the form that suits it.

Invariant: a variable of `originals` has the same internal number in all copies.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from dpll.proof.checked import checker_of
from oracles.cnf.inequalities import Inequalities
from oracles.cnf.model import Model
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import Ticks
from oracles.types.result import new_result

if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    from dpll.core.tuning import Tuning
    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.incremental.session import Session
    from dpll.incremental.stated import StatedConstraints
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from oracles.types.result import Result, Stats

MANY_COSTS = 8  # Costs count as varied if there are so many different ones.
SAMPLE = 1000  # About so many literals are looked at,
COSTLY_SHARE = 0.9  # and in a covering problem more than this share of them has a cost.


class Problem:
    def __init__(
        self, session: Session, originals: OriginalClauses, assumed: list[int], violations: Iterable[int] = ()
    ) -> None:
        """The `originals` are the session's, or a copy of them with more clauses: those that define the `violations`,
        which are hidden variables that are true just if a soft clause is false.
        """
        self.violations = violations
        self.session = session
        self.options = session.options
        self.originals = originals
        self.assumed = assumed
        self.stated = session.stated if session.stated and session.stated.entries else None
        self.size = len(originals.clauses.literals)  # The literals of the clauses and constraints as they were given.
        if self.stated is not None:
            encodings = (originals.clauses.literals_in(each.start, each.stop) for each in self.stated.encoded_places())
            self.size += self.stated.terms - sum(encodings)
        self.copies = [originals] if originals is not session.originals else []
        self.current: IncrementalCdcl | None = None  # A user's propagator follows this engine.

    @cached_property
    def encoded_size(self) -> int:
        """About how many clauses its sums would take. It is 0 if there is no sum that is more than a clause."""
        return self.stated.encoded_size() if self.stated else 0

    def looks_linear(self, costs: Mapping[int, int]) -> bool:
        """Whether it is like an integer program: it states sums, or it is a covering problem with varied costs.

        In a covering problem the literals of the clauses are costly ones. Packing is covering by the negated literals.
        """
        if self.encoded_size or len(set(costs.values())) < MANY_COSTS:
            return self.encoded_size > 0
        literals = memoryview(self.originals.clauses.literals.tobytes()).cast("i")
        sample = literals[:: len(literals) // SAMPLE | 1]
        return sum(map(costs.__contains__, sample)) > COSTLY_SHARE * len(sample)

    def copy(self) -> tuple[OriginalClauses, StatedConstraints | None]:
        originals = self.originals.copy()
        originals.forget_frames()
        return originals, self.stated and self.stated.copy(originals)

    def unencoded_copy(self, tuning: Tuning) -> tuple[OriginalClauses, StatedConstraints | None]:
        if self.stated is None:
            return self.copy()
        stated = self.stated.unencoded_copy(self.originals, tuning)
        return stated.originals, stated

    def inequalities(self, ticks: Ticks) -> Inequalities:
        """The clauses, the sums and the assumptions as rows."""
        if "rows" not in vars(self):
            originals, stated = self.unencoded_copy(self.options.tuning)
            rows = Inequalities(originals.var_map.count)
            if stated is not None:
                stated.add_inequalities(rows, ticks)
            rows.add_clauses(originals.clauses, ticks)
            for literal in self.assumed:
                rows.add([literal ^ 1], [1], 0)
            self.rows = rows
        return self.rows

    def fix_assumptions_in(self, originals: OriginalClauses) -> None:
        """They become unit clauses of this copy, which then gives no core."""
        for literal in self.assumed:
            originals.append_internal([literal])

    def note_copy(self, originals: OriginalClauses) -> None:
        """A propagator's clauses go to this copy too."""
        self.copies.append(originals)

    def turn_to(self, engine: IncrementalCdcl, originals: OriginalClauses) -> None:
        connection = self.session.connection
        if connection is not None and engine is not self.current:
            self.current = engine
            connection.add_to(
                [originals, *(each for each in self.copies if each is not originals), self.session.originals]
            )
            connection.attach(engine)

    def result(self, values: bytes, originals: OriginalClauses, stats: Stats) -> Result:
        """The values belong to this copy. Under `check`, they are held against the clauses and the constraints."""
        model = Bytes()
        size = 2 * originals.var_map.count + 2
        model.load(values[:size].ljust(size, b"\0"))
        found = Model(model, originals.var_map, frozenset(), None)
        result = new_result(stats, None, found, self.originals.variables, self.session.originals.known_variables)
        if self.options.check:
            clauses = self.unencoded_copy(self.options.tuning)[0].clauses
            checker = checker_of(self.options.proof_for(clauses, Ints(), Ticks(bool)))
            assert checker is not None
            checker.require_model(model, self.assumed)
            if self.stated is not None:
                self.stated.require_model(result)
        return result
