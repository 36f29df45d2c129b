"""Brings a constraint of any kind into one of two normal forms, an upper bound or an odd parity, and writes it."""

from __future__ import annotations

from oracles.encoding.cardinality import ClauseWriter
from oracles.encoding.pseudo_boolean import NODES_PER_BIT, at_most


def write_constraint(
    writer: ClauseWriter, kind: str, literals: list[int], bound: int, weights: list[int] | None
) -> None:
    if writer.prefers_sequential:  # All encodings then read their inputs in the same order.
        order = sorted(range(len(literals)), key=lambda at: abs(literals[at]))
        literals, weights = [literals[at] for at in order], weights and [weights[at] for at in order]
    if kind != "xor":
        for side, most in upper_bounds(kind, literals, bound, weights):
            at_most(writer, most, side, weights)
    elif (odd := odd_literals(literals)) is not None:
        writer.odd(odd, writer.guard)


def upper_bounds(kind: str, literals: list[int], bound: int, weights: list[int] | None) -> list[tuple[list[int], int]]:
    """A lower bound on a sum is an upper one on the negated literals, with the same weights."""
    sides = [] if kind == "at least" else [(literals, bound)]
    if kind != "at most":
        sides.append(([-literal for literal in literals], (len(literals) if weights is None else sum(weights)) - bound))
    return sides


def odd_literals(literals: list[int]) -> list[int] | None:
    """Return literals of distinct variables that have the same parity, or None if that is always odd."""
    if len(set(map(abs, literals))) == len(literals):
        return literals
    variables: dict[int, bool] = {}
    for literal in literals:
        if not variables.pop(abs(literal), False):
            variables[abs(literal)] = True
    odd = list(variables)
    if not sum(literal < 0 for literal in literals) % 2:
        return odd
    return [-odd[0], *odd[1:]] if odd else None


def estimated_clauses(count: int, bound: int, weights: list[int] | None) -> int:
    """About how many clauses an upper bound on so many literals takes. It is 1 only if there is at most one."""
    if weights is not None and len(set(weights)) > 1:
        total = sum(map(abs, weights))
        bound -= sum(weight for weight in weights if weight < 0)
        width = min(bound, total - bound, NODES_PER_BIT * (total // count).bit_length() // 2, 1 << min(count // 2, 30))
        return 2 * count * max(width, 1)
    if weights:
        bound = (bound - count * min(weights[0], 0)) // abs(weights[0]) if weights[0] else count
    if not 0 <= bound < count - 1:
        return 1
    return max(count * min(2 * bound + 1, 2 * (count - bound), bound.bit_length() ** 2 * 2 + 1), 2)
