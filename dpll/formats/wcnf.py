"""Reads weighted MaxSAT: with a `p wcnf` header and a top weight, or in the form of 2022, where `h` marks a hard
clause. A `p cnf` file is unweighted MaxSAT, in which every clause is soft.

It is the DIMACS reader with a weight before each clause, so it takes the same forms and has the same warnings.
Invariant: a weight is read exactly.
"""

from __future__ import annotations

import re
from array import array
from fractions import Fraction
from typing import TYPE_CHECKING

from dpll.formats import lenient
from dpll.formats.errors import DimacsError, ParseError, quoted
from dpll.formats.reader import Reader
from oracles.runtime.limits import Limits, polling
from oracles.types.formula import MOST_UNUSED, Formula, annotate, as_formula, used_variables
from oracles.types.weights import parsed_number

if TYPE_CHECKING:
    from dpll.formats.sources import Source

_INNER_COMMA = re.compile(r"[0-9],[0-9]")


class WcnfReader(Reader):
    """`read` returns all clauses, hard and soft, and `weights` then says which is which."""

    def __init__(
        self, source: Source, strict: bool, max_bytes: int, limits: Limits, ignore_header: bool, name: str | None = None
    ) -> None:
        super().__init__(source, strict, max_bytes, limits, ignore_header, name)
        self.scanner.expect_weights(True)
        self.top: int | Fraction | None = None
        self.odd_weights: dict[int, int | Fraction] = {}  # These are the weights that are not plain, by position.

    def weights(self) -> list[int | Fraction | None]:
        """Return the weight of each clause, or None for a hard one."""
        if not self.scanner.is_weighted:
            return [1] * self.scanner.closed_clauses()
        weights: list[int | Fraction | None] = []
        for position in range(self.scanner.closed_clauses()):
            if not position & 0xFFF:
                self.limits.poll()
            weight = self.odd_weights.get(position, self.scanner.weight_at(position))
            weights.append(None if weight is None or (self.top is not None and weight >= self.top) else weight)
        return weights

    def take_header(self, kind: str, words: list[str]) -> None:
        super().take_header(kind, words)
        if kind in ("knf", "cnf+"):
            raise ParseError(f"not MaxSAT: `p {kind}` has no costs; `dpll solve` reads it")
        self.scanner.expect_weights(kind == "wcnf")

    def take_third_number(self, kind: str, word: str) -> bool:
        if kind != "wcnf":
            return super().take_third_number(kind, word)
        self.top = _weight(word)
        if self.top < 0:
            raise ParseError(f"the top weight, which marks a hard clause, is {quoted(word)}; it must not be negative")
        return True

    def require_own_format(self) -> None:
        if self.scanner.is_weighted and self.comments.weights and not self.comments.has_weights_in_comments:
            cause = "not MaxSAT: these are weights of literals, which `dpll count` reads"
            raise self.refusal(cause, self.comments.weights[0][0]) from None

    def refuse_other_formats(self, text: str) -> None:
        if not self.scanner.is_weighted:
            if text[:2].lower() in ("h ", "h\t") and text.endswith("0"):
                raise ParseError("under a `p cnf` header every clause is soft; for hard ones, remove the header")
            super().refuse_other_formats(text)
        elif text[0] not in "hH":
            super().refuse_other_formats(text)

    def take_constraint(self, text: str) -> None:
        raise ParseError("MaxSAT has only clauses, and this line is no clause; for sums, use OPB or WBO")

    def plain_line(self, text: str) -> bytes:
        """Rewrite a line for the scanner. Each weight is kept in `odd_weights`, and an `h` takes its place."""
        if not self.scanner.is_weighted:
            return super().plain_line(text)
        position, is_open = self.scanner.closed_clauses(), self.scanner.has_open_clause()
        body, comment = lenient.split_at_comment(text)
        if (found := _INNER_COMMA.search(body)) and lenient.has_other_separators(body, ","):
            raise ParseError(f"the comma in {quoted(found[0])} could be part of a number; write a decimal with a point")
        lenient.refuse_grouped_digits(body.replace(",", " "))
        plain, weights = [], {}
        for word in lenient.words(body):
            if is_open:
                plain.append(lenient.integer(word))
                is_open = plain[-1] != "0"
                position += not is_open
            else:
                if word not in ("h", "H"):
                    weights[position] = _weight(word)
                plain.append("h")
                is_open = True
        lenient.require_comment(comment, is_open)
        self.odd_weights |= weights
        return " ".join(plain).encode()

    def close_last_clause(self) -> None:
        if self.scanner.drop_lone_zero():
            self.warn("a lone 0 ends the file, which is no clause; it is dropped", self.scanner.open_line)
        elif self.scanner.has_bare_weight():  # Adding the 0 would make it the empty clause.
            self.refuse_as_cut("it ends with a weight that has no clause", self.scanner.open_line)
            self.scanner.drop_bare_weight()
        super().close_last_clause()

    def check_clause_count(self) -> None:
        if self.header is None and not self.has_clauses():
            self.refuse_as_cut("it is empty, with no header and 0 clauses", None)
        else:
            super().check_clause_count()

    def formula(self) -> Formula:
        """Without a header nothing confirms the number of clauses, so warn where the file has a second reading."""
        formula = super().formula()
        if self.header is None and self.scanner.first_split:
            cause = "a clause goes on in the next line; if its 0 is missing, the next weight has passed for a literal"
            self.warn(cause, self.scanner.first_split)
        if self.header is None and any(weight < 0 for weight in self.odd_weights.values()):
            weights = self.weights()
            if all(isinstance(weight, int) and 0 < abs(weight) <= formula.variables for weight in weights):
                cause = "without a header or a hard clause, the negative weights could be literals of plain CNF"
                self.warn(f"{cause}; they are read as weights", formula.line_of(0) or 1)
        return formula


def with_costs(formula: Formula, weights: list[int | Fraction | None], limits: Limits) -> Formula:
    """Return the hard clauses, with a cost on each literal that says that a soft clause is false."""
    if formula.variables > MOST_UNUSED + len(used_variables(formula)):
        raise DimacsError(f"more than {MOST_UNUSED:,} variables are unused, and a v line must list them all")
    highest, ticks = formula.variables, limits.ticks()
    costs: dict[int, int | Fraction] = {}
    hard = array("i")  # Each clause is ended by 0.
    for weight, clause in polling(zip(weights, formula, strict=True), ticks):
        if weight is not None and len(clause) == 1:
            costs[-clause[0]] = costs.get(-clause[0], 0) + weight
        elif weight is None:
            hard.extend([*clause, 0])
        else:  # A new variable is true exactly if the clause is false, so no model pays for a satisfied clause.
            highest += 1
            costs[highest] = weight
            hard.extend([*clause, highest, 0, *(x for literal in clause for x in (-literal, -highest, 0))])
    projection = formula.projection
    if projection is None and highest > formula.variables:
        projection = list(range(1, formula.variables + 1))
    return annotate(as_formula(hard or [], ticks), highest, formula.names, projection, costs=costs)


def _weight(word: str) -> int | Fraction:
    """Parse a weight. Fractions are refused, so that every cost can be printed as an exact decimal."""
    try:
        weight = parsed_number(word.replace("\u2212", "-"), "a weight")
    except ValueError:
        weight = None
    if weight is None or "/" in word:
        raise ParseError(f"{quoted(word)} is not a weight: an integer, a decimal, or `h` for a hard clause")
    return weight.numerator if weight.denominator == 1 else weight
