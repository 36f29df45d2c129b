"""Says in words why a list of literals is no model.

Invariant: None means that every clause, as given, holds a listed literal, and no variable is listed both ways.
"""

from __future__ import annotations

from dpll.checking.models import ModelCheck

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.core.arrays import Ints
    from oracles.core.formula import Formula
    from oracles.core.slices import Meter


def model_fault(formula: Formula, model: Ints, meter: Meter) -> str | None:
    encoding = formula._encoding
    check = ModelCheck(encoding.given, encoding.numbering, model, meter)
    if check.run():
        return None
    if check.contradicted:
        return both_ways(check.contradicted)
    clause = encoding.as_given(check.falsified)
    shown = " ".join([*map(str, clause[:20]), "0" if len(clause) <= 20 else "..."])
    line = formula.line_of(check.falsified)
    where = f"clause {check.falsified}" if line is None else f"the clause on line {line}"
    return f"the model does not satisfy {where}: {shown}"


def both_ways(variable: int) -> str:
    return f"the model holds both {variable} and -{variable}"
