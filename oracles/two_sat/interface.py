"""The public names for 2-CNF.

Invariant: arguments are checked here, before they reach compiled code.
"""

from __future__ import annotations

from oracles.core.class_solving import ClassSolver, require_algorithm
from oracles.core.compiled_oracle import CompiledOracle
from oracles.two_sat.binsat import BinSatDecider

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.core.decider import Decider
    from oracles.core.formula import AnyFormula
    from oracles.core.result import Result
    from oracles.core.view import View


class BinSat(CompiledOracle):
    """The oracle for 2-CNF: no clause has more than two literals.

    >>> BinSat().contains([[1, 2], [-1]]), BinSat().contains([[1, 2, 3]])
    (True, False)
    """

    name = "binsat"
    _weights = (1,)

    def _decider(self, view: View) -> Decider:
        return BinSatDecider(view)

    def _enumerator(self, view: View) -> Decider:
        from oracles.two_sat.planning import Planner

        return Planner(view)


def solve_2sat(clauses: AnyFormula, *, algorithm: str = "binsat") -> Result:
    """Solve a 2-CNF in linear time. Raises NotInClass for a clause with more than two different literals.

    >>> solve_2sat([[1, 2], [-1, 2], [-2, -1]]).model
    [-1, 2]
    """
    require_algorithm(algorithm, ("binsat",))
    solver = ClassSolver(clauses)
    solver.require(BinSatDecider, "has more than two literals")
    return solver.solve(BinSat.name, BinSatDecider)
