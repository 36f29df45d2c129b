"""Formulas for the tests: Hypothesis strategies, seeded random ones, and the papers' families."""

import random
from contextlib import nullcontext
from itertools import combinations, permutations, product

from hypothesis import strategies as st

import dpll
from bench import cnf, generators
from tests.support.reference import renamed
from tests.support.searches import checking

S4 = [[-2, 1], [-3, 1], [-1, 4, 5], [-4, 2], [-5, 3]]
S5 = [*S4, [-2, -3]]


def trials(count, fewest=2):
    """Seeded generators; fewer when the package runs interpreted.

    In every second trial all searches run as under `check=True`, so each property test verifies their steps as well.
    """
    for seed in range(count if dpll.COMPILED else max(fewest, count // 30)):
        with checking() if seed % 2 else nullcontext():
            yield random.Random(seed)


def literals(variables=7):
    return st.integers(1, variables).flatmap(lambda variable: st.sampled_from([variable, -variable]))


def cnfs(variables=7, longest=4, most=24, shortest=0):
    """With repeated literals, tautologies and empty clauses; most examples have no unit, so that they need a search."""
    return st.sampled_from([shortest, max(shortest, 1), 2, 2, 2]).flatmap(
        lambda low: st.lists(st.lists(literals(variables), min_size=low, max_size=longest), max_size=most)
    )


@st.composite
def horn_cnfs(draw):
    return [[x if i == 0 else -abs(x) for i, x in enumerate(clause)] for clause in draw(cnfs())]


@st.composite
def renamable_cnfs(draw):
    return renamed(draw(horn_cnfs()), draw(st.sets(st.integers(1, 7))))


def random_literals(rng, variables, count):
    return [rng.choice((v, -v)) for v in rng.sample(range(1, variables + 1), min(count, variables))]


def random_cnf(rng, variables, clauses, lengths=(3,)):
    return [random_literals(rng, variables, rng.choice(lengths)) for _ in range(clauses)]


def borderline_cnf(rng, most=30):
    """About as likely to have a model as not, and not far from the classes."""
    variables = rng.randint(4, most)
    if rng.random() < 0.3:  # 2-CNFs behind a few switches, which is where BinSat refutes nodes
        switches = rng.randint(1, 4)
        pairs = random_cnf(rng, variables, round(0.8 * variables * 2**switches**0.8), (2,))
        shifted = ([x + switches if x > 0 else x - switches for x in pair] for pair in pairs)
        return [[*random_literals(rng, switches, rng.randint(1, switches)), *pair] for pair in shifted]
    lengths, density = rng.choice([((3,), 4.4), ((2, 3), 2.1), ((2, 2, 2, 3, 5), 1.7), ((2, 3, 3, 4), 3.2)])
    return random_cnf(rng, variables, round(density * variables), lengths)


def chain(first, last):
    return [[-i, i + 1] for i in range(first, last)]


def s1(n):
    return [*chain(1, n - 1), *([a, b] for a in (n - 1, 1 - n) for b in (n, -n))]


def s2(k):
    z = 2 * k + 1
    return [*chain(1, 2 * k), *([-i, sign * z] for i in range(1, k + 1) for sign in (1, -1))]


def nested_clause(k):
    return [list(range(1, k + 1)), *([-i, -(k - i)] for i in range(1, (k + 1) // 2))]


def pigeons(holes):
    def sits(pigeon, hole):
        return pigeon * holes + hole + 1

    somewhere = [[sits(p, h) for h in range(holes)] for p in range(holes + 1)]
    alone = [[-sits(p, h), -sits(q, h)] for h in range(holes) for p, q in combinations(range(holes + 1), 2)]
    return somewhere + alone


def symmetric_forms(clauses):
    """The formula under every numbering and renaming, so that an algorithm starts from every literal in every order."""
    count = max(abs(x) for clause in clauses for x in clause)
    for numbers in permutations(range(1, count + 1)):
        for signs in product((1, -1), repeat=count):
            yield [[signs[abs(x) - 1] * numbers[abs(x) - 1] * (1 if x > 0 else -1) for x in c] for c in clauses]


def circuit(rng, inputs, gates):
    """Tseitin's clauses for random gates, which simplification can take apart, under a few random constraints."""
    clauses = []
    for out in range(inputs + 1, inputs + gates + 1):
        a, b, c = random_literals(rng, out - 1, 3)
        clauses += rng.choice(
            [
                [[-out, a], [-out, b], [out, -a, -b]],
                [[-out, a], [-out, b], [-out, c], [out, -a, -b, -c]],
                [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]],
                [[-out, -a, b], [-out, a, c], [out, -a, -b], [out, a, -c]],
                [[-out, a], [out, -a]],
            ]
        )
    return clauses + random_cnf(rng, inputs + gates, rng.randint(3 * inputs, 5 * inputs))


def searched_cnf(rng):
    """One that takes some conflicts."""
    if rng.random() < 0.5:
        return circuit(rng, rng.randint(6, 20), rng.randint(5, 60))
    return borderline_cnf(rng, 60)


def all_clauses_over(count):
    return [list(clause) for clause in product(*((v, -v) for v in range(1, count + 1)))]


def disjoint(*parts):
    """The parts over variables of their own."""
    clauses = []
    for part in parts:
        shift = max((abs(x) for clause in clauses for x in clause), default=0)
        clauses += [[x + shift if x > 0 else x - shift for x in clause] for clause in part]
    return clauses


def q_horn_cnf(rng, variables, clauses):
    """The first third of the variables weigh a half."""
    halves = max(2, variables // 3)
    made = []
    for _ in range(clauses):
        light = rng.sample(range(halves + 1, variables + 1), min(rng.choice((0, 1, 2, 3, 7)), variables - halves))
        heavy = [light.pop()] if len(light) > 1 and rng.random() < 0.5 else random_literals(rng, halves, 2)
        made.append([*heavy, *(-x for x in light)])
    return renamed(made, {v for v in range(1, variables + 1) if rng.random() < 0.5})


def queens(size):
    return cnf.as_lists(generators.queens(size))


def too_hard():
    """Dense random clauses of two lengths, which no search or oracle refutes within hours."""
    rng = random.Random(0)
    return random_cnf(rng, 240, 1300, (4,)) + random_cnf(rng, 240, 3400, (5,))
