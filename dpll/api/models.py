"""The public functions `models`, `cubes`, `count` and `weighted_count`.

Arguments are checked at the call, not at the first model. A time limit raises LimitReached, so a partial
list or count never passes for the whole.
"""

from __future__ import annotations

from dpll.api.jobs import is_parallel
from dpll.solving.options import checked_jobs
from oracles.runtime.limits import Limits
from oracles.types.formula import as_formula, plain_multiplier

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping
    from fractions import Fraction

    from dpll.tasks.task import ProjectOption, Task
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import AnyFormula, Formula, Literals
    from oracles.types.oracle import Oracle
    from oracles.types.weights import Number


def models(
    formula: AnyFormula,
    *,
    project: ProjectOption = None,
    assumptions: Literals = (),
    limit: int | None = None,
    time_limit: float | None = None,
    oracles: Iterable[str | Oracle] | None = None,
) -> Iterator[list[int]]:
    """Each model once, lazily, as literals sorted by variable.

    `project` is a list of variables, "all" or "used". None means the formula's own projection, or else all.
    `oracles` is as in `solve`.

    >>> sorted(models([[1, 2], [-2, 3]], project=[1, 2], assumptions=[3]))
    [[-1, 2], [1, -2], [1, 2]]
    """
    return _listed(formula, project, assumptions, oracles, False, limit, Limits(time_limit))


def cubes(
    formula: AnyFormula,
    *,
    project: ProjectOption = None,
    assumptions: Literals = (),
    limit: int | None = None,
    time_limit: float | None = None,
    oracles: Iterable[str | Oracle] | None = None,
) -> Iterator[list[int]]:
    """The same models as disjoint partial assignments: a shown variable that a cube leaves out may have either value.

    >>> sum(2 ** (3 - len(cube)) for cube in cubes([[1, 2, 3]]))
    7
    """
    return _listed(formula, project, assumptions, oracles, True, limit, Limits(time_limit))


def count(
    formula: AnyFormula,
    *,
    project: ProjectOption = None,
    assumptions: Literals = (),
    time_limit: float | None = None,
    jobs: int = 1,
    executor: object = None,
    oracles: Iterable[str | Oracle] | None = None,
    cache_bytes: int | None = None,
) -> int:
    """The exact number of lists that `models` would give, without listing them, times the formula's multiplier.

    `jobs` and `executor` are as in `solve`.

    >>> count([[1, 2], [-99, 100]]) == 9 * 2**96
    True
    """
    from dpll.tasks.counting.long_numbers import multiplied
    from dpll.tasks.task import task_of, unweighted

    limits = Limits(time_limit)
    ticks = limits.ticks()
    given = unweighted(as_formula(formula, ticks))
    task = task_of(given, project, assumptions, oracles, ticks).limit_cache(cache_bytes)
    (number,) = summed(given, task, {}, False, limits, ticks, jobs, executor)
    return multiplied(number, plain_multiplier(given), limits.poll)


def weighted_count(
    formula: AnyFormula,
    *,
    weights: Mapping[int, Number] | None = None,
    project: ProjectOption = None,
    assumptions: Literals = (),
    time_limit: float | None = None,
    jobs: int = 1,
    executor: object = None,
    cache_bytes: int | None = None,
) -> Fraction:
    """The exact sum, over the lists that `models` would give, of the product of their literals' weights.

    The sum is multiplied by the formula's multiplier. `weights` takes the place of all the formula's own weights.
    `jobs` and `executor` are as in `solve`.

    >>> weighted_count([[1, 2]], weights={1: 0.5, 2: "1/3"})
    Fraction(2, 3)
    """
    from fractions import Fraction

    from dpll.tasks.counting.weighted import scaled_weights
    from dpll.tasks.task import task_of

    limits = Limits(time_limit)
    ticks = limits.ticks()
    given = as_formula(formula, ticks)
    task = task_of(given, project, assumptions, None, ticks).limit_cache(cache_bytes)
    scaled = scaled_weights(given, task, weights, limits)
    (total,) = summed(given, task, scaled.integers, False, limits, ticks, jobs, executor)
    return Fraction(scaled.unscaled(total, limits.poll))


def summed(
    formula: Formula,
    task: Task,
    integers: dict[int, int],
    with_marginals: bool,
    limits: Limits,
    ticks: Ticks,
    jobs: int,
    executor: object,
) -> list[int]:
    """Compute the sums of `sums_of`, here or on workers."""
    if is_parallel(checked_jobs(jobs), executor):
        from dpll.parallel.count import CountJob, sum_in_parallel

        return sum_in_parallel(CountJob(formula, task, integers, with_marginals), limits, ticks, jobs, executor)
    from dpll.tasks.counting.weighted import sums_of

    return sums_of(task, integers, with_marginals, limits, ticks)


def _listed(
    formula: AnyFormula,
    project: ProjectOption,
    assumptions: Literals,
    oracles: Iterable[str | Oracle] | None,
    as_cubes: bool,
    limit: int | None,
    limits: Limits,
) -> Iterator[list[int]]:
    from dpll.tasks.enumeration.iterator import ModelIterator
    from dpll.tasks.task import task_of

    task = task_of(as_formula(formula, limits.ticks()), project, assumptions, oracles, limits.ticks())
    return ModelIterator(task, as_cubes, limit, limits).lists()
