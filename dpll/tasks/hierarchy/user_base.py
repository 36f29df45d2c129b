"""A base written in Python. Its `contains` alone says which residuals are leaves.

`decide` may refute or satisfy formulas outside the class, so it is asked only about members, and only for the answer.
"""

from __future__ import annotations

from collections.abc import Iterator

from dpll.core.python_oracle import PythonOracle
from oracles.cnf.var_map import VarMap
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.limits import polling
from oracles.types.formula import Formula
from oracles.types.oracle import Oracle


class UserBase:
    def __init__(self, name: str, oracle: Oracle, var_map: VarMap) -> None:
        self.oracle = oracle
        self.var_map = var_map
        self.python_oracle = PythonOracle(name, oracle, var_map)
        self.has_model = False
        self.has_undecided_member = False  # If so, a complete tree without a model refutes nothing.

    def remainders(self, view: ResidualView) -> Iterator[Iterator[int]]:
        for clause in polling(range(view.clauses.count), view.ticks):
            if remainder := view.remainder(clause):
                yield map(self.var_map.to_external, remainder)

    def decide(self, decider: Decider) -> int:
        """Return the outcome for a `Tree`, which takes UNSATISFIABLE to mean any leaf that gives no model."""
        view = decider.view
        view.ticks.count(view.clauses.count)
        view.ticks.poll()
        if not self.oracle.contains(Formula(self.remainders(view))):
            decider.set_has_witness(False)
            return outcomes.OUTSIDE
        outcome = outcomes.UNSATISFIABLE if self.has_model else self.python_oracle.decide(decider)
        self.has_model |= outcome == outcomes.SATISFIABLE
        self.has_undecided_member |= outcome == outcomes.OUTSIDE
        return outcome or outcomes.UNSATISFIABLE
