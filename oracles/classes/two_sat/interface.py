"""The public oracle and function for 2-CNF. They check arguments for the compiled code."""

from __future__ import annotations

from oracles.classes.two_sat.binsat import BinSatDecider
from oracles.protocol.class_solving import ClassSolver, require_algorithm
from oracles.protocol.compiled_oracle import CompiledOracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.cnf.view import ResidualView
    from oracles.protocol.decider import Decider
    from oracles.types.formula import AnyFormula
    from oracles.types.result import Result

KOLEN = ("kolen-offline", "kolen-offline-plain", "kolen-online", "kolen-online-plain")
ALGORITHMS = ("binsat", "btosat", "even-itai-shamir", "aspvall-plass-tarjan", *KOLEN)


class BinSat(CompiledOracle):
    """The oracle for 2-CNF: no clause has more than two literals.

    >>> BinSat().contains([[1, 2], [-1]]), BinSat().contains([[1, 2, 3]])
    (True, False)
    """

    name = "binsat"
    _weights = (1,)

    def _decider(self, view: ResidualView) -> Decider:
        return BinSatDecider(view)

    def _enumerator(self, view: ResidualView) -> Decider:
        from oracles.classes.two_sat.enumeration import BinSatEnumerator

        return BinSatEnumerator(view)


def solve_2sat(clauses: AnyFormula, *, algorithm: str = "binsat") -> Result:
    """Solve a 2-CNF in linear time. Raises NotInClass for a clause with more than two different literals.

    The other algorithms are for comparison: "btosat", "even-itai-shamir", "aspvall-plass-tarjan", "kolen-offline" and
    "kolen-online", the last two also with "-plain" for no assignments. BTOSat and Kolen's on-line can be quadratic.

    >>> solve_2sat([[1, 2], [-1, 2], [-2, -1]]).model
    [-1, 2]
    """
    require_algorithm(algorithm, ALGORITHMS)
    solver = ClassSolver(clauses)
    solver.require(BinSatDecider, "has more than two literals")
    return solver.solve(algorithm, decider_of(algorithm))


def decider_of(algorithm: str) -> Callable[[ResidualView], Decider]:
    if algorithm == "binsat":
        return BinSatDecider
    if algorithm in KOLEN:
        from oracles.classes.two_sat.reference.kolen import Kolen

        return lambda view: Kolen(view, "online" in algorithm, "plain" not in algorithm)
    from oracles.classes.two_sat.reference.classics import AspvallPlassTarjan, BTOSat, EvenItaiShamir

    classics: dict[str, Callable[[ResidualView], Decider]]
    classics = {"btosat": BTOSat, "even-itai-shamir": EvenItaiShamir, "aspvall-plass-tarjan": AspvallPlassTarjan}
    return classics[algorithm]
