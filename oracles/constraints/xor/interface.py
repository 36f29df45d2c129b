"""The oracle `xor`, and the base `affine`. Their compiled code is imported on first use."""

from __future__ import annotations

from oracles.protocol.compiled_oracle import CompiledOracle, ConstraintOracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.cnf.view import ResidualView
    from oracles.protocol.constraints import ConstraintPropagator
    from oracles.protocol.decider import Decider


class Affine(CompiledOracle):
    """Formulas in which each clause is one of the 2^(k-1) clauses of a complete XOR of k variables."""

    name = "affine"

    def _decider(self, view: ResidualView) -> Decider:
        from oracles.constraints.xor.affine import AffineDecider

        return AffineDecider(view)


class Xor(ConstraintOracle):
    """Gaussian elimination on the XORs among the clauses."""

    name = "xor"

    def _propagator(self) -> type[ConstraintPropagator]:
        from oracles.constraints.xor.propagator import XorPropagator

        return XorPropagator

    def _counter(self, view: ResidualView) -> Decider:
        return Affine()._decider(view)
