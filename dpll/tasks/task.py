"""Describes what to list or count: clauses, assumptions and a projection set. Arguments are checked as they arrive."""

from __future__ import annotations

from bisect import bisect_right

from dpll.solving.one_shot import contradiction_in
from dpll.solving.options import DEFAULT_OPTIONS, SolverOptions
from dpll.tasks.projection import Projection
from oracles.cnf.root import RootPropagator
from oracles.cnf.validation import checked_literals
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.types.formula import MOST_UNUSED, checked_count, cnf_of, encoded_with_places, has_weights, used_variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Literal, TypeAlias

    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.cnf.view import ResidualView
    from oracles.runtime.ticks import Ticks
    from oracles.types.constraint import Constraint
    from oracles.types.formula import Formula, Literals
    from oracles.types.oracle import Oracle

    ProjectOption: TypeAlias = Literals | Literal["all", "used"] | None


WEIGHTS_REFUSED = "the formula has weights: use weighted_count, or count Formula(formula, weights={}, multiplier=1)"
CACHE_BYTES = 1 << 30
BATCH = 1 << 16  # The limits are polled after this many variables.


class Task:
    """`encodings` has each stated constraint with the positions of its clauses, in ascending order."""

    def __init__(
        self,
        clauses: Clauses,
        var_map: VarMap,
        assumptions: Literals,
        options: SolverOptions,
        encodings: Iterable[tuple[Constraint, range]] = (),
    ) -> None:
        self.options = options
        self.encodings = list(encodings)
        self.clauses = clauses
        self.var_map = var_map
        self.assumptions = checked_literals(assumptions, "assumptions")
        self.projected = Ints()  # It holds the user's variable numbers, in ascending order.
        self.cache_bytes = CACHE_BYTES

    def show(self, project: ProjectOption, variables: int, used: Callable[[], Ints]) -> Task:
        """Set the projection set from the user's `project` option. `used` lists the variables of the clauses."""
        if project is None or (isinstance(project, str) and project == "all"):
            variables = max([variables, *map(abs, self.assumptions)])
            if variables > MOST_UNUSED and variables - len(used()) > MOST_UNUSED:
                raise ValueError(
                    f"more than {MOST_UNUSED:,} of the {variables:,} variables are unused, and each doubles the "
                    'models; project onto "used", or onto the variables that you need'
                )
            self.projected.count_up_to(variables)
        elif isinstance(project, str):
            if project != "used":
                raise ValueError(f'project must be a list of variables, "all" or "used", not {project!r}')
            self.projected.extend(sorted(used().tolist()))
        else:
            chosen = sorted(set(checked_literals(project, "project")))
            if chosen and chosen[0] < 0:
                raise ValueError(f"project: {chosen[0]} is not a variable")
            self.projected.extend(chosen)
        return self

    def limit_cache(self, cache_bytes: int | None) -> Task:
        self.cache_bytes = CACHE_BYTES if cache_bytes is None else checked_count(cache_bytes, "cache_bytes", 1 << 62)
        return self

    def free_unmapped(self, poll: Callable[[], object]) -> list[int]:
        """The projected variables that have no internal number, and are not assumed."""
        projected, assumed = memoryview(self.projected.tobytes()).cast("i"), set(map(abs, self.assumptions))
        free: list[int] = []
        for start in range(bisect_right(projected, self.var_map.direct), len(projected), BATCH):
            if free:
                poll()
            free += [
                x for x in projected[start : start + BATCH] if not self.var_map.to_internal(x) and x not in assumed
            ]
        return free

    def propagate(self, ticks: Ticks, cases: Iterable[int] = ()) -> tuple[ResidualView, Projection] | None:
        """Propagate the units, the assumptions and these internal literals. A conflict gives None."""
        if contradiction_in(self.assumptions):
            return None
        view = residual_of(
            self.clauses, [*filter(None, map(self.var_map.to_internal, self.assumptions)), *cases], ticks
        )
        if view is None:
            return None
        unmapped = {abs(x): x < 0 for x in self.assumptions if not self.var_map.to_internal(x)}
        return view, Projection(self.projected, self.var_map, unmapped)


def task_of(
    formula: Formula,
    project: ProjectOption,
    assumptions: Literals,
    oracles: Iterable[str | Oracle] | None = None,
    ticks: Ticks | None = None,
) -> Task:
    """The `ticks` limit the encoding of constraints, whose auxiliary variables come above all that the caller names."""
    options = DEFAULT_OPTIONS if oracles is None else SolverOptions("auto", oracles, 0)
    chosen = formula.projection if project is None else project
    if not formula.constraints:
        cnf = cnf_of(formula)
        return Task(cnf.normalized, cnf.var_map, assumptions, options).show(
            chosen, formula.variables, cnf.used_variables
        )
    named = assumptions = checked_literals(assumptions, "assumptions")
    if chosen is not None and not isinstance(chosen, str):
        chosen = checked_literals(chosen, "project")
        named = named + chosen
    above = max([formula.variables, *map(abs, named)])
    clauses, places = encoded_with_places(formula, above, ticks or Limits().ticks(), True)
    cnf = cnf_of(clauses)
    task = Task(cnf.normalized, cnf.var_map, assumptions, options, zip(formula.constraints, places, strict=True))
    return task.show(chosen, formula.variables, lambda: used_variables(formula))


def residual_of(clauses: Clauses, facts: list[int], ticks: Ticks) -> ResidualView | None:
    root = RootPropagator(clauses, facts, ticks)
    root.is_binding = True
    return None if root.run() == outcomes.UNSATISFIABLE else root.view


def unweighted(formula: Formula) -> Formula:
    if has_weights(formula):
        _ = formula.weights, formula.multiplier  # An invalid weight raises its own error, which names its line.
        raise ValueError(WEIGHTS_REFUSED)
    return formula
