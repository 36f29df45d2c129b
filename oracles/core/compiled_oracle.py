"""The public face of an oracle that has a compiled decider.

Invariant: `decide` and the search's direct use of the decider give the same verdict.
"""

from __future__ import annotations

from oracles.core import outcomes
from oracles.core.decider import Recognition
from oracles.core.formula import as_formula
from oracles.core.pacing import Pace
from oracles.core.protocol import Oracle, Outside, Satisfiable, Unsatisfiable
from oracles.core.residual import view_of
from oracles.core.view import View, unassigned

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.core.decider import Decider
    from oracles.core.formula import AnyFormula, Formula
    from oracles.core.protocol import Verdict
    from oracles.core.residual import Residual
    from oracles.core.slices import Meter


class CompiledOracle(Oracle):
    hereditary = True
    _weights: tuple[int, ...] = ()  # those that `Decider.weigh` can give a positive literal

    def _decider(self, view: View) -> Decider:
        raise NotImplementedError

    def _enumerator(self, view: View) -> Decider:
        """A decider that has a `plan`, if the class needs one."""
        return self._decider(view)

    def decide(self, residual: Residual) -> Verdict:
        decider = self._decider(view_of(residual))
        outcome = decider.run()
        outer = residual._numbering.outer
        if outcome == outcomes.UNSATISFIABLE:
            return Unsatisfiable()
        if outcome == outcomes.SATISFIABLE:
            true = set(map(outer, decider.model.tolist()))
            return Satisfiable(variable if variable in true else -variable for variable in residual.variables())
        cited: dict[int, dict[int, None]] = {}
        pairs = decider.witness.tolist()
        for clause, code in zip(pairs[::2], pairs[1::2], strict=True):
            cited.setdefault(clause, {})[outer(code)] = None
        return Outside(cited.items())

    def contains(self, formula: AnyFormula) -> bool:
        meter = Pace().meter()
        decider = self._decider(view_as_given(as_formula(formula, meter), meter))
        return Recognition(decider).run() != outcomes.OUTSIDE

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


def view_as_given(formula: Formula, meter: Meter) -> View:
    """The whole formula, with nothing propagated."""
    clauses = formula._encoding.normal
    return View(clauses, unassigned(clauses.variables), meter)
