"""The oracle `matching`. Its compiled code is imported on first use."""

from __future__ import annotations

from oracles.protocol.compiled_oracle import ConstraintOracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.protocol.constraints import ConstraintPropagator


class Matching(ConstraintOracle):
    """Hall's theorem, on clauses that demand true literals and at-most-k constraints that supply them."""

    name = "matching"

    def _propagator(self) -> type[ConstraintPropagator]:
        from oracles.constraints.matching.propagator import MatchingPropagator

        return MatchingPropagator
