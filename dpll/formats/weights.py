"""Reads and writes the weights of literals and the multiplier of a count, in the dialects of the model counters.

The dialects differ in what a literal weighs that has no line of its own. In the competition's form since 2021 it has
the complement of its opposite, or 1 if that has no line either. In the form of 2020 it has 1. For Cachet a variable
without a line has 1/2 each way.

Invariant: what is read is exact, and has the same value under the competition's rule, which is the rule of a Formula.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import log2

from dpll.formats.comments import Comments
from dpll.formats.counts import digits_of, fraction_text
from dpll.formats.errors import DimacsError, placed
from oracles.types.formula import MOST_UNUSED
from oracles.types.weights import LONGEST, parsed_number, require_complement

MOST_DEFAULTS = 1_000_000  # At most so many variables that no clause uses may get Cachet's default weight.
ONE = Fraction(1)


class WeightReader:
    """Parses what Comments collected. It returns errors instead of raising, since only a count needs weights."""

    def __init__(self, comments: Comments, variables: int, name: str, poll: Callable[[], object]) -> None:
        self.comments = comments
        self.variables = variables
        self.name = name
        self.poll = poll
        self.line = 0  # An error is reported for this line.
        self.weights: dict[int, Fraction] = {}
        self.line_of: dict[int, int] = {}
        self.unterminated: set[int] = set()  # The lines of these literals do not end with 0.

    def read_weights(self, header_kind: str, used: int) -> dict[int, Fraction] | DimacsError:
        try:
            for literal, text in self.entries():
                self.take(literal, text)
            if header_kind == "wcnf":
                self.weights = {-literal: ONE for literal in self.weights} | self.weights
            elif header_kind == "cnf" and self.is_cachet():
                self.complete_as_cachet(used)
            else:
                self.complete_as_competition()
        except ValueError as error:
            return self.fault(error)
        return self.weights

    def fault(self, error: ValueError) -> DimacsError:
        return DimacsError(placed(self.name, self.line, str(error)), self.line)

    def entries(self) -> Iterator[tuple[int, str]]:
        for line, words in self.comments.weights:
            self.line = line
            if words[2:] not in ([], ["0"]) or len(words) < 2 or not re.fullmatch("[-+]?[0-9]{1,10}", words[0]):
                raise ValueError("a weight line must give a literal and its weight, and may end with 0")
            if len(words) == 2:
                self.unterminated.add(int(words[0]))
            yield int(words[0]), words[1]
        for line, words in self.comments.weight_lists:
            self.line = line
            if len(words) != 2 * self.variables:
                raise ValueError(
                    f"`c weights` needs two weights for each of {self.variables} variables, not {len(words)}"
                )
            for variable in range(1, self.variables + 1):
                yield variable, words[2 * variable - 2]
                yield -variable, words[2 * variable - 1]

    def take(self, literal: int, text: str) -> None:
        self.poll()
        weight = parsed_number(text, f"the weight of {literal}")
        if not 0 < abs(literal) <= self.variables:
            raise ValueError(f"there is a weight for {literal}, but the variables are 1 to {self.variables}")
        if literal in self.weights and self.weights[literal] != weight:
            raise ValueError(f"{literal} has another weight on line {self.line_of[literal]}")
        self.weights[literal], self.line_of[literal] = weight, self.line

    def is_cachet(self) -> bool:
        """Cachet's lines are `w VARIABLE WEIGHT`: no negative literal, and no 0 at the end."""
        if self.comments.kind or self.comments.has_weights_in_comments:
            return False
        return len(self.unterminated) == len(self.weights) and min(self.weights) > 0

    def complete_as_cachet(self, used: int) -> None:
        if self.variables - used - len(self.weights) > MOST_DEFAULTS:
            raise ValueError(f"more than {MOST_DEFAULTS:,} variables are unused, and each would weigh 1/2 each way")
        given, self.weights = self.weights, dict.fromkeys(range(1, self.variables + 1), Fraction(1, 2))
        for variable, weight in given.items():
            self.poll()
            self.weights[variable] = ONE if weight == -1 else weight  # -1 marks a variable without weights.
            if not 0 <= weight <= 1:
                self.weights[-variable] = ONE if weight == -1 else 1 - weight

    def complete_as_competition(self) -> None:
        for literal, line in self.line_of.items():
            self.poll()
            self.line = line
            if -literal in self.weights:
                continue
            if literal > 0 and literal in self.unterminated and self.weights[literal] == -1:
                self.weights[literal] = self.weights[-literal] = ONE  # Cachet's -1 also occurs among other forms.
            else:
                require_complement(literal, self.weights[literal])

    def read_multiplier(self) -> int | Fraction | DimacsError:
        """Arjun writes a number, which a 0 may follow. Its older releases write a power of two."""
        (first_line, words), *others = self.comments.multipliers
        try:
            if others:
                self.line = others[0][0]
                raise ValueError(f"a second multiplier, after the one on line {first_line}")
            self.line = first_line
            text = " ".join(words[:-1] if words[1:] == ["0"] else words)
            power = re.fullmatch(r"2\*\*([0-9]{1,10})", text)
            if power and int(power[1]) > MOST_UNUSED:
                raise ValueError(f"the multiplier is beyond 2**{MOST_UNUSED}")
            multiplier = 1 << int(power[1]) if power else parsed_number(text, "the multiplier")
        except ValueError as error:
            return self.fault(error)
        return multiplier.numerator if multiplier.denominator == 1 else multiplier


def decimal_text(number: Fraction) -> str | None:
    """Return a number as an exact decimal, or None if it has none."""
    twos = (number.denominator & -number.denominator).bit_length() - 1
    fives = round(log2(number.denominator >> twos) / log2(5))
    if 5**fives << twos != number.denominator:
        return None
    places = max(twos, fives)
    digits = digits_of(abs(number.numerator) * 5 ** (places - fives) << (places - twos)).zfill(places + 1)
    return "-" * (number < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def weight_text(weight: Fraction, what: str) -> str:
    """Return a decimal if that is exact, since not every counter reads fractions, and otherwise a fraction."""
    text = decimal_text(weight)
    if text is None or len(text) > LONGEST:
        text = fraction_text(weight)
    if len(text) > LONGEST:
        raise ValueError(f"{what} is longer than {LONGEST:,} characters, so it could not be read again")
    return text


def multiplier_text(multiplier: int | Fraction) -> str:
    if isinstance(multiplier, int) and multiplier.bit_count() == 1 and multiplier >> 3 * LONGEST > 0:
        return f"2**{multiplier.bit_length() - 1}"
    return weight_text(Fraction(multiplier), "the multiplier")
