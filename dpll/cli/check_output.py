"""The part of `dpll check` for models and level certificates. It is separate so that checking a proof starts faster.

Invariant: a verdict is valid only for a model that satisfies every clause, or a certificate without a false step.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from dpll.checking.faults import both_ways, model_fault
from dpll.cli.console import UsageError, print_message
from dpll.formats.opb_problem import OpbProblem
from dpll.formats.solver_output import SolverOutput, solver_output_in
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, as_cnf


def verdict_on_output(
    pieces: Iterable[bytes], name: str, formula: Formula, opb: OpbProblem | None, assumptions: list[int], limits: Limits
) -> dict[str, Any]:
    claims: list[str] = []
    if opb is not None:
        text = b"".join(pieces).decode()
        pieces, claims = [opb.with_numbers(text).encode()], re.findall(r"(?m)^o[ \t]+([-+]?[0-9]{1,4000})\s*$", text)
    output = solver_output_in(pieces, name, formula.variables if opb is None else -1)
    if output.certificate is None:
        if opb is not None and output.model is not None:
            output = replace(output, model=list(opb.completed(output.model)))
            # A product's clauses only define it, and a partial model may leave it open.
            formula = Formula((), variables=formula.variables, constraints=formula.constraints)
        fault = fault_of(output, formula, assumptions)
        if fault is None and opb is not None and claims:
            fault = objective_fault(int(claims[-1]), opb, output.model or [])
        return {"valid": fault is None, "message": fault or satisfied_in_words(formula, opb, output.model or [])}
    if assumptions:
        raise UsageError("a level certificate is about the whole formula, so it takes no assumptions")
    return verdict_on_certificate(output.certificate, as_cnf(formula, limits.ticks()), limits)


def objective_of(opb: OpbProblem, model: list[int]) -> int | None:
    """None if there is no objective, or if the model leaves one of its variables open."""
    is_whole = set(map(abs, model)).issuperset(map(abs, opb.costs))
    return opb.sign * opb.cost_of(model) if opb.has_goal and is_whole else None


def objective_fault(claimed: int, opb: OpbProblem, model: list[int]) -> str | None:
    value = objective_of(opb, model)
    return None if value in (None, claimed) else f"the last o line says {claimed}, but the objective is {value}"


def satisfied_in_words(formula: Formula, opb: OpbProblem | None, model: list[int]) -> str:
    if opb is None:
        constraints = f" and {len(formula.constraints)} constraints" * bool(formula.constraints)
        return f"the model satisfies all {len(formula)} clauses{constraints}"
    value = objective_of(opb, model)
    return "the model satisfies all constraints" + f", and the objective is {value}" * (value is not None)


def verdict_on_certificate(certificate: dict[str, Any], formula: Formula, limits: Limits) -> dict[str, Any]:
    try:
        unchecked = unchecked_claims(formula, certificate, limits.ticks())
    except Rejected as fault:
        return {"valid": False, "message": str(fault), "unchecked": []}
    sides = [side for side in ("lower", "upper") if not any(claim.startswith(f"the {side}") for claim in unchecked)]
    shown = ["the classes", *(f"the {side} bound {certificate[side]['level']}" for side in sides)]
    return {"valid": True, "message": ", ".join(shown), "unchecked": unchecked}


def fault_of(output: SolverOutput, formula: Formula, assumptions: list[int]) -> str | None:
    if not output.satisfiable:
        said = "unknown" if output.satisfiable is None else "unsatisfiable"
        return f"the answer is '{said}', which comes with no model to check; give a DRAT proof to check a refutation"
    literals = set(output.model or ())
    contradicted = min((literal for literal in literals if literal > 0 and -literal in literals), default=0)
    if contradicted:
        return both_ways(contradicted)
    if broken := [literal for literal in assumptions if literal not in literals]:
        return f"the model does not have the assumption {broken[0]}"
    highest = max(map(abs, literals), default=0)
    if highest > formula.variables:
        print_message("warning", f"the model has variable {highest}, but the formula has only {formula.variables}")
    model = Ints()
    model.extend(literals)
    return model_fault(formula, model, Limits().ticks())
