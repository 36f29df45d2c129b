"""What every worker needs for one call of `solve`. Threads share this object, and other workers get it pickled.

Invariant: a formula's internal numbering depends on nothing but its clauses, so all workers have the same one.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dpll.solving.options import SolverOptions
from oracles.types.formula import cnf_of

if TYPE_CHECKING:
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.types.formula import Formula


class SearchJob:
    def __init__(
        self, formula: Formula | None, clauses: Clauses, var_map: VarMap, options: SolverOptions, assumptions: list[int]
    ) -> None:
        """The `assumptions` are internal. Without the `formula` of these clauses, the job cannot be pickled."""
        self.formula = formula
        self.clauses = clauses
        self.var_map = var_map
        self.options = options
        self.assumptions = assumptions
        self.idle: list[Any] = []  # The searches of this process that wait for their next round.

    def __reduce__(self) -> tuple[object, ...]:
        options = self.options
        return job_of, (self.formula, options.search, list(options.oracles.values()), options.seed, self.assumptions)


def job_of(formula: Formula, search: str, oracles: list[Any] | None, seed: int, assumptions: list[int]) -> SearchJob:
    cnf = cnf_of(formula)
    return SearchJob(formula, cnf.normalized, cnf.var_map, SolverOptions(search, oracles, seed), assumptions)
