"""Parses the lines by which three dialects of DIMACS state a constraint.

CryptoMiniSat writes an XOR as `x1 -2 3 0`. KNF writes "at least 2" as `k 2 1 -2 3 0`. CNF+ writes `1 -2 3 <= 2`, and
with weights `w 4*1 5*-2 >= 3`.

Invariant: a constraint has a line to itself.
"""

from __future__ import annotations

import re

from dpll.formats import lenient
from dpll.formats.errors import ParseError, quoted
from oracles.types.constraint import Constraint

RELATIONS = {"<=": "at most", ">=": "at least", "=": "exactly"}
MOST_DIGITS = 4000  # Python refuses to convert much longer numbers, since that takes quadratic time.
_RELATION = re.compile("(<=|>=|=)")
_INTEGER = re.compile(r"[-+]?[0-9]+")
_PLAIN = re.compile(r"[-0-9 \t]*")


def is_constraint(text: str) -> bool:
    return text[0] in "xXkK" or "=" in lenient.split_at_comment(text)[0]


def constraint_in(text: str, earlier: list[int]) -> Constraint:
    """The `earlier` literals began this line, if it was so long that the reader got it in parts."""
    body = lenient.split_at_comment(text)[0]
    if body[0] in "xX":
        literals = _terminated(body[1:], "an XOR")
        if not literals:
            raise ParseError("an XOR without literals is false by its definition, but some solvers skip it; remove it")
        return Constraint("xor", literals)
    if body[0] in "kK":
        bound, *rest = lenient.words(body[1:]) or [""]
        least = coefficient(bound)
        return Constraint("at least", _terminated(" ".join(rest), "a `k` line"), least)
    left, relation, right = _RELATION.split(body, maxsplit=1)
    bound, *rest = lenient.words(right) or [""]
    if rest not in ([], ["0"]):
        raise ParseError(f"{quoted(' '.join(rest))} follows the bound of a constraint")
    weights = None
    if left[:1] in ("w", "W"):
        terms = [_term(word) for word in lenient.words(left[1:])]
        weights, left = [weight for weight, _ in terms], " ".join(literal for _, literal in terms)
    literals = earlier + _integers(left)
    if 0 in literals:
        raise ParseError(f"a 0 stands among the literals before {relation}")
    return Constraint(RELATIONS[relation], literals, coefficient(bound), weights)


def coefficient(word: str) -> int:
    plain = word.replace("\u2212", "-")
    if not _INTEGER.fullmatch(plain):
        raise ParseError(f"{quoted(word)} is not an integer" if word else "a constraint lacks its bound")
    if len(plain) > MOST_DIGITS:
        raise ParseError(f"a number has more than {MOST_DIGITS:,} digits")
    return int(plain)


def _term(word: str) -> tuple[int, str]:
    weight, star, literal = word.partition("*")
    if not star or not literal:
        raise ParseError(f"{quoted(word)} is not a term of the form WEIGHT*LITERAL")
    return coefficient(weight), literal


def _terminated(text: str, what: str) -> list[int]:
    literals = _integers(text)
    if literals.count(0) != 1 or literals[-1]:
        raise ParseError(f"{what} must end with its only 0, on its own line")
    return literals[:-1]


def _integers(text: str) -> list[int]:
    """The lenient way is far slower, so it serves only where the plain one fails."""
    words = text.split()
    if _PLAIN.fullmatch(text) and max(map(len, words), default=0) < 10:
        try:
            return list(map(int, words))
        except ValueError:
            pass
    return list(map(int, lenient.plain_line(text, True).split()))
