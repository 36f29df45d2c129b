"""`dpll check`.

Invariant: the exit status is 0 only for a verified proof, a model that satisfies every clause, or a certificate without
a false step.
"""

from __future__ import annotations

import json
from itertools import tee
from typing import Any

from dpll.api.checking import verdict_on
from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from dpll.checking.faults import both_ways, model_fault
from dpll.cli.console import ProgressLine, emit, print_message
from dpll.cli.inputs import assumptions_of, read_formula, source_of
from dpll.cli.options import Options, UsageError
from dpll.formats.errors import ParseError, placed, printable
from dpll.formats.proofs import looks_like_proof, proof_pieces
from dpll.formats.solver_output import SolverOutput, solver_output_in
from dpll.formats.sources import name_of
from oracles.core.formula import Formula
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits


def run(options: Options) -> int:
    if options.file == options.answer == "-":
        raise UsageError("the formula and the answer cannot both come from standard input")
    with ProgressLine() as progress:
        limits = Limits(None, progress.show)
        formula = read_formula(options, limits, progress)
        limits.describe = lambda: "checking"
        verdict = verdict_of(options, formula, assumptions_of(options, formula), limits)
    emit([(json.dumps(verdict) if options.json else in_words(verdict)).encode(), b"\n"])
    return 0 if verdict["valid"] else 1


def verdict_of(options: Options, formula: Formula, assumptions: list[int], limits: Limits) -> dict[str, Any]:
    """The answer's content says whether it is a proof, a model or a certificate."""
    source = source_of(options.answer)
    try:
        is_binary, pieces = proof_pieces(source, options.max_bytes, limits.poll)
        is_proof, pieces = (True, pieces) if is_binary or options.lrat is not None else looks_like_proof(pieces)
    except ParseError as cause:
        raise ValueError(placed(name_of(source), None, str(cause))) from None
    if is_proof:
        proof = verdict_on(formula, assumptions, is_binary, pieces, options.lrat, limits)
        return {"valid": proof.verified, "message": proof.message, "line": proof.line}
    if is_proof is None:  # It is a proof if it verifies as one, and otherwise it is taken for a model.
        pieces, again = tee(pieces)
        if proof := verdict_on(formula, assumptions, False, again, None, limits):
            return {"valid": True, "message": proof.message, "line": None}
    output = solver_output_in(pieces, name_of(source), formula.variables)
    if output.certificate is None:
        fault = fault_of(output, formula, assumptions)
        return {"valid": fault is None, "message": fault or f"the model satisfies all {len(formula)} clauses"}
    if assumptions:
        raise UsageError("a level certificate is about the whole formula, so it takes no assumptions")
    return judged(output.certificate, formula, limits)


def judged(certificate: dict[str, Any], formula: Formula, limits: Limits) -> dict[str, Any]:
    try:
        unchecked = unchecked_claims(formula, certificate, limits.ticks())
    except Rejected as fault:
        return {"valid": False, "message": str(fault), "unchecked": []}
    sides = [side for side in ("lower", "upper") if not any(claim.startswith(f"the {side}") for claim in unchecked)]
    shown = ["the classes", *(f"the {side} bound {certificate[side]['level']}" for side in sides)]
    return {"valid": True, "message": ", ".join(shown), "unchecked": unchecked}


def in_words(verdict: dict[str, Any]) -> str:
    lines = [f"{'VERIFIED' if verdict['valid'] else 'NOT VERIFIED'}: {verdict['message']}"]
    lines += (f"NOT CHECKED: {claim}" for claim in verdict.get("unchecked", ()))
    return "\n".join(map(printable, lines))


def fault_of(output: SolverOutput, formula: Formula, assumptions: list[int]) -> str | None:
    if not output.satisfiable:
        said = "unknown" if output.satisfiable is None else "unsatisfiable"
        return f"the answer is '{said}', which comes with no model to check; give a DRAT proof to check a refutation"
    literals = set(output.numbers or ())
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
