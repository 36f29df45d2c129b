"""Reads what a solver printed: competition lines, MiniSat's result file, our JSON, bare literals, or a certificate.

An output with more than one status or model is refused.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from dpll.formats.errors import ParseError, placed, quoted
from dpll.formats.sources import name_of, read_chunks, text_pieces
from oracles.cnf.validation import checked_literals
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from collections.abc import Iterable

    from dpll.formats.sources import Source

_STATUS = {
    **dict.fromkeys(("SAT", "SATISFIABLE", "OPTIMUM FOUND"), True),
    **dict.fromkeys(("UNSAT", "UNSATISFIABLE"), False),
    **dict.fromkeys(("INDET", "INDETERMINATE", "UNKNOWN"), None),
}
_INTEGER = re.compile(r"[-+]?[0-9]{1,18}")


@dataclass(frozen=True)
class SolverOutput:
    statuses: set[bool | None] = field(default_factory=set)
    model: list[int] | None = None
    certificate: dict[str, Any] | None = None  # An output with a certificate has no status and no model.

    @property
    def satisfiable(self) -> bool | None:
        return next(iter(self.statuses), True)


def read_solver_output(source: Source, max_bytes: int) -> SolverOutput:
    return solver_output_in(text_pieces(read_chunks(source, max_bytes, Limits().poll)), name_of(source), 0)


def solver_output_in(parts: Iterable[bytes], name: str, variables: int) -> SolverOutput:
    """Parse an output. The formula's number of variables identifies the MaxSAT Evaluation's row of 0s and 1s.

    With -1 for that number, no `v` line is taken for such a row.
    """
    try:
        text = b"".join(parts).decode().strip()
        claim = _from_json(text) if text.startswith(("{", "[")) else _from_lines(text, variables)
        if len(claim.statuses) > 1 or (claim.model and not claim.satisfiable):
            raise ParseError("the answer contradicts itself about whether there is a model")
        if claim.satisfiable and claim.model is None and claim.certificate is None:
            raise ParseError("the answer holds no model, and no proof")
    except (ParseError, TypeError, ValueError, RecursionError) as cause:
        raise ValueError(placed(name, None, str(cause))) from None
    return claim


def _from_json(text: str) -> SolverOutput:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise ParseError(f"the answer is not valid JSON: {error}") from None
    if isinstance(content, list):
        return SolverOutput(model=checked_literals(content, "the model"))
    if "format" in content:
        return SolverOutput(certificate=content)
    if str(content.get("status")) not in _STATUS:
        raise ParseError('the JSON answer has no known "status", nor the "format" of a certificate')
    model = content.get("model")
    return SolverOutput({_STATUS[content["status"]]}, None if model is None else checked_literals(model, "the model"))


def _from_lines(text: str, variables: int) -> SolverOutput:
    statuses: set[bool | None] = set()
    model: list[int] | None = None
    lines = [(number, line.split()) for number, line in enumerate(re.split(r"\r\n?|\n", text), 1) if line.strip()]
    has_v_lines = any(words[0] in ("v", "V") for _, words in lines)
    ended = False
    is_maxsat = variables >= 0 and any(words[0] == "o" or words[1:] == ["OPTIMUM", "FOUND"] for _, words in lines)
    values = [word for _, words in lines if words[0] in ("v", "V") for word in words[1:]]
    if len(values) == 1 and not values[0].strip("01") and (is_maxsat or len(values[0]) == variables):
        if len(values[0]) != variables:
            raise ParseError(f"the v line has {len(values[0]):,} values, but the formula has {variables:,} variables")
        model = [variable if bit == "1" else -variable for variable, bit in enumerate(values[0], 1)]
        lines = [(number, words) for number, words in lines if words[0] not in ("v", "V")]
    for number, words in lines:
        status = " ".join(words[1:] if words[0] in ("s", "S") else words).upper()
        if status in _STATUS:
            statuses.add(_STATUS[status])
        elif words[0] in ("v", "V") if has_v_lines else _INTEGER.fullmatch(words[0]):
            model = model or []
            for word in words[has_v_lines:]:
                if not _INTEGER.fullmatch(word):
                    raise ParseError(f"line {number}: {quoted(word)} is not an integer literal")
                if ended:
                    raise ParseError(f"line {number}: literals follow the model's final 0; give one model")
                ended = int(word) == 0
                if not ended:
                    model.append(int(word))
    return SolverOutput(statuses, model and checked_literals(model, "the model"))
