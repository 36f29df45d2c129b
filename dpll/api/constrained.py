"""`solve` for a formula with constraints.

Invariant: a result shows no auxiliary variable, and a proof is one of `formula.to_cnf()`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.incremental.session import Session
from oracles.types.formula import encoded
from oracles.types.result import new_result, up_to

if TYPE_CHECKING:
    from dpll.solving.one_shot import OneShotSolver
    from oracles.types.formula import Formula
    from oracles.types.result import Result


def answer_with_constraints(call: OneShotSolver, formula: Formula, assumptions: list[int]) -> Result:
    result = call.within_limits(decide_as_cnf if call.needs_cnf() else decide_as_stated, call, formula, assumptions)
    return new_result(call.stats) if result is None else result


def require_known(formula: Formula, assumptions: list[int]) -> None:
    """A proof needs this, since `to_cnf` takes the numbers above the formula's variables."""
    if formula.constraints and (highest := max(map(abs, assumptions), default=0)) > formula.variables:
        raise ValueError(f"assumptions: with constraints and a proof, {highest} must be a variable of the formula")


def decide_as_cnf(call: OneShotSolver, formula: Formula, assumptions: list[int]) -> Result:
    variables = max([formula.variables, *map(abs, assumptions)])
    return up_to(call.decide(encoded(formula, variables, call.ticks), assumptions), variables)


def decide_as_stated(call: OneShotSolver, formula: Formula, assumptions: list[int]) -> Result | None:
    session = Session(call.options, None, call.limits, call.ticks)
    session.add_formula(formula)
    return session.solve_once(call, assumptions)
