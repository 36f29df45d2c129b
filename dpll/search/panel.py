"""Asks the oracles at a node, each only if none of its witnesses still stands.

A witness is kept as its guards: the literals of its clauses, and the negations of the literals that it cites. It stands
while no guard is true, so backtracking never breaks one.

Invariant: the outcome is that of asking every oracle afresh, in order, until one claims the residual.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.arrays import Ints
from oracles.core.decider import Decider
from oracles.core.rows import Rows
from oracles.core.slices import Meter, Sliced

SPARES = 4  # witnesses kept for each oracle; one that broke stands again after backtracking


class Seat:
    """One oracle's place on the panel. Seats form a chain, because code without the GIL cannot walk a list."""

    def __init__(self, decider: Decider, following: Seat | None) -> None:
        self.decider = decider
        self.view = decider.view
        self.next = following
        self.closed = 0
        self.guards = Rows()
        self.current = 0

    def ask(self, panel: Panel) -> int:
        if not self.has_standing_witness():
            outcome = self.decider.work()
            if outcome != outcomes.OUTSIDE:
                self.closed += 1
                panel.pivot = self.decider.pivot
                panel.model.size = 0
                if outcome == outcomes.SATISFIABLE:
                    panel.model.append_all(self.decider.model)
                return outcome
            if self.decider.has_witness:
                self.keep_witness()
        if self.next is None:
            return outcomes.OUTSIDE
        return self.next.ask(panel)

    def has_standing_witness(self) -> bool:
        for _ in range(self.guards.count):
            if self.stands(self.current):
                return True
            self.current = (self.current or self.guards.count) - 1
        return False

    def stands(self, witness: int) -> bool:
        values = self.view.values.data
        guards = self.guards.rows[witness].data
        for i in range(self.guards.rows[witness].size):
            if values[guards[i]] > 0:
                return False
        return True

    def keep_witness(self) -> int:
        if self.guards.count < SPARES:
            self.current = self.guards.count
            self.guards.extend_to(self.current + 1)
        else:
            self.current = (self.current + 1) % SPARES
        self.guards.rows[self.current].size = 0
        witness = self.decider.witness.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        previous = -1
        for i in range(0, self.decider.witness.size, 2):
            clause = witness[i]
            if clause != previous:
                for at in range(starts[clause], starts[clause + 1]):
                    self.guards.push(self.current, literals[at])
            previous = clause
            if witness[i + 1]:  # literal 0 cites the clause alone
                self.guards.push(self.current, witness[i + 1] ^ 1)
        return 0


class Panel(Sliced):
    """`work` gives the outcome at the current node, with the `model` or `pivot` of the oracle that closed it."""

    def __init__(self, deciders: list[Decider], meter: Meter) -> None:
        self.meter = meter
        self.model = Ints()
        self.pivot = 0
        self.first: Seat | None = None
        self.seats: list[Seat] = []
        for decider in reversed(deciders):
            self.first = Seat(decider, self.first)
            self.seats.insert(0, self.first)

    def work(self) -> int:
        if self.first is None:
            return outcomes.OUTSIDE
        return self.first.ask(self)
