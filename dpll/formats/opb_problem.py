"""What an OPB or WBO file has beyond its Formula: its own names, and the meaning of the variables that were added.

With that an answer is written in the competition's form, and read back from it.

Invariant: the file's variables are 1 to `variables`, and the added ones follow, up to `highest`.
"""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from dpll.formats.errors import printable, quoted
from oracles.types.constraint import Constraint

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

PER_LINE = 100  # A `v` line has so many literals.


class OpbProblem:
    def __init__(self, names: dict[int, str], prefix: str, variables: int, sign: int) -> None:
        self.names = names
        self.prefix = prefix  # A variable that is declared and never used is called by this and its number.
        self.variables = self.highest = variables
        self.sign = sign  # The costs are the objective times this.
        self.has_goal = False
        self.costs: dict[int, int] = {}
        self.products: dict[int, list[int]] = {}
        self.soft: dict[int, Constraint] = {}  # Each of these variables must be true if its constraint is violated.

    def note_goal(self, has_goal: bool) -> None:
        self.has_goal = has_goal

    def add_product(self, factors: list[int]) -> int:
        self.highest += 1
        self.products[self.highest] = factors
        return self.highest

    def add_costs(self, literals: Iterable[int], weights: list[int]) -> None:
        for literal, weight in zip(literals, weights, strict=True):
            self.costs[literal] = self.costs.get(literal, 0) + self.sign * weight

    def add_soft(self, constraint: Constraint, cost: int) -> Constraint | None:
        """Return the hard constraint that takes its place. One on a single literal is just a cost."""
        literals = constraint.literals
        if len(literals) == 1:
            violating = [x for x in (literals[0], -literals[0]) if not constraint.holds({x})]
            self.add_costs(violating, [cost] * len(violating))
            return None
        self.highest += 1
        self.soft[self.highest], self.costs[self.highest] = constraint, cost
        return Constraint(constraint.kind, literals, constraint.bound, constraint.weights, -self.highest)

    def completed(self, model: Iterable[int]) -> set[int]:
        """The file's own literals of a model, and the values that those give to the added variables, if any."""
        true = {literal for literal in model if abs(literal) <= self.variables}
        for product, factors in self.products.items():
            if true.issuperset(factors):
                true.add(product)
            elif any(-factor in true for factor in factors):
                true.add(-product)
        true.update(-violated if constraint.holds(true) else violated for violated, constraint in self.soft.items())
        return true

    def cost_of(self, model: Iterable[int]) -> int:
        true = self.completed(model)
        return sum(cost for literal, cost in self.costs.items() if literal in true)

    def name_of(self, literal: int) -> str:
        return "-" * (literal < 0) + (self.names.get(abs(literal)) or f"{self.prefix}{abs(literal)}")

    def model_lines(self, model: list[int]) -> Iterator[bytes]:
        words = [self.name_of(literal) for literal in model if abs(literal) <= self.variables]
        for start in range(0, max(len(words), 1), PER_LINE):
            yield printable(" ".join(["v", *words[start : start + PER_LINE]])).encode() + b"\n"

    def with_numbers(self, answer: str) -> str:
        """Replace the names in the `v` lines of a solver's output by their numbers."""
        numbers = {self.name_of(variable): str(variable) for variable in range(1, self.variables + 1)}

        def numbered(word: str) -> str:
            name = word.lstrip("-~")
            if name not in numbers and not name.isdigit():
                raise ValueError(f"the answer has {quoted(name)}, which is no variable of the file")
            return "-" * (name != word) + numbers.get(name, name)

        return re.sub(r"(?m)^[vV][ \t].*", lambda line: " ".join(["v", *map(numbered, line[0].split()[1:])]), answer)
