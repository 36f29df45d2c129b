"""Checks the weights of literals, and the multiplier of a count, as a caller or a file gives them.

Invariant: each becomes an exact fraction. A float stands for the decimal that it prints as.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from oracles.cnf.validation import checked_literals

Number = float | Fraction | Decimal | str

_NUMBER = re.compile(r"[-+]?([0-9]+/0*[1-9][0-9]*|([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?0*[0-9]{1,4})?)")
LONGEST = 100_000  # No number may have more characters, as conversion is quadratic and cannot be interrupted.


def parsed_number(text: str, what: str) -> Fraction:
    """Parse a number exactly. It goes through Decimal, since `int` refuses more than a few thousand digits."""
    if len(text) > LONGEST:
        raise ValueError(f"{what} is longer than {LONGEST:,} characters")
    if not _NUMBER.fullmatch(text):
        shown = text[:40] + "..." * (len(text) > 40)
        raise ValueError(f"{what} is {shown!r}, not a decimal, a fraction or an exponent form up to 1e9999")
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator))) if denominator else Fraction(Decimal(text))


def checked_number(number: object, what: str) -> Fraction:
    if isinstance(number, bool) or not isinstance(number, (Real, Decimal, str)):
        raise TypeError(f"{what} must be a number, not {type(number).__name__}")
    if isinstance(number, Fraction):
        return number
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return parsed_number(str(number), what)


def checked_weights(weights: Mapping[int, Number], highest: int, poll: Callable[[], object]) -> dict[int, Fraction]:
    if not hasattr(weights, "items"):
        raise TypeError(f"weights must map literals to numbers, and not be {type(weights).__name__}")
    checked = {}
    for literal, weight in zip(checked_literals(list(weights), "weights"), weights.values(), strict=True):
        poll()
        if abs(literal) > highest:
            raise ValueError(f"there is a weight for {literal}, but the formula has {highest} variables")
        checked[literal] = checked_number(weight, f"the weight of {literal}")
        if -literal not in weights:
            require_complement(literal, checked[literal])
    return checked


def require_complement(literal: int, weight: Fraction) -> None:
    """A weight from 0 to 1 gives the opposite literal its complement. No other can stand alone."""
    if not 0 <= weight.numerator <= weight.denominator:
        raise ValueError(f"{-literal} needs a weight too, since that of {literal} is not from 0 to 1")
