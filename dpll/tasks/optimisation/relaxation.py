"""The changes that core-guided search makes to the clauses and the objective, and their check under `check=True`.

The search says why each change is right. `Relaxation` only makes the change. `CheckedRelaxation` first verifies the
reason, and keeps its own copy of the objective, from which it works out the lower bound a second time.

Each new variable means that at least k of some literals are true. Take any model that is cheaper than the best one so
far, and give the new variables the values that they mean. All literals are internal.
Invariant: this satisfies all added clauses, and the model costs `lower` plus the weights of the terms that are true.
"""

from __future__ import annotations

from collections import Counter
from itertools import combinations
from typing import TYPE_CHECKING, Protocol

from oracles.runtime.errors import OracleError
from oracles.runtime.limits import polling
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from oracles.runtime.ticks import Ticks

# A term says that at least so many of these literals are true. A plain literal is the term of itself and 1.
Term = tuple[frozenset[int], int]


class ClauseSink(Protocol):
    def new_hidden(self) -> int: ...
    def append_internal(self, clause: list[int]) -> None: ...


class Relaxation:
    def __init__(self, sink: ClauseSink, ticks: Ticks) -> None:
        self.sink = sink
        self.ticks = ticks

    def new_output(self, inputs: Iterable[int], count: int, is_negative: bool = False) -> int:
        """A new literal, which means that at least `count` of the inputs are true. Its sign sets its first phase."""
        self.ticks.poll()
        return self.sink.new_hidden() + is_negative

    def add_definition(self, clause: list[int]) -> None:
        """Add a clause that follows from the meanings of its variables. Its first literal is an output."""
        self.sink.append_internal(clause)

    def add_implied(self, clause: list[int]) -> None:
        """Add a clause that follows from the clauses so far by unit propagation."""
        self.sink.append_internal(clause)

    def harden(self, soft: int) -> None:
        """Add a soft literal as a unit clause, because no model cheaper than the best one makes it false."""
        self.sink.append_internal([soft])

    def note_core(self, soft: list[int], weight: int) -> None:
        """One of these literals is false in every model, so `weight` of each moves to the lower bound."""

    def note_clique(self, soft: list[int]) -> None:
        """At most one of these literals is true in any model."""

    def note_exclusion(self, soft: Iterable[int], weight: int) -> None:
        """These belong to the latest clique, so `weight` of all but one moves to the lower bound."""

    def note_model(self, values: bytes) -> None:
        """This is the best model. It has a byte for each literal, which is 1 for a true one."""

    def check_bound(self, lower: int) -> None:
        """This bound is about to be reported."""


class CheckedRelaxation(Relaxation):
    def __init__(
        self, sink: ClauseSink, ticks: Ticks, costs: Iterable[tuple[int, int]], follows: Callable[[list[int]], bool]
    ) -> None:
        """`follows` asks the proof checker whether a clause follows by unit propagation."""
        super().__init__(sink, ticks)
        self.costs = list(costs)
        self.follows = follows
        self.lower = 0
        self.upper: int | None = None
        self.is_exhausted = False  # It is set once the clauses are refuted, so that no model is cheaper than `upper`.
        self.clique: set[int] = set()
        self.meanings: dict[int, Term] = {}
        self.weights: Counter[Term] = Counter()
        slopes: Counter[int] = Counter()  # A variable costs this much more when it is true than when it is false.
        for literal, cost in polling(self.costs, ticks):
            self.lower += cost if literal & 1 else 0
            slopes[literal & -2] += -cost if literal & 1 else cost
        for positive, slope in polling(slopes.items(), ticks):
            self.lower += min(slope, 0)
            self.weights[self.term(positive if slope > 0 else neg(positive))] = abs(slope)

    def term(self, literal: int) -> Term:
        return self.meanings.get(literal) or (frozenset([literal]), 1)

    def new_output(self, inputs: Iterable[int], count: int, is_negative: bool = False) -> int:
        output = super().new_output((), count, is_negative)
        self.meanings[output] = frozenset(inputs), count
        return output

    def add_definition(self, clause: list[int]) -> None:
        inputs, count = self.meanings[clause[0]]
        parts = [(frozenset([x]), 1) if x in inputs else self.term(x) for x in map(neg, clause[1:])]
        covered = frozenset().union(*(literals for literals, _ in parts))
        are_disjoint = len(covered) == sum(len(literals) for literals, _ in parts)
        are_enough = sum(least for _, least in parts) >= count
        require(are_disjoint and covered <= inputs and are_enough, "a totalizer's clause")
        super().add_definition(clause)

    def add_implied(self, clause: list[int]) -> None:
        require(self.follows(clause), "a core")
        super().add_implied(clause)

    def harden(self, soft: int) -> None:
        require(self.upper is not None and self.lower + self.weights[self.term(neg(soft))] >= self.upper, "a hardening")
        super().harden(soft)

    def note_core(self, soft: list[int], weight: int) -> None:
        require(self.follows([neg(literal) for literal in soft]), "a core")
        self.is_exhausted |= not soft
        self.move_to_bound(soft, min(len(soft), 1), weight)

    def note_clique(self, soft: list[int]) -> None:
        require(all(self.follows([neg(a), neg(b)]) for a, b in combinations(soft, 2)), "an at-most-one constraint")
        self.clique = set(soft)

    def note_exclusion(self, soft: Iterable[int], weight: int) -> None:
        members = list(soft)
        require(self.clique.issuperset(members), "an at-most-one constraint")
        self.move_to_bound(members, len(members) - 1, weight)

    def move_to_bound(self, soft: list[int], least: int, weight: int) -> None:
        """If at least k literals are true, their number is k, plus 1 for each j above k such that at least j are."""
        paid = frozenset(map(neg, soft))
        for literal in paid:
            self.weights[self.term(literal)] -= weight
            require(weight >= 0 and self.weights[self.term(literal)] >= 0, "the weight of a core")
        self.lower += least * weight
        for count in range(least + 1, len(paid) + 1):
            self.weights[paid, count] += weight

    def note_model(self, values: bytes) -> None:
        self.upper = self.cost_of(values)

    def cost_of(self, values: bytes) -> int:
        return sum(cost for literal, cost in self.costs if (values[literal & -2] == 1) != literal & 1)

    def check_bound(self, lower: int) -> None:
        bounds = [] if self.is_exhausted else [self.lower]
        require(all(lower <= bound for bound in [*bounds, self.upper] if bound is not None), "the lower bound")


def require(holds: bool, what: str) -> None:
    if not holds:
        raise OracleError(f"internal fault, please report it: while minimising, {what} did not pass its check")
