"""Rewrites lines of clauses as people and spreadsheets write them, and recognises formats that are not CNF.

A line is rewritten only if it has one meaning. The reader imports this module only when it meets such a line.
"""

from __future__ import annotations

import re

from dpll.formats.errors import OtherFormat, ParseError, quoted
from oracles.cnf.validation import LARGEST

_SEPARATORS = re.compile(r"[\s,;\ufeff\u200b]+")
_INTEGER = re.compile(r"([-+\u2212]?)0*([0-9]+)")
_QUOTED_CELL = re.compile(r'(?<![^\s,;])"([^",;]*)"(?![^\s,;])')
_COMMENT = re.compile(r"#|(?<![^\s,;])[cC]")
_GROUPED = re.compile(r"(?<![0-9])[0-9]{1,3}(?:[,\u00a0\u202f\u2009][0-9]{3})+(?![0-9])")
_DECIMAL_COMMA = re.compile(r"[0-9]+,[0-9]+")

_INTEGERS = r"(\s+-?\d+)+\s*$"
_HARD_CLAUSE = re.compile(r"[hH]([\s,;]+[-+\u2212]?\d+)+[\s,;]*$")
_OPB = re.compile(
    r"\*\s*#variable=|(min|max):.*\bx\d|(min|max|soft)\s*:.*;$|[-+]?\d+[\s*]+~?x\d+\b.*=|"
    r"(\[[ \d]+\]\s*)?([-+]\s*)?\d+[\s*]+~?[a-bd-z_].*=.*;|(?=.*[a-z]).*[<>]=\s*[-+]?\d+\s*;",
    re.IGNORECASE,
)
_OTHER_FORMATS = [
    (re.compile(pattern, re.IGNORECASE), what)
    for pattern, what in [
        (r"p\s+(pw|wp)cnf\b", "weighted, projected CNF"),
        (r"p\s+inccnf\b", "iCNF (incremental CNF, whose calls `dpll solve` runs)"),
        (r"p\s+gcnf\b", "GCNF (clauses in groups)"),
        (r"p\s+sate?x?\s+\d", "the DIMACS SAT format (`p sat`, a formula of any shape); convert it to CNF first"),
        (r"p\s+(edges?|col|tw)\s+\d", "a graph in DIMACS form"),
        (rf"[ae]{_INTEGERS}", "QDIMACS (a quantified formula)"),
        (r"<(!doctype|html|head|body)\b", "an HTML page, perhaps from a failed download"),
        (r"version https://git-lfs", "a Git LFS pointer; fetch the real file with `git lfs pull`"),
    ]
]


def refuse_other_formats(text: str) -> None:
    if _HARD_CLAUSE.match(text):
        raise OtherFormat("wcnf", "WCNF (weighted MaxSAT, in its 2022 form, which `dpll minimize` reads)")
    if _OPB.match(text):
        raise OtherFormat("opb", "OPB (pseudo-Boolean constraints), which cannot follow DIMACS")
    for pattern, what in _OTHER_FORMATS:
        if pattern.match(text):
            raise ParseError(f"not DIMACS CNF: this is {what}")
    if header := re.fullmatch(r"(p\s+[a-z]\S*)(\s+\d+)+", text):
        raise ParseError(f"not DIMACS CNF: its header is {quoted(header[1])}, not 'p cnf'")


def unquoted(text: str) -> str:
    """Remove the quotes that a spreadsheet puts round its cells."""
    return _QUOTED_CELL.sub(r"\1", text)


def words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(text) if word]


def plain_line(text: str, inside_clause: bool) -> bytes:
    """Rewrite a line as plain integers for the scanner. `inside_clause` says that the line before left one open."""
    body, comment = split_at_comment(text)
    refuse_grouped_digits(body)
    literals = [integer(word) for word in words(body)]
    require_comment(comment, literals[-1] != "0" if literals else inside_clause)
    return " ".join(literals).encode()


def split_at_comment(text: str) -> tuple[str, str]:
    comment = _COMMENT.search(text)
    return (text[: comment.start()], text[comment.start() :]) if comment else (text, "")


def require_comment(comment: str, inside_clause: bool) -> None:
    if comment and inside_clause:
        first = words(comment)[0]
        if first[0] != "#" and len(first) > 1:  # "1 c2 0" is a typing error, not a comment.
            raise ParseError(f"{quoted(first)} is not an integer literal")


def integer(word: str) -> str:
    match = _INTEGER.fullmatch(word)
    if match is None:
        raise ParseError(f"{quoted(word)} is not an integer literal")
    sign, magnitude = match.groups()
    if len(magnitude) > 10 or int(magnitude) > LARGEST:
        raise ParseError(f"{quoted(word)} is beyond the largest variable, 2^31 - 1")
    return magnitude if sign in ("", "+") or magnitude == "0" else "-" + magnitude


def refuse_grouped_digits(body: str) -> None:
    """Refuse "1,234 5 0" and "2,5;3;0". Another mark separates the numbers, so the comma may be part of one."""
    suspect = _GROUPED.search(body) or (";" in body and _DECIMAL_COMMA.search(body))
    if not suspect:
        return
    mark = next(character for character in suspect[0] if not character.isdigit())
    if has_other_separators(body, mark) or f"{mark}0" in suspect[0]:
        raise ParseError(f"{quoted(suspect[0])} could be one number or several; write numbers with digits only")


def has_other_separators(body: str, mark: str) -> bool:
    return any(mark not in gap for gap in _SEPARATORS.findall(body.strip(" \t,;")))
