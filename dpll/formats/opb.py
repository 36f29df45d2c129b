"""Reads the pseudo-Boolean competition's formats: OPB, with products and an objective, and WBO, with soft constraints.

A file is a list of statements, each ended by a semicolon. A product, and the violation of a soft constraint, each get a
variable above the file's own. The file's numbers are known only at its end, so until then all are provisional.

Invariant: coefficients are read exactly, and the formula projects the added variables away.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, NamedTuple

from dpll.formats.constraint_lines import RELATIONS, coefficient
from dpll.formats.errors import ParseError, quoted
from dpll.formats.opb_problem import OpbProblem
from oracles.cnf.validation import LARGEST, to_clauses
from oracles.runtime.limits import polling
from oracles.types.constraint import Constraint, on_line
from oracles.types.formula import MOST_UNUSED, annotate, assemble

if TYPE_CHECKING:
    from collections.abc import Iterable

    from dpll.formats.reader import Reader
    from oracles.types.formula import Formula

_NAME = re.compile(r"[^\W\d][\w.,()\[\]{}^]*")
_TOKEN = re.compile(rf"[-+]|[0-9][0-9.]*|~?{_NAME.pattern}|[^\s*]")
_RELATION = re.compile("([<>!=]=?)")
_KEYWORD = re.compile(r"(min|max|soft)\s*:", re.IGNORECASE)
_COUNT = re.compile(r"#(variable|constraint)=\s*([0-9]{1,18})\b")
_NUMBERED = re.compile(r"(\D+)([1-9][0-9]{0,9})")
_SPACES = str.maketrans({"\ufeff": " ", "\u200b": " ", "\x1a": " ", "\u2212": "-", "\u2265": ">=", "\u2264": "<="})


class Sum(NamedTuple):
    weights: list[int]
    literals: list[int]


class Statement(NamedTuple):
    terms: Sum
    kind: str
    bound: int
    cost: int | None  # It is None for a hard constraint.
    line: int


class Literals(dict[str, int]):
    """Maps each name, also with its `~`, to a provisional literal. `made` has a name or a product for each variable."""

    def __init__(self) -> None:
        self.made: list[str | tuple[int, ...]] = []

    def __missing__(self, word: str) -> int:
        name = word.removeprefix("~")
        if not _NAME.fullmatch(name):
            raise ParseError(f"{quoted(word)} is not the name of a variable")
        self.made.append(name)
        self[name], self[f"~{name}"] = len(self.made), -len(self.made)
        return self[word]


class OpbReader:
    """It takes over from the DIMACS `reader`, whose name, limits and warnings it uses."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.literals = Literals()
        self.products: dict[tuple[int, ...], tuple[int, int]] = {}  # Each has its variable, and its first line.
        self.statements: list[Statement] = []
        self.objective: Sum | None = None
        self.sign = 1  # It is -1 for an objective that is to be maximised.
        self.is_wbo = False
        self.top: int | None = None  # A model of a WBO file must cost less than this.
        self.top_line = 0
        self.counts: dict[str, int] = {}  # These are the header's.
        self.header_line = 0
        self.line = 0  # The current statement began on this line.

    def read(self, pieces: Iterable[bytes]) -> tuple[Formula, OpbProblem]:
        unended: list[str] = []
        number, rest, ends_in_mid_line = 0, "", False
        for piece in pieces:
            self.reader.limits.poll()
            text = rest + piece.decode()
            *lines, rest = re.split(r"\r\n?|\n", text if text.isascii() else text.translate(_SPACES))
            for line in lines:
                number += 1
                unended = self.take_line(line.strip(" \t\x1a"), number, unended)
                ends_in_mid_line = bool(line.strip())
        if unended:
            if ends_in_mid_line or not _RELATION.search(" ".join(unended)):
                self.reader.refuse_as_cut("it ends before the semicolon of a statement", self.line)
            else:
                self.reader.warn("the last statement lacks its semicolon", self.line)
            if _RELATION.search(" ".join(unended)):
                self.take_line(";", number, unended)
        self.check_count()
        return self.finished()

    def take_line(self, text: str, number: int, unended: list[str]) -> list[str]:
        """Take the statements that end on this line, and return the parts of the one that does not."""
        *ended, last = text.split(";")
        for part in [*ended, None]:
            words = (last if part is None else part).strip()
            if words.startswith("*"):
                if not self.header_line and (counts := _COUNT.findall(text)):
                    self.counts, self.header_line = {what: int(count) for what, count in counts}, number
                break
            self.line = self.line if unended else number
            unended += [words] * bool(words)
            if part is not None and unended:
                try:
                    self.take_statement(" ".join(unended))
                except ParseError as cause:
                    raise self.reader.refusal(str(cause), self.line) from None
                unended = []
        return unended

    def take_statement(self, text: str) -> None:
        if keyword := _KEYWORD.match(text):
            self.take_goal(keyword[1].lower(), text[keyword.end() :].strip())
            return
        cost = None
        if text.startswith("["):
            written, _, text = text[1:].partition("]")
            if (cost := coefficient(written.strip())) < 0:
                raise ParseError(f"the cost {quoted(written)} of a soft constraint is negative")
            if self.objective is not None:
                raise ParseError("a file with an objective cannot have soft constraints")
            self.is_wbo = True
        parts = _RELATION.split(text)
        if len(parts) != 3:
            hint = "; is a semicolon missing?" if len(parts) > 3 else ""
            raise ParseError(f"a constraint needs one of >=, <= and =, but {quoted(text)} has {len(parts) // 2}{hint}")
        left, relation, right = parts
        if relation[0] == "!":
            raise ParseError("the relation != is not part of OPB; use >=, <= or =")
        bound = coefficient(re.sub(r"^([-+])\s+", r"\1", right.strip())) + (relation == ">") - (relation == "<")
        kind = RELATIONS["=" if relation[0] == "=" else relation[0] + "="]
        self.statements.append(Statement(self.sum_in(left), kind, bound, cost, self.line))

    def take_goal(self, keyword: str, text: str) -> None:
        if self.objective is not None or (self.is_wbo and (keyword != "soft" or self.top is not None)):
            raise ParseError("a second objective; are two files joined?")
        if keyword == "soft":
            self.is_wbo, self.top, self.top_line = True, coefficient(text) if text else None, self.line
        elif _RELATION.search(text):
            raise ParseError("the objective runs into a constraint; is a semicolon missing?")
        else:
            self.objective, self.sign = self.sum_in(text), -1 if keyword == "max" else 1

    def sum_in(self, text: str) -> Sum:
        """Most sums are plain pairs of a coefficient and a name, and those need no loop in Python."""
        words = text.split()
        if len(words) % 2 == 0 and "_" not in "".join(words[::2]) and text.isascii():
            try:
                return Sum(list(map(int, words[::2])), list(map(self.literals.__getitem__, words[1::2])))
            except (ValueError, ParseError):
                pass
        return self.general_sum(_TOKEN.findall(text))

    def general_sum(self, tokens: list[str]) -> Sum:
        """A term is a sign, a number and some factors. The first two may be missing."""
        terms, at = Sum([], []), 0
        while at < len(tokens):
            start, weight = at, 1
            while at < len(tokens) and tokens[at] in "-+":
                weight, at = -weight if tokens[at] == "-" else weight, at + 1
            if at < len(tokens) and tokens[at][0] in "0123456789":
                weight, at = weight * coefficient(tokens[at]), at + 1
            factors = set()
            while at < len(tokens) and tokens[at][0] not in "-+0123456789":
                factors.add(self.literals[tokens[at]])
                at += 1
            if not factors:
                hint = "; a negated variable is written as ~x1" * (tokens[at : at + 1] == ["-"])
                raise ParseError(f"the term {quoted(''.join(tokens[start:at]))} has no variable{hint}")
            terms.weights.append(weight)
            terms.literals.append(factors.pop() if len(factors) == 1 else self.product(tuple(sorted(factors))))
        return terms

    def product(self, factors: tuple[int, ...]) -> int:
        if factors not in self.products:
            self.literals.made.append(factors)
            self.products[factors] = len(self.literals.made), self.line
        return self.products[factors][0]

    def check_count(self) -> None:
        declared, found = self.counts.get("constraint"), len(self.statements)
        counts = f"the header says {declared} constraints, but there are {found}"
        if declared is not None and found < declared:
            self.reader.refuse_as_cut(counts, self.header_line)
        elif declared is not None and found > declared:
            self.reader.warn(counts, self.header_line)

    def numbered_names(self) -> tuple[dict[str, int], str | None]:
        """If all names are one prefix and a number, they keep those numbers. Else they count up as they first occur."""
        names = [name for name in self.literals.made if isinstance(name, str)]
        matches = [match for match in map(_NUMBERED.fullmatch, names) if match and int(match[2]) <= LARGEST]
        if len(matches) < len(names) or len({match[1] for match in matches}) > 1:
            return {name: number for number, name in enumerate(names, 1)}, None
        return {match[0]: int(match[2]) for match in matches}, matches[0][1] if matches else "x"

    def finished(self) -> tuple[Formula, OpbProblem]:
        numbers, prefix = self.numbered_names()
        used, declared = max(numbers.values(), default=0), self.counts.get("variable")
        if declared is not None and used > declared:
            self.reader.warn(f"the header says {declared} variables, but there are {used}", self.header_line)
        variables = max(used, declared or 0) if prefix else used
        if variables - len(numbers) > MOST_UNUSED:
            cause = f"more than {MOST_UNUSED:,} variables are unused, and an answer must list them all"
            raise self.reader.refusal(cause, self.header_line or None)
        problem = OpbProblem({number: name for name, number in numbers.items()}, prefix or "", variables, self.sign)
        final = [0]
        clauses: list[list[int]] = []
        lines: list[int] = []
        for made in self.literals.made:
            if isinstance(made, str):
                final.append(numbers[made])
                continue
            factors = [final[x] if x > 0 else -final[-x] for x in made]
            final.append(product := problem.add_product(factors))
            lines += len(clauses), -self.products[made][1]
            clauses += [[product, *(-x for x in factors)], *([-product, x] for x in factors)]
        final += [-variable for variable in reversed(final[1:])]  # So a negative literal is an index too.
        constraints = self.constraints(problem, final)
        if self.objective is not None:
            problem.add_costs(map(final.__getitem__, self.objective.literals), self.objective.weights)
        problem.note_goal(self.is_wbo or self.objective is not None)
        ticks = self.reader.limits.ticks()
        formula = assemble(to_clauses(clauses, LARGEST, ticks), ticks)
        projection = list(range(1, variables + 1)) if problem.highest > variables else None
        return annotate(
            formula, problem.highest, problem.names, projection, lines, None, 1, constraints, {**problem.costs}
        ), problem

    def constraints(self, problem: OpbProblem, final: list[int]) -> tuple[Constraint, ...]:
        constraints = []
        for terms, kind, bound, cost, line in polling(self.statements, self.reader.limits.ticks()):
            weights = None if terms.weights.count(1) == len(terms.weights) else terms.weights
            constraint: Constraint | None
            constraint = Constraint(kind, list(map(final.__getitem__, terms.literals)), bound, weights)
            if cost is not None:
                constraint = problem.add_soft(constraint, cost)
            if constraint is not None:
                constraints.append(on_line(constraint, line))
        if self.top is not None and sum(problem.costs.values()) >= self.top:
            constraints.append(
                on_line(Constraint("at most", list(problem.costs), self.top - 1, problem.costs), self.top_line)
            )
        return tuple(constraints)
