"""Families of symmetric formulas, each with sizes that have a model and sizes that have none."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, count, permutations, product
from random import Random

from bench.constraints import Clauses, at_most


def numbering() -> dict[object, int]:
    return defaultdict(count(1).__next__)


def exactly_one(literals: list[int]) -> Clauses:
    return [literals, *at_most(literals, 1, "pairwise", 0)]


def clique_colouring(vertices: int, clique: int, colours: int) -> Clauses:
    """A graph with a clique of this size, and with a colouring. It has a model if the colours suffice."""
    x, every = numbering(), range(vertices)
    clauses = [c for i in range(clique) for c in exactly_one([x["is", i, v] for v in every])]
    clauses += [c for v in every for c in at_most([x["is", i, v] for i in range(clique)], 1, "pairwise", 0)]
    clauses += [c for v in every for c in exactly_one([x["has", v, k] for k in range(colours)])]
    for u, v in combinations(every, 2):
        clauses += [[x[u, v], -x["is", i, u], -x["is", j, v]] for i, j in permutations(range(clique), 2)]
        clauses += [[-x[u, v], -x["has", u, k], -x["has", v, k]] for k in range(colours)]
    return clauses


def partition(things: int, size: int) -> Clauses:
    """The counting principle: the things fall into groups of this size, which must divide their number."""
    groups = dict(enumerate(combinations(range(things), size), 1))
    return [c for thing in range(things) for c in exactly_one([x for x, group in groups.items() if thing in group])]


def relativised(pigeons: int, places: int, holes: int) -> Clauses:
    """The pigeons rest in different places, and from there fly to different holes."""
    x = numbering()
    clauses = [[x["rests", p, r] for r in range(places)] for p in range(pigeons)]
    for r in range(places):
        clauses += at_most([x["rests", p, r] for p in range(pigeons)], 1, "pairwise", 0)
        clauses += [[-x["rests", p, r], x[r]] for p in range(pigeons)]
        clauses.append([-x[r], *(x["flies", r, h] for h in range(holes))])
    pairs = product(combinations(range(places), 2), range(holes))
    return clauses + [[-x[r], -x[s], -x["flies", r, h], -x["flies", s, h]] for (r, s), h in pairs]


def binary_pigeons(pigeons: int, bits: int) -> Clauses:
    """The pigeons have different numbers of so many bits."""
    cases = product(combinations(range(pigeons), 2), product((1, -1), repeat=bits))
    return [[sign * (p * bits + i + 1) for p in pair for i, sign in enumerate(signs)] for pair, signs in cases]


def ramsey(clique: int, independent: int, vertices: int) -> Clauses:
    """A graph without a clique and without an independent set of these sizes."""
    x = numbering()
    subsets = ((-1, clique), (1, independent))
    return [[sign * x[e] for e in combinations(s, 2)] for sign, k in subsets for s in combinations(range(vertices), k)]


def colouring(rng: Random, vertices: int, colours: int) -> Clauses:
    """Colour a random graph that has each edge with probability one half."""
    return coloured(vertices, [edge for edge in combinations(range(vertices), 2) if rng.random() < 0.5], colours)


def coloured(vertices: int, edges: Iterable[tuple[int, int]], colours: int) -> Clauses:
    clauses = [c for v in range(vertices) for c in exactly_one([v * colours + k + 1 for k in range(colours)])]
    return clauses + [[-(u * colours + k + 1), -(v * colours + k + 1)] for u, v in edges for k in range(colours)]


def colouring_of_sets(things: int, size: int, colours: int, meeting: bool) -> Clauses:
    """Two sets of this size have different colours if they meet, or else if they do not."""
    sets = list(map(set, combinations(range(things), size)))
    pairs = combinations(range(len(sets)), 2)
    return coloured(len(sets), ((u, v) for u, v in pairs if sets[u].isdisjoint(sets[v]) != meeting), colours)


def edge_colouring(vertices: int, colours: int) -> Clauses:
    """A complete graph on an odd number of vertices needs as many colours for its edges."""
    return colouring_of_sets(vertices, 2, colours, True)


def kneser(things: int, size: int, colours: int) -> Clauses:
    """Kneser's graph needs things - 2 size + 2 colours."""
    return colouring_of_sets(things, size, colours, False)


