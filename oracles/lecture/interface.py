"""The public functions `slur` and `to_mixed_horn`.

Invariant: `slur` reports what its run did, and never claims that a formula is in the class SLUR or outside it.
"""

from __future__ import annotations

from oracles.core.class_solving import ClassSolver
from oracles.core.formula import Formula, as_formula
from oracles.core.pacing import Pace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.core.formula import AnyFormula
    from oracles.core.result import Result


def slur(clauses: AnyFormula) -> Result:
    """Single look-ahead unit resolution. `satisfiable` is True if it solved, False if it refuted, None if it gave up.

    >>> slur([[1, 2, 3], [-1, -2, -3]]).satisfiable, slur([[1, 2], [1, -2], [-1, 2], [-1, -2]]).satisfiable
    (True, None)
    """
    from oracles.lecture.lookahead import Slur

    return ClassSolver(clauses).solve("slur", Slur, may_give_up=True)


def to_mixed_horn(clauses: AnyFormula) -> Formula:
    """A formula of Horn and binary clauses that has the same models on the old variables, and as many.

    In each clause, every positive literal x but the last becomes ¬x', where the new variable x' is defined as ¬x.

    >>> list(to_mixed_horn([[1, -2, 3]]))
    [[-4, -2, 3], [4, 1], [-4, -1]]
    """
    formula = as_formula(clauses, Pace().meter())
    primed: dict[int, int] = {}
    made = []
    for clause in formula:
        surplus = [x for x in dict.fromkeys(clause) if x > 0][:-1]
        replaced = {x: -primed.setdefault(x, formula.variables + len(primed) + 1) for x in surplus}
        made.append([replaced.get(x, x) for x in clause])
    made += ([sign * new, sign * old] for old, new in primed.items() for sign in (1, -1))
    names = formula.names
    names |= {new: f"{names[old]}'" for old, new in primed.items() if old in names}
    return Formula(made, variables=formula.variables + len(primed), names=names, projection=formula.projection)
