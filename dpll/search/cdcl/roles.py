"""Gives the variables the treatment that the oracles' extracted constraints need in CDCL.

A variable that may occur in a lemma is frozen. One whose value an oracle can derive from the others is *deferred*: it
is decided last, and then with the oracle's value.
Invariant: after `update`, no other variable is frozen for an oracle, or deferred.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.extractor import Extractor
from dpll.search.cdcl.decisions import Decisions
from oracles.protocol.constraints import DERIVED, IN_LEMMAS
from oracles.runtime.arrays import Bytes
from oracles.runtime.literals import var


class Roles:
    def __init__(self, extractor: Extractor, decisions: Decisions) -> None:
        self.extractor = extractor
        self.decisions = decisions
        self.db = self.decisions.db
        self.roles = Bytes()
        self.phases = Bytes()
        self.has_phases = False  # Whether those fit the values of the variables that are not deferred.

    def update(self, before_elimination: bool) -> int:
        frozen = self.db.frozen.data
        self.roles.zero(self.db.states.size)
        self.extractor.mark_roles(self.roles, before_elimination)
        for variable in range(1, self.roles.size):
            if self.roles.data[variable] & IN_LEMMAS:
                frozen[variable] |= layout.BY_ORACLE
            elif frozen[variable] & layout.BY_ORACLE:
                frozen[variable] -= layout.BY_ORACLE
                self.db.touch_variable(variable, layout.ELIMINATE)
            self.roles.data[variable] = self.roles.data[variable] == DERIVED
        self.has_phases = False
        return self.decisions.defer(self.roles)

    def forget_phases(self) -> None:
        self.has_phases = False

    def with_phase(self, literal: int) -> int:
        """The literal to decide in place of this one, which differs if it is deferred and an oracle has a value."""
        if not self.decisions.defers or not self.decisions.is_deferred.data[var(literal)]:
            self.has_phases = False
            return literal
        if not self.has_phases:
            self.phases.zero(self.db.states.size)
            self.extractor.suggest(self.phases)
            self.has_phases = True
        phase = self.phases.data[var(literal)]
        return 2 * var(literal) + (phase < 0) if phase else literal
