"""The passes over a circuit: values from the leaves up, and marginals and samples from the root down.

A node's *value* is the sum, over its models, of the product of their literals' weights. The weights are integers, and
1 where none is given. An assumption gives its opposite literal the weight 0.

Invariant: a query changes neither the circuit nor the values that it starts from.
"""

from __future__ import annotations

from dpll.tasks.counting.dnnf import Dnnf
from dpll.tasks.counting.long_numbers import divided
from dpll.tasks.counting.semirings import AND, CLAUSE, FREE, LITERALS, OR, power_of_two, product, product_of_two
from oracles.runtime.arrays import Bytes, Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# After an assumption, a node's value has either been updated in place, or is stale and must be computed again.
UPDATED = 1
STALE = 2


class Query:
    def __init__(self, dnnf: Dnnf, weights: dict[int, int], poll: Callable[[], object]) -> None:
        self.dnnf = dnnf
        self.weights = weights
        self.poll = poll
        self.assumed: set[int] = set()
        self.values: list[int] = []
        self.visits = 0
        self.is_short = False  # It is set if all numbers are so short that no operation on them needs a poll.
        self.last_addition = 0, 0, 0  # These are the two terms and the sum of the last addition to a marginal.

    def count_visit(self) -> None:
        self.visits += 1
        if not self.visits & 255:
            self.poll()

    def weight(self, literal: int) -> int:
        return 0 if -literal in self.assumed else self.weights.get(literal, 1)

    def value_of_literals(self, literals: list[int], sign: int) -> int:
        """The value of the conjunction of the literals or, with the sign -1, of their negations."""
        return product([self.weight(sign * literal) for literal in literals], self.poll)

    def sums_of_free(self, literals: list[int]) -> list[int]:
        """The factors of the value of free variables. Most variables give 2, and those are gathered in the last."""
        factors = []
        for literal in literals:
            self.count_visit()
            both = self.weight(literal) + self.weight(-literal)
            if both != 2:
                factors.append(both)
        factors.append(power_of_two(len(literals) - len(factors)))
        return factors

    def value_of_clause(self, literals: list[int]) -> int:
        return product(self.sums_of_free(literals), self.poll) - self.value_of_literals(literals, -1)

    def value_at(self, node: int) -> int:
        self.count_visit()
        items, kind = self.dnnf.nodes.clause(node), self.dnnf.kinds.data[node]
        if kind == OR:
            return sum([self.values[item] for item in items])
        if kind == AND:
            return product([self.values[item] for item in items], self.poll)
        if kind == LITERALS:
            return self.value_of_literals(items, 1)
        return product(self.sums_of_free(items), self.poll) if kind == FREE else self.value_of_clause(items)

    def evaluate(self) -> None:
        for node in range(self.dnnf.nodes.count):
            self.values.append(self.value_at(node))
        self.note_length()

    def note_length(self) -> None:
        """Without weights no value or flow exceeds the root's value."""
        self.is_short = not self.weights and self.values[-1].bit_length() < 8192

    def assume(self, assumed: set[int], before: list[int]) -> None:
        """Start from the values without assumptions, and revisit only the nodes above the assumed variables."""
        self.assumed, self.values = assumed, before[:] if assumed else before
        self.note_length()
        marks = Bytes()
        marks.zero(self.dnnf.nodes.count)
        for literal in assumed:
            for node in self.dnnf.leaves_by_assumption.get(literal, ()):
                self.restrict_leaf(node, literal, marks)
        for node in range(self.dnnf.nodes.count):
            if marks.data[node] == STALE:
                self.values[node] = self.value_at(node)
            if marks.data[node]:
                self.update_parents(node, before[node], marks)

    def restrict_leaf(self, leaf: int, assumption: int, marks: Bytes) -> None:
        marks.data[leaf] = UPDATED
        if self.dnnf.kinds.data[leaf] == LITERALS:
            self.values[leaf] = 0
        elif self.dnnf.kinds.data[leaf] == FREE and self.is_short:
            self.values[leaf] = 0 if -assumption in self.assumed else self.values[leaf] >> 1
        else:
            marks.data[leaf] = STALE

    def update_parents(self, node: int, old: int, marks: Bytes) -> None:
        """Exchange the node's old value for its new one, so a wide AND costs no more than a narrow one."""
        now = self.values[node]
        for i in range(self.dnnf.parents.rows[node].size):
            self.count_visit()
            parent = self.dnnf.parents.rows[node].data[i]
            value = self.values[parent]
            is_or = self.dnnf.kinds.data[parent] == OR
            if not is_or and not old:  # Weights have cancelled, so division cannot recover the other factors.
                marks.data[parent] = STALE
            elif is_or or value:
                marks.data[parent] = max(marks.data[parent], UPDATED)
                self.values[parent] = value - old + now if is_or else now and self.times(self.quotient(value, old), now)

    def times(self, one: int, other: int) -> int:
        return one * other if self.is_short else product_of_two(one, other, self.poll)

    def quotient(self, dividend: int, divisor: int) -> int:
        """A divisor of 0 counts as 1, as it does in a flow."""
        if self.is_short or dividend.bit_length() < 2048:
            return dividend // (divisor or 1)
        return divided(dividend, divisor or 1, self.poll)[0]

    def marginals(self, variables: list[int]) -> dict[int, int]:
        """For each variable, the value of the models in which it is true.

        A node's *flow* is the value of the whole models that pass through it: its own value, times that of the parts
        that complete its models. An own value of 0 is left out of that product, because it may be the sum of weights
        that cancel, and the marginals below it need not be 0.
        """
        marginals = dict.fromkeys(variables, 0)
        flows = [0] * (self.dnnf.nodes.count - 1) + [self.values[-1] or 1]
        for node in range(self.dnnf.nodes.count - 1, -1, -1):
            self.count_visit()
            flow, kind = flows.pop(), self.dnnf.kinds.data[node]
            if not flow or (not self.values[node] and (kind == LITERALS or not self.weights)):
                continue
            if kind > LITERALS:
                outside = self.quotient(flow, self.values[node])
                self.pass_to_variables(self.dnnf.nodes.clause(node), outside, kind == CLAUSE, marginals)
            elif kind == AND and not self.values[node]:
                self.pass_to_zero_factor(self.dnnf.nodes.clause(node), flow, flows)
            else:
                self.pass_to_items(node, flow, flows, marginals)
        return marginals

    def pass_to_items(self, node: int, flow: int, flows: list[int], marginals: dict[int, int]) -> None:
        kind = self.dnnf.kinds.data[node]
        outside = self.quotient(flow, self.values[node]) if kind == OR else 0
        for at in range(self.dnnf.nodes.starts.data[node], self.dnnf.nodes.starts.data[node + 1]):
            item = self.dnnf.nodes.literals.data[at]
            if kind < LITERALS:
                self.count_visit()
                share = self.times(outside, self.values[item] or 1) if kind == OR else flow
                flows[item] = flows[item] + share if flows[item] else share
            elif item > 0:
                self.add_marginal(marginals, item, flow)

    def add_marginal(self, marginals: dict[int, int], variable: int, share: int) -> None:
        """Add to a marginal. A repeated addition reuses its result, so symmetric variables share one long number."""
        self.count_visit()
        before = marginals[variable]
        if self.is_short:
            marginals[variable] = before + share
            return
        if before is not self.last_addition[0] or share is not self.last_addition[1]:
            self.last_addition = before, share, before + share
        marginals[variable] = self.last_addition[2]

    def pass_to_zero_factor(self, children: list[int], flow: int, flows: list[int]) -> None:
        """Pass on the flow of an AND whose value is 0. Only a child that is its sole zero factor gets any."""
        zeros = [child for child in children if not self.values[child]]
        if len(zeros) == 1:
            flows[zeros[0]] += product([flow, *[self.values[child] or 1 for child in children]], self.poll)

    def pass_to_variables(self, literals: list[int], outside: int, is_clause: bool, marginals: dict[int, int]) -> None:
        """Add the marginals of a FREE or CLAUSE leaf. A clause lacks only the model in which each literal is false."""
        if self.is_short and not self.assumed:  # Each variable is true in half of the assignments.
            half = outside << (len(literals) - 1)
            for literal in literals:
                self.add_marginal(marginals, abs(literal), half - outside if is_clause and literal < 0 else half)
            return
        factors = self.sums_of_free(literals)
        zeros = factors.count(0)
        whole = product([outside, *filter(None, factors)], self.poll)
        excluded = product_of_two(outside, self.value_of_literals(literals, -1), self.poll) if is_clause else 0
        shares: dict[tuple[int, int, bool], int] = {}
        for literal in literals:
            true, false = self.weight(abs(literal)), self.weight(-abs(literal))
            key = true, false, literal < 0
            if key not in shares:
                others = self.quotient(whole, true + false) if zeros == (true + false == 0) else 0
                shares[key] = product_of_two(others, true, self.poll) - (excluded if literal < 0 else 0)
            self.add_marginal(marginals, abs(literal), shares[key])

    def sample(self, below: Callable[[int], int]) -> list[int]:
        """One model, with a chance in proportion to its weight, if `below(n)` is uniform on the numbers below n.

        No weight may be negative, and the value of the root must not be 0.
        """
        model: list[int] = []
        stack = Ints()
        stack.push(self.dnnf.nodes.count - 1)
        while stack.size:
            self.count_visit()
            node = stack.pop()
            items, kind = self.dnnf.nodes.clause(node), self.dnnf.kinds.data[node]
            if kind == AND:
                stack.extend(items)
            elif kind == OR:
                stack.push(items[below(self.values[node]) >= self.values[items[0]]])
            elif kind == LITERALS:
                model += items
            elif kind == FREE:
                self.sample_free(items, below, model)
            else:
                self.sample_clause(items, self.values[node], below, model)
        return sorted(model, key=abs)

    def sample_free(self, literals: list[int], below: Callable[[int], int], model: list[int]) -> None:
        for literal in literals:
            self.count_visit()
            true, false = self.weight(literal), self.weight(-literal)
            model.append(literal if not false or (true and below(true + false) >= false) else -literal)

    def sample_clause(self, literals: list[int], value: int, below: Callable[[int], int], model: list[int]) -> None:
        """Find the first true literal by bisection. Either the first half has one, or it is false throughout."""
        while len(literals) > 1:
            first, second = literals[: len(literals) // 2], literals[len(literals) // 2 :]
            value_of_first = self.value_of_clause(first)
            if below(value) < product([value_of_first, *self.sums_of_free(second)], self.poll):
                self.sample_free(second, below, model)
                literals, value = first, value_of_first
            else:
                model += [-literal for literal in first]
                literals, value = second, self.value_of_clause(second)
        model += literals