def mycielski(order: int, colours: int) -> Clauses:
    """Mycielski's graph has no triangle, and needs as many colours as its order."""
    vertices, edges = 2, [(0, 1)]
    for _ in range(order - 2):
        edges += [(u + vertices, v) for edge in edges for u, v in permutations(edge)]
        edges += [(v + vertices, 2 * vertices) for v in range(vertices)]
        vertices = 2 * vertices + 1
    return coloured(vertices, edges, colours)


def embedding(vertices: int, edges: Iterable[tuple[int, int]], sides: list[int]) -> Clauses:
    """Find a graph in the complete multipartite graph whose vertices lie on these sides."""
    x, targets = numbering(), range(len(sides))
    clauses = [c for v in range(vertices) for c in exactly_one([x[v, t] for t in targets])]
    clauses += [c for t in targets for c in at_most([x[v, t] for v in range(vertices)], 1, "pairwise", 0)]
    apart = [(s, t) for s, t in permutations(targets, 2) if sides[s] == sides[t]]
    return clauses + [[-x[u, s], -x[v, t]] for u, v in edges for s, t in apart]


def turan_clique(clique: int, sides: int, size: int) -> Clauses:
    return embedding(clique, combinations(range(clique), 2), list(range(sides)) * size)


def hamiltonian_cycle(left: int, right: int) -> Clauses:
    """A complete bipartite graph has one only if its sides are equal."""
    count = left + right
    return embedding(count, ((v, (v + 1) % count) for v in range(count)), [0] * left + [1] * right)


def steiner_triples(points: int) -> Clauses:
    """Each pair lies in one chosen triple. That needs 1 or 3 points modulo 6."""
    x, every = numbering(), range(points)
    pairs = combinations(every, 2)
    return [c for pair in pairs for c in exactly_one([x[frozenset({*pair, p})] for p in every if p not in pair])]


def covering_array(rows: int, columns: int) -> Clauses:
    """Each two columns of bits show all four pairs. Six rows allow 10 columns, and seven allow 15."""
    x, clauses = numbering(), []
    for (a, b), (one, other) in product(combinations(range(columns), 2), product((1, -1), repeat=2)):
        shows = [x[row, a, b, one, other] for row in range(rows)]
        clauses += [[-y, sign * x[row, c]] for row, y in enumerate(shows) for sign, c in ((one, a), (other, b))]
        clauses.append(shows)
    return clauses


def rectangle_free(rows: int, columns: int, colours: int) -> Clauses:
    """No rectangle has four corners of one colour. With three colours, four columns allow 18 rows."""
    x, every = numbering(), range(colours)
    clauses = [c for cell in product(range(rows), range(columns)) for c in exactly_one([x[cell, k] for k in every])]
    rectangles = product(combinations(range(rows), 2), combinations(range(columns), 2), every)
    return clauses + [[-x[cell, k] for cell in product(two, others)] for two, others, k in rectangles]


def binary_code(words: int, length: int, distance: int) -> Clauses:
    """Eight words of seven bits can differ in four places each, and no more."""
    x, clauses = numbering(), []
    for u, v in combinations(range(words), 2):
        differs = [x[u, v, i] for i in range(length)]
        clauses += [[-y, sign * x[u, i], sign * x[v, i]] for i, y in enumerate(differs) for sign in (1, -1)]
        clauses += at_most([-y for y in differs], length - distance, "subsets", 0)
    return clauses


def triangle_free(vertices: int, degree: int) -> Clauses:
    """Without a triangle, some vertex has at most half of all vertices as neighbours."""
    x, every = numbering(), range(vertices)
    clauses = [[-x[frozenset(edge)] for edge in combinations(triple, 2)] for triple in combinations(every, 3)]
    for v in every:
        clauses += at_most([-x[frozenset({u, v})] for u in every if u != v], vertices - 1 - degree, "subsets", 0)
    return clauses


def dominating_cliques(chosen: int, cliques: int, size: int) -> Clauses:
    """So many numbered vertices dominate a graph of disjoint cliques."""
    x, vertices = numbering(), list(product(range(cliques), range(size)))
    clauses = [c for i in range(chosen) for c in exactly_one([x[i, v] for v in vertices])]
    clauses += [[-x[v], *(x[i, v] for i in range(chosen))] for v in vertices]
    return clauses + [[x[clique, place] for place in range(size)] for clique in range(cliques)]
