"""Formulas made of parity and cardinality constraints. PySAT writes most of the cardinality encodings."""

from itertools import combinations, product
from random import Random

from pysat.card import CardEnc, EncType

Clauses = list[list[int]]


def xor(literals: list[int]) -> Clauses:
    """Return clauses which say that an odd number of the literals is true."""
    signs = (s for s in product((1, -1), repeat=len(literals)) if s.count(-1) % 2 == 0)
    return [[sign * literal for sign, literal in zip(each, literals, strict=True)] for each in signs]


def highest(clauses: Clauses) -> int:
    return max((abs(x) for clause in clauses for x in clause), default=0)


def at_most(literals: list[int], bound: int, encoding: str, top: int) -> Clauses:
    """Encode a cardinality constraint with auxiliary variables above `top`."""
    if encoding in ("pairwise", "subsets") or len(literals) <= bound + 1:
        return [[-x for x in subset] for subset in combinations(literals, bound + 1)]
    if encoding == "commander":
        groups = [literals[i : i + 3] for i in range(0, len(literals), 3)]
        commanders = list(range(top + 1, top + 1 + len(groups)))
        clauses = at_most(commanders, 1, "commander" if len(groups) > 3 else "pairwise", commanders[-1])
        for commander, group in zip(commanders, groups, strict=True):
            clauses += [*at_most(group, 1, "pairwise", 0), [-commander, *group], *([commander, -x] for x in group)]
        return clauses
    return list(CardEnc.atmost(literals, bound, top_id=top, encoding=getattr(EncType, encoding)).clauses)


def assignment(jobs: int, people: int, encoding: str, capacity: int = 1) -> Clauses:
    """Each job needs one of the people, who can each take `capacity` jobs. Variable j * people + p + 1 pairs them."""
    clauses = [[job * people + person + 1 for person in range(people)] for job in range(jobs)]
    top = jobs * people
    for person in range(people):
        limit = at_most(list(range(person + 1, jobs * people + 1, people)), capacity, encoding, top)
        top = max(top, highest(limit))
        clauses += limit
    return clauses


def tseitin(rng: Random, vertices: int, odd: bool = True) -> Clauses:
    """Build Tseitin's formula on two random cycles, a connected 4-regular graph. An odd charge leaves no model."""
    edges: Clauses = [[] for _ in range(vertices)]
    for cycle in range(2):
        order = rng.sample(range(vertices), vertices)
        for i, vertex in enumerate(order):
            edges[vertex].append(cycle * vertices + i + 1)
            edges[order[i - 1]].append(cycle * vertices + i + 1)
    return [c for v, (a, *rest) in enumerate(edges) for c in xor([a if odd and v == 0 else -a, *rest])]
