"""The propagator of an oracle that extracts constraints from the clauses, and reasons about those alone.

`load` reads a `Restriction` of the original clauses. After that, `propagate` reads only the view's values. If a proof
is being written, the oracle first adds the lines from which a lemma follows by unit propagation. Under `check=True` it
justifies each lemma.
Invariant: every lemma follows from the original clauses.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.view import ResidualView
from oracles.protocol.proof import Proof
from oracles.protocol.theory import NEVER, TheoryPropagator
from oracles.runtime.arrays import Bytes, Ints

# These are the roles that a variable can have for an oracle.
IN_LEMMAS = 1  # It may occur in a lemma, so it must not be eliminated.
DERIVED = 2  # The oracle can work out its value from the others, so it is best decided last.


class ConstraintPropagator(TheoryPropagator):
    def __init__(self, view: ResidualView, restriction: Restriction, proof: Proof, position: int, ratio: float) -> None:
        """Fruitless calls may take one tick for every `ratio` ticks of the search."""
        TheoryPropagator.__init__(self, view.ticks, position, Ints(), Ints())
        self.view = view
        self.restriction = restriction
        self.proof = proof
        self.justification = proof.justification
        self.ratio = ratio
        self.due = NEVER
        self.is_truncated = False  # Whether `load` ran out of its budget.
        self.lemma = Ints()  # The one that is being built.
        self.effort = 0

    def extract(self, effort: int) -> int:
        """Run `load` without the GIL, with a budget of about `effort` ticks for each literal."""
        self.effort = effort
        self.due = NEVER
        self.is_truncated = False
        return self.run()

    def work(self) -> int:
        return self.load(self.effort)

    def load(self, effort: int) -> int:
        return 0

    def suspend(self) -> None:
        """It is not asked again before the next extraction."""
        self.due = NEVER

    def free_work_arrays(self) -> None:
        """Return to the state before any extraction. This is called after a `load` that kept no constraint."""
        following = self.next
        type(self).__init__(self, self.view, self.restriction, self.proof, self.position, self.ratio)
        self.next = following

    def add_lemma(self) -> int:
        self.lemmas.append_all(self.lemma)
        return self.lemmas.push(0)

    def drop_fruitless(self) -> None:
        """Variables are about to be eliminated, and that should not be held up for constraints that gain nothing."""

    def mark_roles(self, roles: Bytes) -> None:
        """Add IN_LEMMAS and DERIVED to the entries of the variables that have those roles."""

    def suggest(self, phases: Bytes) -> int:
        """Set the phase of each DERIVED variable to fit the current values."""
        return 0

    def extracted(self) -> dict[str, int]:
        """How many constraints of each kind it has found, for the statistics."""
        return {}

    def argument(self) -> dict[str, object]:
        """After a refutation: its counting or parity argument, in internal literals."""
        return {}
