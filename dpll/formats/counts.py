"""Formats a count as the model counting competition prints it, or as JSON.

A number of any size is printed in full, whatever limit Python puts on `str` of an integer.
"""

from __future__ import annotations

import decimal
import json
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache

from dpll.formats.answers import STATUS
from dpll.formats.errors import printable


def digits_of(number: int, poll: Callable[[], object] | None = None) -> str:
    """Return the digits of a number. `str` takes quadratic time, so a long one is converted by halves in `decimal`."""
    if number.bit_length() <= 2048:
        return str(number)
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)
    power_of_two = cache(lambda exponent: exact.power(2, exponent))

    def converted(part: int, bits: int) -> decimal.Decimal:
        if bits <= 2048:
            return decimal.Decimal(part)
        half = bits // 2
        low = converted(part & ((1 << half) - 1), half)
        high = converted(part >> half, bits - half)
        if poll is not None:
            poll()
        return exact.add(exact.multiply(high, power_of_two(half)), low)

    return f"{converted(number, number.bit_length()):f}"


def fraction_text(number: int | Fraction, poll: Callable[[], object] | None = None) -> str:
    return f"{'-' * (number < 0)}{digits_of(abs(number.numerator), poll)}/{digits_of(number.denominator, poll)}"


def log10_text(number: int | Fraction) -> str:
    """Return the logarithm of the magnitude to 15 significant digits, even near 1 or beyond the range of a float."""
    if not number:
        return "-inf"
    context = decimal.Context(prec=50, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)

    def rounded(whole: int) -> decimal.Decimal:
        shift = max(whole.bit_length() - 200, 0)
        return context.multiply(whole >> shift, context.power(2, shift))

    numerator, denominator = abs(number.numerator), number.denominator
    excess = context.divide(rounded(numerator - denominator), rounded(denominator))
    if excess.adjusted() < -20:  # Then ln(1 + x) equals x to more digits than are printed.
        logarithm = context.divide(excess, context.ln(10))
    else:
        logarithm = context.log10(context.divide(rounded(numerator), rounded(denominator)))
    return f"{logarithm:.14e}" if logarithm and logarithm.adjusted() < -300 else f"{float(logarithm):.15g}"


def unknown_json(stats: dict[str, float]) -> bytes:
    return f"{json.dumps({'status': STATUS[None], 'count': None, 'stats': stats})}\n".encode()


class CountAnswer:
    """`kind` is mc, pmc, wmc or pwmc. The numbers of a weighted kind are printed as fractions."""

    def __init__(self, kind: str, count: int | Fraction, has_model: bool, poll: Callable[[], object]) -> None:
        self.kind = kind
        self.is_weighted = "w" in kind
        self.count = count
        self.status = STATUS[has_model]
        self.poll = poll

    def text_of(self, number: int | Fraction) -> str:
        return fraction_text(number, self.poll) if self.is_weighted else digits_of(number.numerator, self.poll)

    def texts_of(self, marginals: dict[int, int | Fraction]) -> Iterator[tuple[int, str]]:
        """Yield each variable with its marginal as text. Neighbours that share one number share its conversion."""
        last, text = None, ""
        for variable, number in marginals.items():
            self.poll()
            if number is not last:
                last, text = number, self.text_of(number)
            yield variable, text

    def lines(self, marginals: dict[int, int | Fraction], names: dict[int, str]) -> list[bytes]:
        summary = (
            f"s {self.status}\nc s type {self.kind}\n"
            f"c s {'neg' * (self.count < 0)}log10-estimate {log10_text(self.count)}\n"
            f"c s exact arb {'frac' if self.is_weighted else 'int'} {self.text_of(self.count)}\n"
        )
        rows = (f"m {x} {text} {printable(names.get(x, ''))}".rstrip() + "\n" for x, text in self.texts_of(marginals))
        return [summary.encode(), *map(str.encode, rows)]

    def json(
        self, stats: dict[str, float], marginals: dict[int, int | Fraction] | None, names: dict[int, str]
    ) -> list[bytes]:
        def member(text: str) -> str:
            return f'"weight": "{text}"' if self.is_weighted else f'"count": {text}'

        parts = [f'{{"status": "{self.status}", {member(self.text_of(self.count))}'.encode()]
        if marginals is not None:
            parts.append(b', "marginals": [')
            for place, (x, text) in enumerate(self.texts_of(marginals)):
                row = f'{{"variable": {x}, "name": {json.dumps(names.get(x))}, {member(text)}}}'
                parts.append(f"{', ' * (place > 0)}{row}".encode())
            parts.append(b"]")
        return [*parts, f', "stats": {json.dumps(stats)}}}\n'.encode()]
