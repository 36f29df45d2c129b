"""Writes a bound on a weighted sum of literals: as a cardinality constraint if it is one, else as a BDD or with adders.

Weights are Python integers, so none is too large.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict, deque
from itertools import accumulate, combinations
from math import gcd, inf

from oracles.encoding.cardinality import ClauseWriter

Term = tuple[int, int]  # A term is a weight and its literal.
Node = tuple[float, float, int]  # A BDD node is the least and the greatest bound that it serves, and its number.
TRUE, FALSE = -1, -2
NODE_TICKS = 600
NODES_PER_BIT = 60  # The BDD may have so many nodes for each set bit of the weights. Otherwise adders are used.


def at_most(writer: ClauseWriter, bound: int, literals: list[int], weights: list[int] | None) -> None:
    if weights is None and writer.are_distinct(literals):
        cardinality(writer, bound, literals)
        return
    bound, terms = normalised(bound, literals, weights or [1] * len(literals))
    for weight, literal in terms:
        if weight > bound >= 0:
            writer.forbid([literal])
    terms = [term for term in terms if term[0] <= bound]
    if not terms or terms[0][0] == terms[-1][0] or sum(weight for weight, _ in terms) <= bound:
        cardinality(writer, bound // terms[-1][0] if terms else bound, [literal for _, literal in terms])
        return
    divisor = gcd(*(weight for weight, _ in terms))
    terms, bound = [(weight // divisor, literal) for weight, literal in terms], bound // divisor
    if writer.prefers_sequential and write_bdd(writer, bound, sorted(terms, key=lambda term: abs(term[1]))):
        return
    if not write_bdd(writer, bound, terms):
        adders(writer, bound, terms)


def normalised(bound: int, literals: list[int], weights: list[int]) -> tuple[int, list[Term]]:
    """Rewrite the constraint so that each variable occurs once, with a positive weight, the heaviest first."""
    coefficients: dict[int, int] = defaultdict(int)
    for literal, weight in zip(literals, weights, strict=True):
        coefficients[abs(literal)] += weight if literal > 0 else -weight
        bound -= weight * (literal < 0)
    bound -= sum(weight for weight in coefficients.values() if weight < 0)
    terms = [(abs(weight), x if weight > 0 else -x) for x, weight in coefficients.items() if weight]
    return bound, sorted(terms, key=lambda term: -term[0])


def cardinality(writer: ClauseWriter, bound: int, literals: list[int]) -> None:
    if 0 < bound < len(literals) - 1:
        writer.at_most(literals, bound)
    elif bound < 0:
        writer.forbid([])
    elif bound == 0:
        for literal in literals:
            writer.forbid([literal])
    elif bound == len(literals) - 1:
        writer.forbid(literals)


def write_bdd(writer: ClauseWriter, bound: int, terms: list[Term]) -> bool:
    """Encode the constraint as a reduced BDD. Returns False, and writes nothing, if that would be too large.

    A node at level i says that the terms from i on weigh at most some bound. All bounds in an interval give the same
    function, so each node stores its interval, and a binary search finds an equal node without building it.
    """
    rests = list(accumulate((weight for weight, _ in reversed(terms)), initial=0))[::-1]
    known: list[list[Node]] = [[(-inf, -1, FALSE), (rest, inf, TRUE)] for rest in rests]
    nodes: list[tuple[int, int, int]] = []
    most = NODES_PER_BIT * sum(weight.bit_count() for weight, _ in terms)

    def found(level: int, room: int) -> Node | None:
        node = known[level][bisect_right(known[level], (room, inf, inf)) - 1]
        return node if room <= node[1] else None

    waiting = [(0, bound)]
    while waiting and len(nodes) <= most:
        level, room = waiting[-1]
        weight, literal = terms[level]
        low, high = found(level + 1, room), found(level + 1, room - weight)
        if low is None or high is None:
            waiting.append((level + 1, room if low is None else room - weight))
            continue
        waiting.pop()
        if low[2] != high[2]:
            nodes.append((literal, low[2], high[2]))
        least, greatest = (end if end in (-inf, inf) else end + weight for end in high[:2])
        node = max(low[0], least), min(low[1], greatest), low[2] if low[2] == high[2] else len(nodes) - 1
        known[level].insert(bisect_right(known[level], node), node)
        if len(nodes) % 4096 == 0:
            writer.ticks.poll()
    writer.ticks.count(NODE_TICKS * len(nodes))
    if waiting:
        return False
    exceeds = [writer.new_variable() for _ in nodes]  # Each is true if the terms from its node on weigh too much.
    for output, (literal, without, within) in zip(exceeds, nodes, strict=True):
        if without != TRUE:
            writer.clause([-exceeds[without], output])
        writer.clause([-literal, output] if within == FALSE else [-literal, -exceeds[within], output])
    writer.forbid([exceeds[-1]])
    return True


def adders(writer: ClauseWriter, bound: int, terms: list[Term]) -> None:
    """Add up the weights' bits column by column, and compare the sum with the bound."""
    columns: dict[int, deque[int]] = defaultdict(deque)
    for weight, literal in terms:
        for place in range(weight.bit_length()):
            if weight >> place & 1:
                columns[place].append(literal)
    place = 0
    while place <= max(columns):
        column = columns[place]
        while len(column) > 1:
            inputs = [column.popleft() for _ in range(min(3, len(column)))]
            total, carry = writer.new_variable(), writer.new_variable()
            writer.odd([*inputs, -total], 0)
            for one, other in combinations(inputs, 2):
                writer.clause([-one, -other, carry])
            for others in combinations(inputs, len(inputs) - 1):
                writer.clause([*others, -carry])
            column.append(total)
            columns[place + 1].append(carry)
        writer.ticks.poll()
        place += 1
    equal: list[int] = []  # Its literal is true if the sum has every 1 that the bound has above this place.
    for place in range(max(*columns, bound.bit_length()), -1, -1):
        bit = list(columns[place])
        if not bound >> place & 1:
            if bit:
                writer.forbid(equal + bit)
        elif not bit:
            return
        else:
            both = writer.new_variable()
            writer.clause([*(-literal for literal in equal + bit), both])
            equal = [both]
