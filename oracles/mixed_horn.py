"""The reduction of any CNF to a mixed Horn formula, as in Sinz and Balyo's lecture."""

from __future__ import annotations

from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, as_cnf, given_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.types.formula import AnyFormula


def to_mixed_horn(clauses: AnyFormula) -> Formula:
    """A formula of Horn and binary clauses that has the same models on the old variables, and as many.

    In each clause, every positive literal x but the last becomes ¬x', where the new variable x' is defined as ¬x.
    Names, projection, weights and multiplier are kept.

    >>> list(to_mixed_horn([[1, -2, 3]]))
    [[-4, -2, 3], [4, 1], [-4, -1]]
    """
    formula = as_cnf(clauses, Limits().ticks())
    primed: dict[int, int] = {}
    made = []
    for clause in formula:
        surplus = [x for x in dict.fromkeys(clause) if x > 0][:-1]
        replaced = {x: -primed.setdefault(x, formula.variables + len(primed) + 1) for x in surplus}
        made.append([replaced.get(x, x) for x in clause])
    made += ([sign * new, sign * old] for old, new in primed.items() for sign in (1, -1))
    names = formula.names
    names |= {new: f"{names[old]}'" for old, new in primed.items() if old in names}
    return Formula(
        made,
        variables=formula.variables + len(primed),
        names=names,
        projection=formula.projection,
        weights=given_weights(formula),
        multiplier=formula.multiplier,
    )
