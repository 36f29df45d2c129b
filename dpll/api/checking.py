"""The public `check_proof`, and its verdict.

Invariant: LRAT is written only for a proof that was verified.
"""

from __future__ import annotations

import os

from dpll.formats.sources import MAX_BYTES, damage_in, read_chunks
from oracles.cnf.validation import checked_literals
from oracles.runtime.limits import Limits
from oracles.types.formula import as_cnf, as_formula, checked_count, cnf_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from dpll.formats.output import Target
    from dpll.formats.sources import Chunks, Source
    from dpll.verification.backward import BackwardCheck
    from oracles.types.formula import AnyFormula, Formula, Literals


class ProofCheck:
    """The verdict of `check_proof`. It is true if the proof was verified, and printing it gives the `message`.

    >>> print(check_proof([[1, 2], [-1, 2], [1, -2]], ["-2 0", "0"]))
    line 1: the lemma '-2 0' does not follow from the clauses before it, by unit propagation or as RAT
    """

    def __init__(self, verified: bool, message: str, line: int | None = None) -> None:
        self.verified = verified
        self.message = message
        self.line = line  # The line that fails, from 1, if one does. In a binary proof each step counts as a line.

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"<ProofCheck: {'verified' if self.verified else 'not verified'}: {self.message}>"


def check_proof(
    formula: AnyFormula,
    proof: Source | list[str],
    *,
    assumptions: Literals = (),
    lrat: Target | None = None,
    time_limit: float | None = None,
    max_bytes: int = MAX_BYTES,
) -> ProofCheck:
    """Check that a DRAT or SR proof, from any solver, refutes a formula with the assumptions as unit clauses.

    `proof` is a path, an open file or a list of lines. It may be text or binary, and compressed. `lrat` is a path or an
    open file for the trimmed proof. At `time_limit` seconds it raises LimitReached.

    >>> bool(check_proof([[1, 2], [-1, 2], [1, -2], [-1, -2]], ["2 0", "0"]))
    True
    """
    from io import StringIO

    from dpll.formats.errors import ParseError
    from dpll.formats.proofs import proof_pieces

    limits = Limits(time_limit)
    units, most = checked_literals(assumptions, "assumptions"), checked_count(max_bytes, "max_bytes", (1 << 63) - 1)
    if isinstance(proof, list) and not all(isinstance(line, str) for line in proof):
        raise TypeError("a proof in a list must be lines of text, such as '1 -2 0'")
    if is_same_file(proof, lrat):
        raise ValueError("lrat names the proof's own file, which would be overwritten")
    given = as_formula(formula, limits.ticks())
    chunks = read_chunks(StringIO("\n".join(proof)) if isinstance(proof, list) else proof, most, limits.poll)
    try:
        is_binary, pieces = proof_pieces(chunks)
    except ParseError as cause:
        return ProofCheck(False, str(cause))
    return unless_damaged(verdict_on(given, units, is_binary, pieces, lrat, limits), chunks)


def unless_damaged(verdict: ProofCheck, chunks: Chunks) -> ProofCheck:
    """A damaged download must not be blamed on the solver that wrote the proof."""
    damage = None if verdict else damage_in(chunks)
    return verdict if damage is None else ProofCheck(False, damage)


def is_same_file(one: object, other: object) -> bool:
    paths = [path for path in (one, other) if isinstance(path, (str, bytes, os.PathLike)) and os.path.isfile(path)]
    return len(paths) == 2 and os.path.samefile(*paths)


class _Rejected(Exception):
    """It carries a negative verdict out of the context that writes the LRAT, so that no file is left."""


def verdict_on(
    formula: Formula, units: list[int], is_binary: bool, pieces: Iterator[bytes], lrat: Target | None, limits: Limits
) -> ProofCheck:
    from contextlib import nullcontext

    from dpll.formats.output import writing
    from dpll.verification.backward import BackwardCheck

    if formula.constraints:
        from dpll.api.constrained import require_known

        require_known(formula, units)
        formula = as_cnf(formula, limits.ticks())
    unit = "step" if is_binary else "line"
    try:
        # The target is opened first, so that a path that cannot be written does not cost the whole check.
        with nullcontext() if lrat is None else writing(lrat) as sink:
            check = BackwardCheck(sink, limits.ticks())
            limits.describe_by(lambda: f"checking: {check.additions:,} lemmas read, {check.checked:,} checked")
            check.load(cnf_of(formula).original, cnf_of(formula).var_map, units)
            _read_lines(check, is_binary, pieces, limits)
            if not check.run():
                line, literals = check.failure()
                shown = " ".join(map(str, [*literals[:12], *["..."] * (len(literals) > 12), 0]))
                cause = "does not follow from the clauses before it, by unit propagation or as RAT"
                raise _Rejected(f"the lemma '{shown}' {cause}", line)
            if sink is not None:
                check.write_lrat()
    except _Rejected as rejection:
        cause, place = rejection.args
        if check.doubtful_line and check.doubtful_line <= (place or check.doubtful_line):
            fault = "LRAT cannot express it" if lrat is not None else "it does not make the lemma redundant"
            cause += f"; {unit} {check.doubtful_line} seems to have a witness, but {fault}"
        return ProofCheck(False, cause if place is None else f"{unit} {place}: {cause}", place)
    return ProofCheck(True, f"the proof refutes the formula, with {check.checked:,} of {check.additions:,} lemmas")


def _read_lines(check: BackwardCheck, is_binary: bool, pieces: Iterator[bytes], limits: Limits) -> None:
    """Read up to the line after which unit propagation finds a conflict. Nothing after that matters."""
    from dpll.formats.errors import ParseError
    from dpll.verification.steps import LineParser

    parser = LineParser(check, is_binary)
    try:
        for piece in () if check.conflict else pieces:
            limits.poll()
            parser.load(piece)
            parser.run()
            if check.conflict:
                break
    except ParseError as cause:
        raise _Rejected(str(cause), parser.line_number) from None
    if parser.is_inside_line():
        raise _Rejected("the proof ends inside a clause, so it may be cut short", parser.start_number)
    if not check.conflict:
        raise _Rejected(f"the proof ends after {check.additions:,} lemmas without a refutation", None)
