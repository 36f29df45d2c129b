"""The papers' other algorithms."""

import pytest
from hypothesis import given

import oracles
from oracles.classes.two_sat.interface import ALGORITHMS
from tests.support import formulas
from tests.support.reference import assert_right, is_horn, is_renamable

each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)


@each_algorithm
@given(clauses=formulas.cnfs(longest=2))
def test_small_formulas_against_pysat(algorithm, clauses):
    assert_right(oracles.solve_2sat(clauses, algorithm=algorithm), clauses)


@each_algorithm
def test_formulas_near_the_threshold_against_pysat(algorithm):
    for rng in formulas.trials(1500):
        variables = rng.randint(3, 60)
        clauses = formulas.random_cnf(rng, variables, round(rng.uniform(1, 2) * variables), (2,))
        assert_right(oracles.solve_2sat(clauses, algorithm=algorithm), clauses)


@each_algorithm
def test_the_stream_that_kolens_search_misses_as_printed(algorithm):
    for clauses in formulas.symmetric_forms([[2, -1], [-2, 1], [-1, -2], [1, 2]]):
        assert oracles.solve_2sat(clauses, algorithm=algorithm).satisfiable is False


def whole_chain_each_time(n):
    return [clause for i in range(1, n) for clause in ([i + 1, n + i], [-i - 1, i])]


@each_algorithm
@pytest.mark.parametrize("family", [formulas.s1, formulas.s2, whole_chain_each_time])
def test_which_is_quadratic_on_what(algorithm, family):
    small, large = (oracles.solve_2sat(family(n), algorithm=algorithm).stats.steps for n in (60, 600))
    if algorithm == "btosat" and family is not whole_chain_each_time:
        assert large > 50 * small
    elif "online" in algorithm and family is whole_chain_each_time:
        assert large > 40 * small
    elif "online" not in algorithm:
        assert large < 12 * small


@pytest.mark.parametrize("algorithm", ["lewis", "aspvall"])
def test_renamings_by_encoding(algorithm):
    for rng in formulas.trials(600):
        clauses = formulas.random_cnf(rng, 14, rng.randint(0, 7), (0, 1, 2, 3, 4, 7))
        renaming = oracles.find_renaming(clauses, algorithm=algorithm)
        assert (renaming is not None) == is_renamable(clauses) == (oracles.find_renaming(clauses) is not None)
        assert renaming is None or is_horn(renaming.apply(clauses))
