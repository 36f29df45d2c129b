"""Formulas that are only just unsatisfiable, with single clauses behind a frame or a switch.

A lemma that lacks such a guard outlives its clause, and then refutes a formula that has a model. Random formulas seldom
show that, because the clause must be needed by an argument of `matching` or `xor`.
"""

from contextlib import nullcontext

import pytest

import dpll
from tests.support import constraints, formulas
from tests.support.reference import assert_right, least_cost, pysat_says
from tests.support.searches import hurrying


def with_copied_inputs(rng):
    """One job too many. Each job asks for a copy of the literal that is counted, and a binary clause links the two."""
    capacity, people = rng.choice(((1, 4), (1, 5), (2, 3), (2, 3), (2, 4), (3, 3)))
    jobs = people * capacity + 1
    encoding = rng.choice(constraints.AT_MOST_ONE if capacity == 1 else constraints.AT_MOST_K)
    clauses = constraints.assignment(jobs, people, encoding, capacity)
    top, links = constraints.highest(clauses), []
    for _ in range(rng.choice((1, 1, 2))):
        links += [[-(top + i + 1), x] for i, x in enumerate(x for job in clauses[:jobs] for x in job)]
        clauses[:jobs] = [[top + job * people + person + 1 for person in range(people)] for job in range(jobs)]
        top += jobs * people
    return clauses + links, links


def tight_formula(rng):
    """Its clauses, and those among them that are worth guarding."""
    if rng.random() < 0.5:
        return with_copied_inputs(rng)
    if rng.random() < 0.3:
        clauses = constraints.tseitin(rng, rng.randint(8, 14))
    else:
        capacity = rng.choice((1, 2))
        encoding = rng.choice(constraints.AT_MOST_ONE if capacity == 1 else constraints.AT_MOST_K)
        clauses = constraints.assignment(7, 6 // capacity, encoding, capacity)
    return clauses, clauses


def split(rng):
    clauses, candidates = tight_formula(rng)
    guarded = rng.sample(candidates, rng.choice((1, 1, 2, 3)))
    return [clause for clause in clauses if clause not in guarded], guarded


def solver_of(rng, clauses):
    return dpll.Solver(clauses, oracles=rng.choice((None, ["xor", "matching"])), seed=rng.randrange(3), check=True)


@pytest.fixture(params=[nullcontext, hurrying], ids=["usual", "hurried"])
def pace(request):
    with request.param():
        yield


@pytest.mark.usefixtures("pace")
def test_single_clauses_in_frames():
    lemmas = 0
    for rng in formulas.trials(100, fewest=3):
        live, guarded = split(rng)
        solver = solver_of(rng, live)
        for clause in guarded:
            solver.push()
            solver.add_clause(clause)
        for depth in range(len(guarded), -1, -1):
            result = solver.solve()
            assert_right(result, live + guarded[:depth])
            lemmas += result.stats.lemmas["matching"] + result.stats.lemmas["xor"]
            if depth:
                solver.pop()
    assert lemmas > 0


@pytest.mark.usefixtures("pace")
def test_single_clauses_behind_switches():
    lemmas = 0
    for rng in formulas.trials(40, fewest=2):
        live, guarded = split(rng)
        first = constraints.highest(live + guarded) + 1
        switches = list(range(first, first + len(guarded)))
        clauses = live + [[*clause, -switch] for clause, switch in zip(guarded, switches, strict=True)]
        solver = solver_of(rng, clauses)
        for assumptions in (switches, switches[1:], switches[:-1], []):
            result = solver.solve(assumptions=assumptions)
            assert_right(result, clauses, assumptions)
            lemmas += result.stats.lemmas["matching"] + result.stats.lemmas["xor"]
        assert_right(dpll.solve(clauses, assumptions=switches, search="dpll", check=True), clauses, switches)
        costs = {-switch: rng.randint(1, 3) for switch in switches}
        assert solver.minimize(costs).cost == least_cost(clauses, costs)
    assert lemmas > 0


def test_the_blamed_clauses_have_no_model():
    for rng in formulas.trials(15, fewest=1):
        clauses, _ = with_copied_inputs(rng)
        assert not pysat_says([clauses[position] for position in solver_of(rng, clauses).explain()])
