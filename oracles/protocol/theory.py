"""The one protocol through which a search reasons about more than its clauses.

Every oracle, built in or a user's, and a user's `Propagator` reach the search as a `TheoryPropagator`. The search calls
`propagate` at fixed points of unit propagation, and gets one of these outcomes:

- OUTSIDE: the propagator has nothing to say.
- SATISFIABLE: the residual has a model, in which `literals` are true and every other unassigned variable is false.
- UNSATISFIABLE or IMPLIED: if the search wants reasons, it calls `explain(0)`. That leaves `lemmas`, which are clauses
  that follow from the formula and are false or unit now. A refutation may come without any.
- LAZILY_IMPLIED: the `literals` are implied. The search assigns them at once, and calls `explain(literal)` only if it
  later needs that reason, which is one lemma with the literal first. Few reasons are ever needed, so this saves most of
  the work for long ones.
- CLAUSES_ADDED: the formula itself has gained clauses.

An oracle knows only what follows from the clauses, so the search may skip it, and it reads the current values whenever
it is asked. A *binding* propagator has constraints of its own. The search asks it at every fixed point, tells it of
each change to the trail through `backtrack` and `notify`, and lets it check each model. The design follows IPASIR-UP
(Fazekas and others 2023).
Invariant: a propagator never changes the search's values.
"""

from __future__ import annotations

from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import NoGilTask, Ticks

NEVER = 1 << 62


class TheoryPropagator(NoGilTask):
    def __init__(self, ticks: Ticks, position: int, literals: Ints, lemmas: Ints) -> None:
        self.ticks = ticks
        self.position = position  # Its place among the oracles of the options, which is the order of asking.
        self.next: TheoryPropagator | None = None  # Propagators form a linked list, since a Python list needs the GIL.
        self.due = 0  # It does not want to be asked before the ticks reach this.
        self.is_users = False  # Whether it stands for an oracle that a user has written.
        self.has_worked = True  # It is false if a witness has made the latest `propagate` needless.
        self.decision = 0  # After OUTSIDE, it may suggest this literal as the next decision.
        self.literals = literals
        self.lemmas = lemmas  # Each is ended by 0.
        self.lemmas_are_cheap = False  # Whether finding a lemma again costs less than watching it.
        self.propagation_is_complete = False  # Whether unit propagation finds every dead end below its latest model.

    def link(self, following: TheoryPropagator | None) -> None:
        self.next = following

    def begin_call(self) -> int:
        """The solver is called again."""
        return 0

    def backtrack(self, kept: int) -> int:
        """Only the first `kept` literals of the trail have stayed since the last notification."""
        return 0

    def notify(self, trail: Ints) -> int:
        """The trail has grown to this."""
        return 0

    def propagate(self, may_be_lazy: bool) -> int:
        return outcomes.OUTSIDE

    def explain(self, literal: int) -> int:
        """Fill `lemmas` with the reason of a lazily implied literal or, for 0, with those of the latest outcome."""
        return 0

    def check_model(self, values: Bytes) -> int:
        """Returns SATISFIABLE to accept the model, and otherwise CLAUSES_ADDED."""
        return outcomes.SATISFIABLE

    def enumeration_order(self, order: Ints) -> int:
        """After SATISFIABLE, it may push a way to list all models: forced literals, 0, and an order of decisions."""
        return 0

    def is_over_budget(self, searched: int) -> bool:
        """Whether it must be skipped although it is due, after the search proper has taken so many ticks."""
        return False

    def settle(self, before: int, searched: int, outcome: int) -> int:
        """Book the call that began at the ticks `before`. Returns how many of its ticks do not count as search."""
        return self.ticks.total - before
