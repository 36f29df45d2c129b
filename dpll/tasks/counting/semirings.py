"""The semirings in which the counter computes: numbers of models, their weights, or the nodes of a circuit.

Invariant: each value is an integer. 0 absorbs in a product and 1 is neutral. A part without a model has the value 0,
and one with a model but no projected variable has 1.
"""

from __future__ import annotations

from dpll.tasks.counting.long_numbers import multiplied
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, strip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# The kinds of a circuit's nodes. The first two nodes are the empty OR and the empty AND.
OR = 0
AND = 1
LITERALS = 2  # This leaf is a conjunction of literals.
FREE = 3  # The variables of this leaf take either value.
CLAUSE = 4  # This leaf is a disjunction of two or more literals.


class Counting:
    """Plain model counting. The methods of each semiring get internal literals of projected variables."""

    def __init__(self, poll: Callable[[], object]) -> None:
        self.poll = poll
        self.is_plain = True  # True literals then count 1, and an oracle may count a component.

    def of_literals(self, literals: Ints) -> int:
        return 1

    def of_free(self, literals: Ints) -> int:
        """The value of variables that may take either value, each given by its positive literal."""
        return power_of_two(literals.size)

    def of_clause(self, literals: Ints) -> int:
        return power_of_two(literals.size) - 1

    def times(self, factors: list[int]) -> int:
        return product(factors, self.poll)

    def plus(self, one: int, other: int) -> int:
        return one + other


class Weighing(Counting):
    """Weighted counting, with one integer weight for each internal literal."""

    def __init__(self, weights: list[int], poll: Callable[[], object]) -> None:
        self.poll = poll
        self.is_plain = False
        self.weights = weights

    def of_literals(self, literals: Ints) -> int:
        return self.times([self.weights[literals.data[i]] for i in range(literals.size)])

    def of_free(self, literals: Ints) -> int:
        weights = self.weights
        return self.times([weights[literals.data[i]] + weights[neg(literals.data[i])] for i in range(literals.size)])

    def of_clause(self, literals: Ints) -> int:
        return self.of_free(literals) - self.times([self.weights[neg(literals.data[i])] for i in range(literals.size)])


class Recording(Counting):
    """A value is the number of a node. Children come before their parents, and leaves hold the user's literals."""

    def __init__(self, var_map: VarMap) -> None:
        self.is_plain = False
        self.var_map = var_map
        self.kinds = Bytes()
        self.nodes = Clauses(0)
        self.close(OR)
        self.close(AND)

    def close(self, kind: int) -> int:
        self.nodes.close()
        self.kinds.resize(self.nodes.count)
        self.kinds.data[self.nodes.count - 1] = kind
        return self.nodes.count - 1

    def node(self, kind: int, items: list[int]) -> int:
        self.nodes.literals.extend(items)
        return self.close(kind)

    def leaf(self, kind: int, literals: Ints) -> int:
        for i in range(literals.size):
            self.nodes.literals.push(self.var_map.to_external(literals.data[i]))
        return self.close(kind) if literals.size else 1

    def of_literals(self, literals: Ints) -> int:
        return self.leaf(LITERALS, literals)

    def of_free(self, literals: Ints) -> int:
        return self.leaf(FREE, literals)

    def of_clause(self, literals: Ints) -> int:
        return self.leaf(CLAUSE if literals.size > 1 else LITERALS, literals)

    def times(self, factors: list[int]) -> int:
        children = [factor for factor in factors if factor != 1]
        if len(children) < 2 or 0 in children:
            return min(children, default=1)
        return self.node(AND, children)

    def plus(self, one: int, other: int) -> int:
        return self.node(OR, [one, other]) if one and other else one or other


class Decision:
    """Joins the values under a literal and under its negation. A recording shares the two leaves among all uses."""

    def __init__(self, semiring: Counting, code: int) -> None:
        self.semiring, self.code = semiring, code
        self.positive, self.negative = semiring.of_literals(only(code)), semiring.of_literals(only(neg(code)))

    def between(self, if_true: int, if_false: int) -> int:
        semiring = self.semiring
        return semiring.plus(semiring.times([self.positive, if_true]), semiring.times([self.negative, if_false]))

    def either_way(self, value: int) -> int:
        return self.semiring.times([self.semiring.of_free(only(strip(self.code))), value])


def only(code: int) -> Ints:
    literals = Ints()
    literals.push(code)
    return literals


def power_of_two(exponent: int) -> int:
    one = 1
    return one << exponent


def product_of_two(one: int, other: int, poll: Callable[[], object]) -> int:
    return one * other if one.bit_length() + other.bit_length() < 4096 else multiplied(one, other, poll)


def product(factors: list[int], poll: Callable[[], object]) -> int:
    """Multiply many factors in halves, because a running product would take quadratic time."""
    if len(factors) > 16:
        return product_of_two(product(factors[::2], poll), product(factors[1::2], poll), poll)
    result = 1
    for factor in factors:
        if factor != 1:
            result = factor if result == 1 else product_of_two(result, factor, poll)
    return result
