"""Generated 0-1 linear problems of textbook families. Each takes a generator and a scale from 1 to 3.

Invariant: equal arguments give equal problems, and all costs are to be minimised.
"""

from collections.abc import Callable
from itertools import combinations, pairwise, permutations, product
from math import dist, log
from random import Random

from bench.scheduling import Model

Grid = list[list[int]]


def row_of(model: Model, costs: list[int]) -> list[int]:
    variables = [model.new() for _ in costs]
    model.costs.update((x, cost) for x, cost in zip(variables, costs, strict=True) if cost)
    return variables


def draws(rng: Random, count: int, least: int, most: int) -> list[int]:
    return [rng.randint(least, most) for _ in range(count)]


def distances(rng: Random, clients: int, sites: int) -> Grid:
    places = [(rng.random(), rng.random()) for _ in range(clients + sites)]
    return [[round(100 * dist(client, site)) for site in places[clients:]] for client in places[:clients]]


def assigned(model: Model, costs: Grid) -> Grid:
    """Each row chooses one column."""
    rows = [row_of(model, row) for row in costs]
    for row in rows:
        model.count(row, "=", 1)
    return rows


def edges_of(rng: Random, vertices: list[int], degree: int) -> list[list[int]]:
    return [rng.sample(vertices, 2) for _ in range(len(vertices) * degree // 2)]


def set_cover(model: Model, rng: Random, scale: int) -> None:
    sets = row_of(model, draws(rng, 1000 * scale, 1, 100))
    model.clauses += [rng.sample(sets, len(sets) // 25) for _ in range(100 + 100 * scale)]


def set_partitioning(model: Model, rng: Random, scale: int) -> None:
    items = range(20 + 20 * scale)
    sets = [[item] for item in items] + [rng.sample(items, rng.randint(2, 6)) for _ in range(300 * scale)]
    chosen = row_of(model, [200 + 30 * len(each) + rng.randint(0, 200) for each in sets])
    for item in items:
        model.count([x for x, each in zip(chosen, sets, strict=True) if item in each], "=", 1)


def auction(model: Model, rng: Random, scale: int) -> None:
    goods = range(40 + 20 * scale)
    bids = [rng.sample(goods, rng.randint(1, 5)) for _ in range(150 * scale)]
    won = row_of(model, [-rng.randint(50, 150) * len(bid) for bid in bids])
    for good in goods:
        model.count([x for x, bid in zip(won, bids, strict=True) if good in bid], "<=", 1)


def correlated_knapsack(model: Model, rng: Random, scale: int) -> None:
    weights = draws(rng, 25 * 3**scale, 1, 1000)
    model.sums.append((row_of(model, [-weight - 100 for weight in weights]), weights, "<=", sum(weights) // 3))


def multidimensional_knapsack(model: Model, rng: Random, scale: int) -> None:
    rows = [draws(rng, 15 + 15 * scale, 1, 1000) for _ in range(5)]
    taken = row_of(model, [-sum(column) // 5 - rng.randint(0, 500) for column in zip(*rows, strict=True)])
    model.sums += [(taken, weights, "<=", sum(weights) // 2) for weights in rows]


def multiple_choice_knapsack(model: Model, rng: Random, scale: int) -> None:
    profits = [draws(rng, 8, 10, 200) for _ in range(10 * scale)]
    taken = [x for row in assigned(model, [[-profit for profit in row] for row in profits]) for x in row]
    for _ in range(3):
        weights = [profit + rng.randint(0, 100) for row in profits for profit in row]
        model.sums.append((taken, weights, "<=", sum(weights) // 9))


def knapsack_with_conflicts(model: Model, rng: Random, scale: int) -> None:
    weights = draws(rng, 60 * scale, 20, 100)
    taken = row_of(model, [-weight - rng.randint(0, 30) for weight in weights])
    model.sums.append((taken, weights, "<=", sum(weights) // 6))
    model.clauses += [[-a, -b] for a, b in edges_of(rng, taken, 8)]


def knapsack_with_precedences(model: Model, rng: Random, scale: int) -> None:
    weights = draws(rng, 200 * scale, 1, 100)
    taken = row_of(model, draws(rng, len(weights), -100, 30))
    model.sums.append((taken, weights, "<=", sum(weights) // 4))
    model.clauses += [[min(edge), -max(edge)] for edge in edges_of(rng, taken, 4)]


def generalised_assignment(model: Model, rng: Random, scale: int) -> None:
    jobs, agents = 30 * scale, 4 + 2 * scale
    for column in zip(*assigned(model, [draws(rng, agents, 10, 50) for _ in range(jobs)]), strict=True):
        weights = draws(rng, jobs, 5, 25)
        model.sums.append((list(column), weights, "<=", 4 * sum(weights) // (5 * agents)))


def axial_assignment(model: Model, rng: Random, scale: int) -> None:
    cells = list(product(range(6 + 4 * scale), repeat=3))
    chosen = row_of(model, draws(rng, len(cells), 1, 1000))
    for axis, place in product(range(3), range(6 + 4 * scale)):
        model.count([x for x, cell in zip(chosen, cells, strict=True) if cell[axis] == place], "=", 1)


def served(model: Model, rng: Random, clients: int, fixed_costs: list[int]) -> tuple[Grid, list[int]]:
    """Each client is served by one site, which must be open."""
    opened, rows = row_of(model, fixed_costs), assigned(model, distances(rng, clients, len(fixed_costs)))
    model.clauses += [[-x, site] for row in rows for x, site in zip(row, opened, strict=True)]
    return rows, opened


def capacitated_facilities(model: Model, rng: Random, scale: int) -> None:
    demands, sites = draws(rng, 10 + 15 * scale, 5, 35), 4 + 4 * scale
    rows, opened = served(model, rng, len(demands), draws(rng, sites, 100, 300))
    for column, site in zip(zip(*rows, strict=True), opened, strict=True):
        capacity = rng.randint(2, 4) * sum(demands) // sites
        model.sums.append(([*column, site], [*demands, -capacity], "<=", 0))


def uncapacitated_facilities(model: Model, rng: Random, scale: int) -> None:
    served(model, rng, 50 * scale, draws(rng, 20 * scale, 50, 150))


def p_median(model: Model, rng: Random, scale: int) -> None:
    model.count(served(model, rng, 40 * scale, [0] * 25 * scale)[1], "=", 4 * scale)


def bin_packing(model: Model, rng: Random, scale: int) -> None:
    sizes = draws(rng, 12 * scale + 8, 20, 100)
    used = row_of(model, [1] * (sum(sizes) // 150 + 3))
    for column, is_used in zip(zip(*assigned(model, [[0] * len(used)] * len(sizes)), strict=True), used, strict=True):
        model.sums.append(([*column, is_used], [*sizes, -150], "<=", 0))


def maximum_coverage(model: Model, rng: Random, scale: int) -> None:
    sets = row_of(model, [0] * 50 * scale)
    model.clauses += [[-x, *rng.sample(sets, 4)] for x in row_of(model, draws(rng, 120 * scale, -50, -1))]
    model.count(sets, "<=", 5 * scale)


def independent_set(model: Model, rng: Random, scale: int) -> None:
    model.clauses += [[-a, -b] for a, b in edges_of(rng, row_of(model, draws(rng, 40 + 50 * scale, -100, -1)), 8)]


def dominating_set(model: Model, rng: Random, scale: int) -> None:
    vertices = row_of(model, draws(rng, 100 * scale, 1, 20))
    edges = edges_of(rng, vertices, 8)
    model.clauses += [sorted({x}.union(*(edge for edge in edges if x in edge))) for x in vertices]


def maximum_cut(model: Model, rng: Random, scale: int) -> None:
    edges = edges_of(rng, row_of(model, [0] * (15 + 15 * scale)), 5)
    for (a, b), is_cut in zip(edges, row_of(model, draws(rng, len(edges), -20, -1)), strict=True):
        model.clauses += [[-is_cut, a, b], [-is_cut, -a, -b]]


def linear_ordering(model: Model, rng: Random, scale: int) -> None:
    things = range(10 + 4 * scale)
    pairs = list(combinations(things, 2))
    before = dict(zip(pairs, row_of(model, draws(rng, len(pairs), -50, 50)), strict=True))
    before |= {(b, a): -x for (a, b), x in before.items()}
    model.clauses += [
        [before[a, b], before[b, c], before[c, a]] for a, b, c in permutations(things, 3) if a < min(b, c)
    ]


def set_multicover(model: Model, rng: Random, scale: int) -> None:
    sets = row_of(model, draws(rng, 150 * scale, 10, 100))
    for _ in range(50 * scale):
        model.count(rng.sample(sets, 15), ">=", rng.randint(2, 4))


FAMILIES: list[Callable[[Model, Random, int], None]] = [
    *(set_cover, set_partitioning, set_multicover, auction, maximum_coverage),
    *(correlated_knapsack, multidimensional_knapsack, multiple_choice_knapsack),
    *(knapsack_with_conflicts, knapsack_with_precedences, bin_packing),
    *(generalised_assignment, axial_assignment, capacitated_facilities, uncapacitated_facilities, p_median),
    *(independent_set, dominating_set, maximum_cut, linear_ordering),
]


def hidden_independent_set(rng: Random, groups: int, size: int) -> Model:
    """Model RB of Xu and others (2005), which made the `frb` files. The optimum takes one vertex from each clique."""
    model = Model()
    cliques = [[model.new() for _ in range(size)] for _ in range(groups)]
    model.costs.update((-x, 1) for clique in cliques for x in clique)
    hidden = {rng.choice(clique) for clique in cliques}
    edges = {pair for clique in cliques for pair in combinations(clique, 2)}
    for _ in range(round(2.78 * groups * log(groups))):
        one, other = sorted(rng.sample(cliques, 2))
        pairs = [pair for pair in product(one, other) if not hidden.issuperset(pair)]
        edges.update(rng.sample(pairs, size * size // 4))
    model.clauses += [[-a, -b] for a, b in sorted(edges)]
    return model


def even_colouring(rng: Random, vertices: int, degree: int, is_odd: bool, relation: str) -> Model:
    """Half of each vertex's edges are true (Markström 2006). That is impossible if the number of edges is odd.

    The graph is a union of random cycles on an even number of vertices. A further vertex splits an edge to make it odd.
    """
    model = Model()
    edges_at: Grid = [[] for _ in range(vertices + is_odd)]
    for cycle in range(degree // 2):
        order = rng.sample(range(vertices), vertices) + [vertices] * (is_odd and not cycle)
        for ends in pairwise([*order, order[0]]):
            edge = model.new()
            for end in ends:
                edges_at[end].append(edge)
    for edges, side in product(edges_at, ["="] if relation == "=" else ["<=", ">="]):
        model.count(edges, side, len(edges) // 2)
    return model


def subset_cardinality(rng: Random, size: int, degree: int, is_odd: bool, relation: str) -> Model:
    """Each row of a sparse matrix has at least half of its entries true, and each column at most half (Spence 2010).

    All have an even number of entries, but for one further entry if it `is_odd`, which leaves no model.
    """
    model = Model()
    entries = [pair for _ in range(degree) for pair in enumerate(rng.sample(range(size), size))] + [(0, 0)] * is_odd
    variables = row_of(model, [0] * len(entries))
    for (axis, side), place in product(enumerate((">=", "<=")), range(size)):
        line = [x for x, entry in zip(variables, entries, strict=True) if entry[axis] == place]
        model.count(line, "=" if relation == "=" else side, (len(line) + 1 - axis) // 2)
    return model
