"""Random mixtures of parity constraints, cardinality constraints and plain clauses."""

from bench.constraints import assignment, at_most, highest, tseitin, xor
from tests.support.formulas import random_cnf, random_literals

__all__ = ["assignment", "tseitin", "xor"]

AT_MOST_ONE = ("pairwise", "seqcounter", "ladder", "bitwise", "totalizer", "commander")
AT_MOST_K = ("subsets", "seqcounter", "totalizer")


def scrambled(rng, clauses):
    """With other numbers, signs and orders."""
    count = highest(clauses)
    names = [0, *(rng.choice((v, -v)) for v in rng.sample(range(1, count + 1), count))]
    renamed = [[names[x] if x > 0 else -names[-x] for x in rng.sample(c, len(c))] for c in clauses]
    return rng.sample(renamed, len(renamed))


def parities(rng, variables, count):
    return [c for _ in range(count) for c in xor(random_literals(rng, variables, rng.randint(2, 5)))]


def rosters(rng):
    """About as much supply as demand, with some demands for more than one."""
    capacity = rng.choice((1, 1, 2, 3))
    people = rng.randint(3, 6 if capacity == 1 else 3)
    jobs = people * capacity + rng.randint(-1, 1)
    encoding = rng.choice(AT_MOST_ONE if capacity == 1 else AT_MOST_K)
    clauses = assignment(jobs, people, encoding, capacity)
    for job in range(jobs):
        if rng.random() < 0.1:
            clauses += at_most([-x for x in clauses[job]], people - 2, rng.choice(AT_MOST_K), highest(clauses))
        elif rng.random() < 0.4:
            clauses[job] = rng.sample(clauses[job], people - 1)
    return clauses, jobs * people


def mixture(rng):
    """XORs, cardinality constraints and plain clauses over shared variables. Often one clause is dropped or widened."""
    clauses, variables = rosters(rng) if rng.random() < 0.65 else ([], rng.randint(6, 24))
    if not clauses or rng.random() < 0.3:
        clauses += parities(rng, variables, rng.randint(variables // 4, variables // 2 if clauses else variables))
    clauses += random_cnf(rng, variables, rng.randint(0, variables // 2), (2, 3, 3, 4))
    for _ in range(rng.choice((0, 0, 1, 1, 3))):
        clause = clauses.pop(rng.randrange(len(clauses)))
        clauses += [[*clause, *random_literals(rng, variables + 2, 1)]] * rng.randint(0, 1)
    return scrambled(rng, clauses)
