"""An iterator over the models of a solver, which works on a copy of the clauses and so does not keep the solver busy.

Invariant: an interruption reaches a listing only while that is being advanced.
"""

from __future__ import annotations

from collections.abc import Iterator
from time import sleep
from typing import Any

from dpll.incremental.original_clauses import OriginalClauses
from dpll.tasks.enumeration.iterator import ModelIterator

IDLE_SECONDS = 0.02  # An iterator that stands still this long is suspended, not just between two rounds of a loop.


class Listing:
    def __init__(self, iterator: ModelIterator, originals: OriginalClauses) -> None:
        self.iterator = iterator
        self.originals = originals
        self.changes = originals.changes
        self.advances = 0
        self.generator: Any = None

    def lists(self, begun: set[Listing]) -> Iterator[list[int]]:
        """Yield the models. From the first to the last, this listing is in `begun`, where `interrupt` finds it."""
        self.generator = self.iterator.lists(self.advance)
        begun.add(self)
        try:
            yield from self.generator
        finally:
            begun.discard(self)

    def advance(self) -> None:
        self.advances += 1
        if self.originals.changes != self.changes:
            raise RuntimeError("the solver was changed while its models were being listed")


def interrupt_advancing(listings: list[Listing]) -> None:
    """Interrupt the listings that are running or that advance during a short wait, and leave the others alone."""
    suspended = {listing: listing.advances for listing in listings if not listing.generator.gi_running}
    if len(suspended) == len(listings):
        sleep(IDLE_SECONDS)
    for listing in listings:
        if suspended.get(listing) != listing.advances:
            listing.iterator.limits.interrupt()
