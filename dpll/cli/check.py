"""`dpll check`.

Invariant: the exit status is 0 only for a model that satisfies every clause, or a certificate without a false step.
"""

from __future__ import annotations

import json
from typing import Any

from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from dpll.checking.faults import both_ways, model_fault
from dpll.cli.console import ProgressLine, complain, emit
from dpll.cli.inputs import read_formula, source_of
from dpll.cli.options import Options, UsageError
from dpll.formats.claims import Claim, read_claim
from dpll.formats.errors import printable
from oracles.core.arrays import Ints
from oracles.core.formula import Formula
from oracles.core.pacing import Pace


def run(options: Options) -> int:
    if options.file == options.answer == "-":
        raise UsageError("the formula and the answer cannot both come from standard input")
    with ProgressLine() as progress:
        pace = Pace(None, progress.show)
        formula = read_formula(options, pace, progress)
        claim = read_claim(source_of(options.answer), options.max_bytes)
        pace.describe = lambda: "checking"
        if claim.certificate is None:
            fault = fault_of(claim, formula)
            verdict = {"valid": fault is None, "message": fault or f"the model satisfies all {len(formula)} clauses"}
        else:
            verdict = judged(claim.certificate, formula, pace)
    emit([(json.dumps(verdict) if options.json else in_words(verdict)).encode(), b"\n"])
    return 0 if verdict["valid"] else 1


def judged(certificate: dict[str, Any], formula: Formula, pace: Pace) -> dict[str, Any]:
    try:
        unchecked = unchecked_claims(formula, certificate, pace.meter())
    except Rejected as fault:
        return {"valid": False, "message": str(fault), "unchecked": []}
    sides = [side for side in ("lower", "upper") if not any(claim.startswith(f"the {side}") for claim in unchecked)]
    shown = ["the classes", *(f"the {side} bound {certificate[side]['level']}" for side in sides)]
    return {"valid": True, "message": ", ".join(shown), "unchecked": unchecked}


def in_words(verdict: dict[str, Any]) -> str:
    lines = [f"{'VERIFIED' if verdict['valid'] else 'NOT VERIFIED'}: {verdict['message']}"]
    lines += (f"NOT CHECKED: {claim}" for claim in verdict.get("unchecked", ()))
    return "\n".join(map(printable, lines))


def fault_of(claim: Claim, formula: Formula) -> str | None:
    if not claim.satisfiable:
        said = "unknown" if claim.satisfiable is None else "unsatisfiable"
        return f"the answer is '{said}', which comes with no model to check"
    literals = set(claim.numbers or ())
    contradicted = min((literal for literal in literals if literal > 0 and -literal in literals), default=0)
    if contradicted:
        return both_ways(contradicted)
    highest = max(map(abs, literals), default=0)
    if highest > formula.variables:
        complain("warning", f"the model has variable {highest}, but the formula has only {formula.variables}")
    model = Ints()
    model.extend(literals)
    return model_fault(formula, model, Pace().meter())
