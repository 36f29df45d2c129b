"""The public function `slur`. It reports what its run did, which says nothing about membership of the class SLUR."""

from __future__ import annotations

from oracles.protocol.class_solving import ClassSolver

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.types.formula import AnyFormula
    from oracles.types.result import Result


def slur(clauses: AnyFormula) -> Result:
    """Single look-ahead unit resolution. `satisfiable` is True if it solved, False if it refuted, None if it gave up.

    >>> slur([[1, 2, 3], [-1, -2, -3]]).satisfiable, slur([[1, 2], [1, -2], [-1, 2], [-1, -2]]).satisfiable
    (True, None)
    """
    from oracles.classes.slur.decider import Slur

    return ClassSolver(clauses).solve("slur", Slur, may_give_up=True)
