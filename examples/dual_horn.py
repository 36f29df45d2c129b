"""An oracle of your own: dual Horn formulas, in which no clause has more than one negative literal.

Run it with `python examples/dual_horn.py`.
"""

from collections.abc import Iterable
from typing import SupportsIndex

import dpll
import oracles


class DualHorn(oracles.Oracle):
    name = "dual-horn"
    hereditary = True  # Assigning a variable never adds a negative literal.

    def decide(self, residual: oracles.Residual) -> oracles.Verdict:
        for clause, literals in residual.items():
            negative = [x for x in literals if x < 0]
            if len(negative) > 1:
                # The search will not ask again until this clause is satisfied or one of these two is assigned.
                return oracles.Outside(witness=[(clause, negative[:2])])
        # A residual has no unit clause, so each clause has a positive literal.
        return oracles.Satisfiable(residual.variables())

    def contains(self, formula: Iterable[Iterable[SupportsIndex]]) -> bool:
        clauses = (set(clause) for clause in dpll.Formula(formula))
        return all(sum(x < 0 for x in clause) <= 1 or any(-x in clause for x in clause) for clause in clauses)


if __name__ == "__main__":
    result = dpll.solve([[1, 2, 3], [-1, -2, 4], [-4, 5, 6], [-3, -5, 1]], search="dpll", oracles=[DualHorn()])
    print("model:", result.model)
    print("nodes closed:", result.stats.closed_by)
