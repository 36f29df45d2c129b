"""The corpus's files with constraints, read without the product, so that its answers can be checked against them."""

import csv
import lzma
import re
from dataclasses import dataclass, field
from math import prod
from pathlib import Path
from random import Random

from bench.suites.competition import is_held_out

Terms = list[tuple[int, list[int]]]  # Each term is a weight and the factors of a product.


@dataclass(frozen=True)
class Row:
    """A row of constraints.tsv."""

    path: Path
    family: str
    answer: str
    optimum: int | None
    was_solved: bool  # Whether the release b18d9fc solved it.

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(".xz").removeprefix("normalized-")[:48]

    @property
    def part(self) -> str:
        return "kept-out" if is_held_out(self.family) else "tuning"

    def text(self) -> str:
        return lzma.decompress(self.path.read_bytes()).decode("latin-1")


def rows(folder: Path, subfolder: str) -> list[Row]:
    if not (folder / "constraints.tsv").exists():
        print(f"no constraints.tsv in {folder}, so its rows are left out; name a corpus with --corpus")
        return []
    with (folder / "constraints.tsv").open() as file:
        found = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(subfolder)]
    return [
        Row(
            folder / r["file"], r["family"], r["answer"], int(r["optimum"]) if r["optimum"] else None, bool(r["dpll_s"])
        )
        for r in found
    ]


@dataclass
class Parities:
    clauses: list[list[int]]
    xors: list[list[int]]

    def shuffled(self, random: Random) -> "Parities":
        highest = max(abs(literal) for row in self.clauses + self.xors for literal in row)
        image = [0, *random.sample(range(1, highest + 1), highest)]
        image += [-variable for variable in reversed(image[1:])]
        return Parities(
            *([[image[x] for x in row] for row in random.sample(rows, len(rows))] for rows in (self.clauses, self.xors))
        )

    def holds(self, true: set[int]) -> bool:
        return not any(map(true.isdisjoint, self.clauses)) and all(sum(x in true for x in xor) % 2 for xor in self.xors)


def parities_in(text: str) -> Parities:
    lines = [line for line in text.splitlines() if line.strip() and line[0] not in "cp"]
    parsed = [(line[0] == "x", list(map(int, line.lstrip("x").split()))[:-1]) for line in lines]
    return Parities([row for is_xor, row in parsed if not is_xor], [row for is_xor, row in parsed if is_xor])


@dataclass
class PseudoBoolean:
    objective: Terms | None = None
    constraints: list[tuple[Terms, str, int, int | None]] = field(
        default_factory=list
    )  # The last is a soft one's cost.
    top: int | None = None

    @property
    def is_linear(self) -> bool:
        """Whether it has no product and no soft constraint."""
        sums = [self.objective or [], *(terms for terms, _, _, _ in self.constraints)]
        return all(len(factors) == 1 for terms in sums for _, factors in terms) and self.top is None

    def cost_of(self, true: set[int]) -> int | None:
        """None if the literals are no model."""

        def value(terms: Terms) -> int:
            return sum(weight * prod(x in true for x in factors) for weight, factors in terms)

        cost = value(self.objective or [])
        for terms, relation, bound, price in self.constraints:
            if value(terms) < bound or (relation == "=" and value(terms) > bound):
                if price is None:
                    return None
                cost += price
        return cost if self.top is None or cost < self.top else None


def pseudo_boolean_in(text: str) -> PseudoBoolean:
    def terms_in(part: str) -> Terms:
        found = re.findall(r"([-+]?\d+)((?:[\s*]+~?[xv]\d+)+)", part)
        return [
            (int(w), [int(re.sub("[xv]", "", x).replace("~", "-")) for x in re.findall(r"~?[xv]\d+", xs)])
            for w, xs in found
        ]

    if re.search(r"\b[xv]0\b", text):  # The number 0 has no sign, so all move up by one.
        text = re.sub(r"\b([xv])(\d+)", lambda name: f"{name[1]}{int(name[2]) + 1}", text)
    problem = PseudoBoolean()
    for statement in filter(None, map(str.strip, re.sub(r"(?m)^\*.*", "", text).split(";"))):
        if statement.startswith("min:"):
            problem.objective = terms_in(statement)
        elif statement.startswith("soft:"):
            problem.top = int(statement[5:])
        else:
            price = re.match(r"\[(\d+)\]", statement)
            left, relation, right = re.split("(>?=)", statement.rpartition("]")[2])
            problem.constraints.append((terms_in(left), relation, int(right), price and int(price[1])))
    return problem
