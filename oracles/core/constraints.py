"""The compiled side of an oracle that extracts constraints from the clauses, and reasons about that part alone.

After `load`, `decide` reads only the view's values. It gives lemmas that are false or unit under those, and with a
proof it first writes the lines from which they follow by unit propagation. Under `check=True` it justifies each one.
Invariant: every lemma follows from the original clauses.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.view import ResidualView
from oracles.core.decider import Decider
from oracles.runtime.arrays import Bytes, Ints

NEVER = 1 << 62

# What a variable is to an oracle.
IN_LEMMAS = 1  # so it must not be eliminated
DERIVED = 2  # the oracle can work out its value from the others, so it is best decided last


class ConstraintDecider(Decider):
    def __init__(self, view: ResidualView, restriction: Restriction) -> None:
        Decider.__init__(self, view)
        self.restriction = restriction
        self.has_witness = False
        self.due = NEVER  # the ticks from which it wants to be asked
        self.is_truncated = False  # whether `load` ran out of its budget
        self.is_current = False  # whether no clause was added since `load`, so that it may give a model
        self.has_new_roles = False
        self.lemma = Ints()
        self.load_effort = 0

    def start_loading(self, effort: int) -> int:
        """Run `load` without the GIL."""
        self.load_effort = effort
        return self.run()

    def work(self) -> int:
        self.due = NEVER
        self.is_truncated = False
        return self.load(self.load_effort)

    def load(self, effort: int) -> int:
        """Extract constraints from the restriction, with a budget of about `effort` ticks for each literal."""
        return 0

    def begin_call(self) -> int:
        """The solver is called again."""
        return 0

    def free_work_arrays(self) -> None:
        """Return to the state before any extraction. It is called after a `load` that kept no constraint."""
        type(self).__init__(self, self.view, self.restriction)

    def explain(self) -> int:
        return 0

    def add_lemma(self) -> int:
        self.lemmas.append_all(self.lemma)
        return self.lemmas.push(0)

    def drop_fruitless(self) -> None:
        """Variables are about to be eliminated, and that should not be held up for constraints that gain nothing."""

    def mark_roles(self, roles: Bytes) -> None:
        pass

    def suggest(self, phases: Bytes) -> int:
        """Set the phase of each DERIVED variable to fit the current values."""
        return 0

    def extracted(self) -> dict[str, int]:
        return {}

    def reason(self) -> dict[str, object]:
        """After a refutation: its counting or parity argument, in internal literals."""
        return {}
