"""Says in words why a list of literals is not a model.

A result of None means that every clause, as given, holds a listed literal, that every constraint holds whatever values
the other variables have, and that no variable is listed both ways.
"""

from __future__ import annotations

from dpll.checking.models import ModelCheck
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.types.formula import clauses_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import Formula


def partial_model_fault(formula: Formula, literals: Iterable[int]) -> str | None:
    """Check a partial model, for which a tautology needs no listed literal."""
    model = Ints()
    model.extend(literals)
    return model_fault(formula, model, Limits().ticks(), as_sets=True)


def model_fault(
    formula: Formula, model: Ints, ticks: Ticks, as_sets: bool = False, clauses: int | None = None
) -> str | None:
    """With `clauses`, only the first so many must be satisfied."""
    cnf = clauses_of(formula)
    check = ModelCheck(cnf.normalized if as_sets else cnf.original, cnf.var_map, model, ticks)
    if check.run():
        return constraint_fault(formula, model) if formula.constraints else None
    if check.contradicted:
        return both_ways(check.contradicted)
    if clauses is not None and check.falsified >= clauses:
        return None
    clause = cnf.as_given(check.falsified)
    shown = " ".join([*map(str, clause[:20]), "0" if len(clause) <= 20 else "..."])
    line = formula.line_of(check.falsified)
    where = f"clause {check.falsified}" if line is None else f"the clause on line {line}"
    return f"the model does not satisfy {where}: {shown}"


def constraint_fault(formula: Formula, model: Ints) -> str | None:
    true = set(model.tolist())
    if contradicted := next((literal for literal in true if literal > 0 and -literal in true), 0):
        return both_ways(contradicted)
    for position, constraint in enumerate(formula.constraints):
        if not constraint.holds(true):
            where = f"constraint {position}" if constraint.line is None else f"the constraint on line {constraint.line}"
            return f"the model does not satisfy {where}"
    return None


def both_ways(variable: int) -> str:
    return f"the model holds both {variable} and -{variable}"
