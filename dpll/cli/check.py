"""`dpll check`.

Invariant: the exit status is 0 only if a model was given and it satisfies every clause.
"""

from __future__ import annotations

import json

from dpll.checking.faults import both_ways, model_fault
from dpll.cli.console import ProgressLine, complain, emit
from dpll.cli.inputs import read_formula, source_of
from dpll.cli.options import Options, UsageError
from dpll.formats.claims import Claim, read_claim
from oracles.core.arrays import Ints
from oracles.core.formula import Formula
from oracles.core.pacing import Pace


def run(options: Options) -> int:
    if options.file == options.answer == "-":
        raise UsageError("the formula and the answer cannot both come from standard input")
    with ProgressLine() as progress:
        formula = read_formula(options, Pace(None, progress.show), progress)
    fault = fault_of(read_claim(source_of(options.answer), options.max_bytes), formula)
    message = fault or f"the model satisfies all {len(formula)} clauses"
    if options.json:
        emit([json.dumps({"valid": fault is None, "message": message}).encode(), b"\n"])
    else:
        emit([f"{'NOT VERIFIED' if fault else 'VERIFIED'}: {message}\n".encode()])
    return 1 if fault else 0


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
