"""The oracle `linear`. Its code, and the simplex solver, are imported on first use."""

from __future__ import annotations

from oracles.protocol.compiled_oracle import RelaxationOracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.protocol.relaxation import Relaxed, RelaxedProblem


class Linear(RelaxationOracle):
    """The linear relaxation of the clauses and sums. It serves `minimize`, and `solve` if sums are stated."""

    name = "linear"

    def _relaxed(self, problem: RelaxedProblem) -> Relaxed:
        from oracles.constraints.linear.nodes import NodeSolver

        return NodeSolver(problem)
