"""What a solver stores besides its clauses: projections, weights, and the keys, gates and groups of Encoders.

The solver owns these annotations, so that all its Encoders agree about them, and a copy of the solver has them too.
Invariant: the entries of popped frames come last in each list, and are dropped before the list is used.
"""

from __future__ import annotations

from itertools import pairwise
from math import prod

from dpll.incremental.groups import GroupSpans
from oracles.types.formula import given_weights, has_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable
    from fractions import Fraction
    from typing import Any

    from dpll.incremental.original_clauses import OriginalClauses
    from oracles.types.formula import Formula, Multiplier, Weights

    Gate = tuple[Any, ...]  # A gate is its kind, followed by its inputs.


class Annotations:
    def __init__(self, originals: OriginalClauses) -> None:
        self.originals = originals
        self.keys: dict[int, Hashable] = {}  # It maps each variable of an Encoder to its key.
        self.gates: dict[Gate, int] = {}  # It maps each gate to its output, and the outputs ascend.
        self.groups = GroupSpans()
        # Each entry begins with its frame. In `definitions`, the places of the clauses of a gate come next.
        self.projections: list[tuple[object, list[int]]] = []
        self.weighted: list[tuple[object, Formula]] = []  # These formulas have weights or a multiplier.
        self.definitions: list[tuple[object, range]] = []

    def live(self, entries: list[Any]) -> list[Any]:
        while entries and not self.originals.is_live(entries[-1][0]):
            entries.pop()
        return entries

    def note_formula(self, formula: Formula) -> None:
        if (projection := formula.projection) is not None:
            self.live(self.projections).append((self.originals.frame(), projection))
        if has_weights(formula) or formula.multiplier != 1:
            self.live(self.weighted).append((self.originals.frame(), formula))

    def note_gate(self, start: int, gate: Gate, output: int) -> None:
        """Record that the clauses from `start` on define this gate."""
        self.live(self.definitions).append((self.originals.frame(), range(start, self.originals.clauses.count)))
        self.gates[gate] = output

    def add_key(self, key: Hashable) -> int:
        variable = self.originals.new_variable(True)
        self.keys[variable] = key
        return variable

    def projection(self) -> list[int] | None:
        """Return the union of the keys and the live formulas' projections, or None if there is no projection."""
        projections = [projection for _, projection in self.live(self.projections)]
        return list(set(self.keys).union(*projections)) if projections else None

    def without_gates(self, variables: bytes) -> bytes:
        """Cut the gates out of the variables 1 to n, which are packed as int32 because a list is far slower."""
        cuts = [0, *self.gates.values(), len(variables) // 4 + 1]
        return b"".join(variables[4 * below : 4 * (above - 1)] for below, above in pairwise(cuts))

    def weights(self) -> Weights:
        """Merge the weights of the live formulas. As in a Formula, an error stands for weights that are unusable."""
        weights: dict[int, Fraction] = {}
        implied: dict[int, Fraction] = {}
        try:
            for _, formula in self.live(self.weighted):
                given = given_weights(formula)
                # A lone weight w gives the opposite literal 1 - w, and another formula must agree with that too.
                for literal, weight in ({-x: 1 - w for x, w in given.items()} | given).items():
                    if implied.setdefault(literal, weight) != weight:
                        return ValueError(f"two of the solver's formulas give {literal} different weights")
                weights |= given
        except ValueError as error:
            return error
        return weights or None

    def is_weighted(self) -> bool:
        return any(has_weights(formula) for _, formula in self.live(self.weighted))

    def multiplier(self) -> Multiplier:
        """Return the product of the live formulas' multipliers, or the error of a bad one."""
        try:
            return prod(formula.multiplier for _, formula in self.live(self.weighted))
        except ValueError as error:
            return error

    def copy(self, originals: OriginalClauses) -> Annotations:
        twin = Annotations(originals)
        twin.keys, twin.gates = self.keys.copy(), self.gates.copy()
        twin.projections, twin.weighted, twin.definitions = self.projections[:], self.weighted[:], self.definitions[:]
        twin.groups = self.groups.closed_copy(originals.clauses.count)
        return twin
