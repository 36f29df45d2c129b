"""Families of formulas in any size, for the figures whose public files were all tuned on. Measure on an unused seed.

Each takes a generator and about how many variables to have.
Invariant: equal arguments give equal formulas.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, product
from math import isqrt
from random import Random

from bench.constraints import Clauses, at_most
from bench.symmetric import coloured, exactly_one, numbering

Family = Callable[[Random, int], Clauses]


def random_edges(rng: Random, vertices: int, degree: float) -> list[tuple[int, int]]:
    return rng.sample(list(combinations(range(vertices), 2)), int(vertices * degree / 2))


def signed(rng: Random, variables: list[int]) -> list[int]:
    return [rng.choice((x, -x)) for x in variables]


def mixed_lengths(rng: Random, size: int) -> Clauses:
    return [signed(rng, rng.sample(range(1, size + 1), rng.choice((2, 3, 3, 3, 3, 4)))) for _ in range(5 * size // 2)]


def sparse_colouring(rng: Random, size: int) -> Clauses:
    return coloured(size // 3, random_edges(rng, size // 3, 4.2), 3)


def independent_sets(rng: Random, size: int) -> Clauses:
    return [[-u - 1, -v - 1] for u, v in random_edges(rng, size, 6)]


def perfect_matchings(rng: Random, size: int) -> Clauses:
    side = size // 5
    edges = sorted({pair for _ in range(5) for pair in enumerate(rng.sample(range(side), side))})
    ends = product(range(2), range(side))
    return [c for end, v in ends for c in exactly_one([x for x, edge in enumerate(edges, 1) if edge[end] == v])]


def exact_covers(rng: Random, size: int) -> Clauses:
    things = range(size // 12 * 3)
    hidden = rng.sample(things, len(things))
    sets = [hidden[at : at + 3] for at in things[::3]] + [rng.sample(things, 3) for _ in range(size - size // 12)]
    return [c for thing in things for c in exactly_one([x for x, each in enumerate(sets, 1) if thing in each])]


def dominating_sets(rng: Random, size: int) -> Clauses:
    edges = random_edges(rng, size, 4)
    return [[x + 1 for x in sorted({v}.union(*(edge for edge in edges if v in edge)))] for v in range(size)]


def latin_square(rng: Random, size: int) -> Clauses:
    """A third of the cells of a cyclic square are given."""
    order, x = round((4 * size) ** (1 / 3)), numbering()
    cells = list(product(range(order), repeat=2))
    lines = ([x[(*cell[:at], free, *cell[at:])] for free in range(order)] for at in range(3) for cell in cells)
    clauses = [c for line in lines for c in exactly_one(line)]
    return clauses + [[x[r, c, (r + c) % order]] for r, c in rng.sample(cells, len(cells) // 3)]


def langford(_: Random, size: int) -> Clauses:
    """Place two copies of each number k with k others between them. Half of all sizes have no model."""
    count = isqrt(2 * size // 3) + 1
    pairs = [(k, at, at + k + 1) for k in range(1, count + 1) for at in range(2 * count - k - 1)]
    numbers = ([x for x, pair in enumerate(pairs, 1) if pair[0] == k] for k in range(1, count + 1))
    places = ([x for x, pair in enumerate(pairs, 1) if at in pair[1:]] for at in range(2 * count))
    return [c for line in (*numbers, *places) for c in exactly_one(line)]


def no_progressions(_: Random, size: int) -> Clauses:
    """Neither colour has five numbers at equal distances. Up to 177 numbers that is possible."""
    runs = [range(first, first + 5 * step, step) for step in range(1, size) for first in range(1, size - 4 * step + 1)]
    return [[sign * x for x in run] for run in runs for sign in (1, -1)]


def life_predecessor(rng: Random, size: int) -> Clauses:
    """Find a board on which each inner cell has two or three live neighbours just if a random picture says so."""
    side, clauses = isqrt(size), []
    for row, column in product(range(1, side - 1), repeat=2):
        around = [(row + i) * side + column + j + 1 for i, j in product((-1, 0, 1), repeat=2) if i or j]
        if rng.random() < 0.6:
            clauses += at_most(around, 3, "subsets", 0) + at_most([-x for x in around], 6, "subsets", 0)
        else:
            clauses += [[-x if x in live else x for x in around] for k in (2, 3) for live in combinations(around, k)]
    return clauses


def random_circuit(rng: Random, size: int) -> Clauses:
    """Multiplexers on a fifth as many inputs. A few of the last ones must be true."""
    clauses = [[size - back] for back in range(size // 30 + 1)]
    for gate in range(size // 5 + 1, size + 1):
        choice, then, otherwise = signed(rng, rng.sample(range(1, gate), 3))
        clauses += [
            [side, -sign * x, sign * gate] for side, x in ((-choice, then), (choice, otherwise)) for sign in (1, -1)
        ]
    return clauses


def feature_model(rng: Random, size: int) -> Clauses:
    """A tree of features. Siblings are alternatives, an OR or unrelated, and some need or exclude near ones."""
    clauses, first = [[1]], 2
    while first <= size:
        parent, children = rng.randrange(first // 8 + 1, first), range(first, min(first + rng.randint(2, 7), size + 1))
        clauses += [[-child, parent] for child in children]
        kind = rng.choice(("alternatives", "or", "unrelated", "unrelated"))
        if kind == "unrelated":
            clauses += [[-parent, child] for child in children if rng.random() < 0.2]
        else:
            clauses.append([-parent, *children])
        clauses += [[-a, -b] for a, b in combinations(children, 2) if kind == "alternatives"]
        first = children.stop
    for feature in rng.sample(range(size // 2, size + 1), min(size // 10, 40)):
        clauses.append([-feature, *signed(rng, rng.sample(range(feature - 50, feature), rng.choice((1, 1, 2))))])
    return clauses


COUNTED: list[Family] = [
    mixed_lengths,
    independent_sets,
    perfect_matchings,
    exact_covers,
    dominating_sets,
    random_circuit,
]
FAMILIES = [*COUNTED, sparse_colouring, latin_square, langford, no_progressions, life_predecessor]


def sizes(least: int, most: int, factor: float) -> Iterator[int]:
    while least <= most:
        yield least
        least = int(least * factor) + 1
