"""The public functions `models`, `cubes` and `count`.

Invariant: arguments are checked at the call, not at the first model. A time limit raises LimitReached, so a partial
list or count never passes for the whole.
"""

from __future__ import annotations

from oracles.core.formula import as_formula
from oracles.core.pacing import Pace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from dpll.enumeration.task import Projection, Task
    from oracles.core.formula import AnyFormula, Literals


def models(
    formula: AnyFormula,
    *,
    project: Projection = None,
    assumptions: Literals = (),
    limit: int | None = None,
    time_limit: float | None = None,
) -> Iterator[list[int]]:
    """Each model once, lazily, as literals sorted by variable.

    `project` is a list of variables, "all" or "used". None means the formula's own projection, or else all.

    >>> sorted(models([[1, 2], [-2, 3]], project=[1, 2], assumptions=[3]))
    [[-1, 2], [1, -2], [1, 2]]
    """
    return _listed(formula, project, assumptions, False, limit, Pace(time_limit))


def cubes(
    formula: AnyFormula,
    *,
    project: Projection = None,
    assumptions: Literals = (),
    limit: int | None = None,
    time_limit: float | None = None,
) -> Iterator[list[int]]:
    """The same models as disjoint partial assignments: a shown variable that a cube leaves out may have either value.

    >>> sum(2 ** (3 - len(cube)) for cube in cubes([[1, 2, 3]]))
    7
    """
    return _listed(formula, project, assumptions, True, limit, Pace(time_limit))


def count(
    formula: AnyFormula, *, project: Projection = None, assumptions: Literals = (), time_limit: float | None = None
) -> int:
    """The exact number of lists that `models` would give, without listing them.

    >>> count([[1, 2], [-99, 100]]) == 9 * 2**96
    True
    """
    from dpll.enumeration.counting import count_of
    from dpll.enumeration.task import task_of, unweighted

    pace = Pace(time_limit)
    meter = pace.meter()
    return count_of(task_of(unweighted(as_formula(formula, meter)), project, assumptions), pace, meter)


def _listed(
    formula: AnyFormula, project: Projection, assumptions: Literals, as_cubes: bool, limit: int | None, pace: Pace
) -> Iterator[list[int]]:
    from dpll.enumeration.listing import Listing
    from dpll.enumeration.task import task_of

    task: Task = task_of(as_formula(formula, Pace().meter()), project, assumptions)
    return Listing(task, as_cubes, limit, pace).lists()
