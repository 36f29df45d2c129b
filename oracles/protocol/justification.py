"""Where an oracle justifies its lemmas under `check=True`. This base class does nothing; the solver's subclass checks.

Between `begin` and `end` the negation of one lemma is assumed, and the oracle names constraints whose sum is
contradictory then. The checker verifies each of them from the clauses.
Invariant: nothing outlasts `end` but the lemma, so no lemma can lean on the assumptions of another.
"""

from __future__ import annotations

from oracles.runtime.arrays import Ints


class Justification:
    def __init__(self) -> None:
        self.enabled = False

    def begin(self, lemma: Ints) -> int:
        """Returns 0 if the lemma needs no argument, and then `end` is not called."""
        return 0

    def add_parity(self, literals: Ints, start: int, end: int, is_odd: int) -> int:
        """Add the constraint that the number of true literals from `start` to `end` is odd, or that it is even."""
        return 0

    def add_clause(self, literals: Ints) -> int:
        """Add the constraint that one of the literals is true. It must follow by unit propagation."""
        return 0

    def add_at_most(self, members: Ints, bound: int) -> int:
        """Add the constraint that at most `bound` members are true. Any more must propagate to a conflict."""
        return 0

    def push_input(self, literal: int) -> int:
        """Begin a part of a unary counter, with one input."""
        return 0

    def merge(self, parts: int, outputs: Ints) -> int:
        """Replace the last one or two parts by one with these outputs. The literal 0 stands for a missing output."""
        return 0

    def add_counter(self) -> int:
        """Add the constraint that at most as many inputs are true as the last part has outputs."""
        return 0

    def end(self) -> int:
        return 0

    def verify(self, lemmas: Ints, position: int) -> int:
        """The search is about to take these lemmas, each ended by 0, from the oracle at this position."""
        return 0

    def verify_reason(self, reason: Ints, position: int) -> int:
        """The search takes this clause as the reason of a lazily implied literal, and will delete it as its own."""
        return 0
