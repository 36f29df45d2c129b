"""The lower bound for a formula that unit propagation turns into a pigeonhole formula.

Its *domains* are clauses without a shared variable, each of at least L literals. Every other clause says that two of
their literals exclude each other, and a literal excludes at most d of any other domain. A *hole* is a set of pairwise
exclusive literals. If fewer holes than domains hold all literals, there is no model. Either value of a variable takes
at most d literals from each domain, and no conflict arises while all keep two. So the level is at least (L - 1) / d
over any base whose members have a model unless propagation refutes them.
"""

from __future__ import annotations

from collections import Counter, defaultdict

from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.problem import Problem
from oracles.runtime.limits import polling
from oracles.runtime.literals import neg, var
from oracles.runtime.ticks import Ticks

BASES = ("horn", "dual-horn", "renamable-horn")
MOST_CLAUSES = 300_000


def try_pigeonhole(problem: Problem) -> None:
    clauses = problem.root.clauses
    if not clauses.longest < clauses.count <= MOST_CLAUSES:  # A pigeonhole formula has more clauses than holes.
        return
    problem.ticks.poll()
    domain_of: dict[int, int] = {}
    pairs = []
    for position in polling(range(clauses.count), problem.ticks):
        clause = clauses.clause(position)
        if len(clause) == 2:
            pairs.append((neg(clause[0]), neg(clause[1])))
        elif any(literal in domain_of or neg(literal) in domain_of for literal in clause):
            return
        else:
            domain_of |= dict.fromkeys(clause, position)
    if not pairs or not all(one in domain_of and other in domain_of for one, other in pairs):
        return
    excluded = defaultdict(set)
    for one, other in polling(pairs, problem.ticks):
        if domain_of[one] != domain_of[other]:
            excluded[one].add(other)
            excluded[other].add(one)
    holes = holes_of(sorted(domain_of, key=var), excluded, problem.ticks)
    sizes = Counter(domain_of.values())
    if len(holes) < len(sizes):
        most = 0
        for others in excluded.values():
            most = max(most, max(Counter(map(domain_of.get, others)).values(), default=0))
            problem.ticks.poll()
        to_external = problem.membership.to_external
        evidence = {"holes": [list(map(to_external, hole)) for hole in holes]}
        problem.bounds.note_refutation()
        problem.bounds.raise_to(Bound(-((1 - min(sizes.values())) // most), "pigeonhole", lambda: evidence))


def holes_of(literals: list[int], excluded: dict[int, set[int]], ticks: Ticks) -> list[list[int]]:
    """Split the literals greedily into holes."""
    left, holes = set(literals), []
    for literal in literals:
        candidates, hole = {literal} & left, []
        while candidates:
            ticks.poll()
            hole.append(min(candidates))
            candidates = excluded[hole[-1]] & (candidates if len(hole) > 1 else left)
        left.difference_update(hole)
        holes += [hole] * bool(hole)
    return holes
