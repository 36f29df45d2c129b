"""The dual simplex method of HiGHS, on the active rows of a pool. Nothing that it returns is trusted.

Its work is counted in ticks by a formula of its iterations and its size, so that a run repeats exactly.
Invariant: each run is short enough that the limits are polled in time. A longer solve takes several.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import highspy

if TYPE_CHECKING:
    from oracles.constraints.linear.pool import RowPool

OPTIMAL = highspy.HighsModelStatus.kOptimal
INFEASIBLE = highspy.HighsModelStatus.kInfeasible
TOO_COSTLY = highspy.HighsModelStatus.kObjectiveBound
UNFINISHED = highspy.HighsModelStatus.kIterationLimit
OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "parallel": "off",
    "simplex_scale_strategy": 0,  # The pool has scaled the rows.
    "simplex_dual_edge_weight_strategy": 1,  # Devex weights cost nothing to set up after the rows have changed.
}
RUN_TICKS = 6_000_000
LARGEST_COST = 1e4  # The costs are scaled down to this, since the solver's tolerances are absolute.


class Simplex:
    def __init__(self, pool: RowPool, costs: dict[int, int]) -> None:
        self.pool = pool
        self.highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        for option in OPTIONS.items():
            self.highs.setOptionValue(*option)
        self.costs = costs
        self.unit = max(max(costs.values(), default=0) / LARGEST_COST, 1)
        self.load_columns()

    def load_columns(self) -> None:
        """Start anew with the pool's columns, and with no rows."""
        costs, value_of = self.costs, self.pool.value_of
        self.column_of = {2 * variable: column for column, variable in enumerate(self.pool.columns.tolist())}
        self.offset = sum(cost for x, cost in costs.items() if (x & 1 if x & -2 in self.column_of else value_of(x)))
        count = len(self.column_of)
        slopes = [(costs.get(literal, 0) - costs.get(literal + 1, 0)) / self.unit for literal in self.column_of]
        self.highs.clearModel()
        self.highs.addVars(count, [0.0] * count, [1.0] * count)
        self.highs.changeColsCost(count, list(range(count)), slopes)
        self.measure()
        self.pool.ticks.count(30 * len(costs) + self.start_ticks)

    def measure(self) -> None:
        rows, columns, terms = len(self.pool.active), len(self.column_of), self.pool.active_terms()
        self.start_ticks = 5000 + 60 * rows + 20 * columns + terms
        self.iteration_ticks = 700 + 3 * rows + terms // 3
        self.most_iterations = max(RUN_TICKS // self.iteration_ticks, 50)

    def add_rows(self, rows: list[int]) -> None:
        lower, upper, starts, columns, coefficients = self.pool.activate(rows)
        self.highs.addRows(len(rows), lower, upper, len(columns), starts, columns, coefficients)
        self.measure()
        self.pool.ticks.count(2 * self.start_ticks + 20 * len(columns))

    def retire_rows(self, age: int) -> None:
        if places := self.pool.retire(age):
            self.highs.deleteRows(len(places), places)
            self.measure()
            self.pool.ticks.count(2 * self.start_ticks)

    def set_bounds(self, columns: list[int], lower: list[float], upper: list[float]) -> None:
        if columns:
            self.highs.changeColsBounds(len(columns), columns, lower, upper)

    def stop_above(self, cost: float) -> None:
        self.highs.setOptionValue("objective_bound", (cost + 1e-3 + 1e-7 * cost - self.offset) / self.unit)

    def run(self, iterations: int) -> Any:
        self.pool.ticks.poll()
        self.highs.setOptionValue("simplex_iteration_limit", min(iterations, self.most_iterations))
        self.highs.run()
        self.iterations = max(self.highs.getInfoValue("simplex_iteration_count")[1], 0)
        self.pool.ticks.count(self.start_ticks + self.iterations * self.iteration_ticks)
        return self.highs.getModelStatus()

    def cost(self) -> float:
        return float(self.offset + self.unit * self.highs.getObjectiveValue())

    def solution(self) -> tuple[list[float], list[float]]:
        """The value of each column, and the dual of each active row."""
        solution = self.highs.getSolution()
        return solution.col_value, solution.row_dual

    def ray(self) -> list[float]:
        """After INFEASIBLE: the factors of Farkas's lemma, with the signs of duals."""
        return list(self.highs.getDualRay()[2].tolist())

    def probe(self, literal: int, iterations: int) -> float:
        """Estimate the cost with this literal true. It is infinite if the node would be closed."""
        column, value = self.column_of[literal & -2], 1 - (literal & 1)
        self.highs.changeColBounds(column, value, value)
        try:
            return float("inf") if self.run(iterations) in (INFEASIBLE, TOO_COSTLY) else self.cost()
        finally:
            self.highs.changeColBounds(column, 0, 1)

    def basic_columns(self) -> list[int]:
        """For each row of the tableau: its basic column, or a negative number for a slack."""
        status, basic = self.highs.getBasicVariables()
        return list(basic.tolist()) if status == highspy.HighsStatus.kOk else []

    def inverse_row(self, place: int) -> tuple[list[int], list[float]]:
        """The places and the values of the entries in a row of the basis's inverse."""
        _, values = self.highs.getBasisInverseRow(place)
        places = (abs(values) > 1e-9).nonzero()[0]
        self.pool.ticks.count(1000 + self.iteration_ticks)
        return places.tolist(), values[places].tolist()

    def reset(self) -> None:
        """Forget the basis, after a numerical failure."""
        self.highs.clearSolver()
