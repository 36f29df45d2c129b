"""`dpll check` checks a proof, a model or a level certificate against a formula.

Invariant: the exit status is 0 only for a verified proof, a model that satisfies every clause, or a certificate without
a false step.
"""

from __future__ import annotations

import json
from argparse import Namespace
from itertools import tee
from typing import TYPE_CHECKING, Any

from dpll.api.checking import unless_damaged, verdict_on
from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import assumptions_of, read_with, reader_for, source_of
from dpll.formats.errors import ParseError, placed, printable
from dpll.formats.proofs import looks_like_proof, proof_pieces
from dpll.formats.reader import Reader
from dpll.formats.sources import name_of, read_chunks
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula

if TYPE_CHECKING:
    from dpll.formats.opb_problem import OpbProblem


def run(options: Namespace) -> int:
    with ProgressLine() as progress:
        limits = Limits(None, progress.show)
        reader = reader_for(Reader, options, limits)
        formula = read_with(reader, progress)
        limits.describe_by(lambda: "checking")
        verdict = verdict_of(options, formula, reader.opb, assumptions_of(options, formula), limits)
    emit([(json.dumps(verdict) if options.json else in_words(verdict)).encode(), b"\n"])
    return 0 if verdict["valid"] else 1


def verdict_of(
    options: Namespace, formula: Formula, opb: OpbProblem | None, assumptions: list[int], limits: Limits
) -> dict[str, Any]:
    """Tell from the answer's content whether it is a proof, a model or a certificate, and check it."""
    source = source_of(options.answer)
    chunks = read_chunks(source, options.max_bytes, limits.poll)
    try:
        is_binary, pieces = proof_pieces(chunks)
        is_proof, pieces = (True, pieces) if is_binary or options.lrat is not None else looks_like_proof(pieces)
    except ParseError as cause:
        raise ValueError(placed(name_of(source), None, str(cause))) from None
    if is_proof:
        proof = unless_damaged(verdict_on(formula, assumptions, is_binary, pieces, options.lrat, limits), chunks)
        return {"valid": proof.verified, "message": proof.message, "line": proof.line}
    if is_proof is None:  # It is a proof if it verifies as one, and otherwise it is taken for a model.
        pieces, again = tee(pieces)
        if proof := verdict_on(formula, assumptions, False, again, None, limits):
            return {"valid": True, "message": proof.message, "line": None}
    from dpll.cli.check_output import verdict_on_output

    return verdict_on_output(pieces, name_of(source), formula, opb, assumptions, limits)


def in_words(verdict: dict[str, Any]) -> str:
    lines = [f"{'VERIFIED' if verdict['valid'] else 'NOT VERIFIED'}: {verdict['message']}"]
    lines += (f"NOT CHECKED: {claim}" for claim in verdict.get("unchecked", ()))
    return "\n".join(map(printable, lines))
