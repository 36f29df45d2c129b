"""The reason of an assigned literal, packed into one integer. This is the interpreted twin of reasons.pxd.

A reason is one of four things: NONE for a decision or a fact; a clause, by its reference in the arena, which is
positive; a binary clause, by minus its other literal, so that no one has to read the arena for it; or LAZY, if a theory
propagator has implied the literal and has not yet been asked why. `ClausePropagator.reason_of` never returns LAZY.
Invariant: no other module decodes a reason. They list its literals with `size_of` and `literal_at`.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from oracles.runtime.arrays import Ints

NONE = 0
LAZY = -1  # The literal 1 is a constant, so it is in no binary clause.


def of_binary(other: int) -> int:
    return -other


def is_binary(reason: int) -> bool:
    return reason < LAZY


def clause_of(reason: int) -> int:
    """The reference of the reason's clause, or 0 if it has none."""
    return max(reason, 0)


def size_of(arena: Ints, reason: int) -> int:
    """How many literals it lists. A clause lists the implied literal too, and a binary clause only the other one."""
    return arena.data[reason + layout.SIZE] if reason > 0 else int(reason < LAZY)


def literal_at(arena: Ints, reason: int, place: int) -> int:
    return arena.data[reason + layout.FIRST + place] if reason > 0 else -reason
