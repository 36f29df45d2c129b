import pytest
from hypothesis import given

import oracles
from tests.support import formulas
from tests.support.reference import assert_right, brute_force, is_binary


@given(formulas.cnfs(longest=2))
def test_agrees_with_brute_force(clauses):
    result = oracles.solve_2sat(clauses)
    assert result.satisfiable is brute_force(clauses)
    assert_right(result, clauses)


def test_agrees_with_pysat_near_the_threshold():
    answers = set()
    for rng in formulas.trials(1500):
        variables = rng.randint(2, 120)
        clauses = formulas.random_cnf(rng, variables, round(variables * rng.uniform(0.9, 1.8)), (2,))
        result = oracles.solve_2sat(clauses)
        assert_right(result, clauses)
        answers.add(result.satisfiable)
    assert answers == {True, False}


@given(formulas.cnfs(longest=3, most=4))
def test_refuses_exactly_what_is_not_binary(clauses):
    assert oracles.BinSat().contains(clauses) is is_binary(clauses)
    if not is_binary(clauses):
        with pytest.raises(oracles.NotInClass, match=r"clause \d+ has more than two literals"):
            oracles.solve_2sat(clauses)


def test_kolens_smallest_stream_is_contradictory_only_when_complete():
    for clauses in formulas.symmetric_forms([[2, -1], [-2, 1], [-1, -2], [1, 2]]):
        assert [oracles.solve_2sat(clauses[:n]).satisfiable for n in (1, 2, 3, 4)] == [True, True, True, False]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("family", "satisfiable"), [(formulas.s1, False), (formulas.s2, True)])
def test_del_vals_families_take_linear_steps(family, satisfiable, sign):
    small, large = (oracles.solve_2sat([[sign * x for x in c] for c in family(n)]) for n in (300, 3000))
    assert small.satisfiable is large.satisfiable is satisfiable
    assert 9 * small.stats.steps < large.stats.steps < 11 * small.stats.steps


@pytest.mark.slow
@pytest.mark.parametrize("sign", [1, -1])
def test_a_chain_of_ten_million_implications(sign):
    n = 10_000_001

    def closed_chain():
        yield from ((-sign * i, sign * (i + 1)) for i in range(1, n))
        yield from ((sign, n + 1), (sign, -n - 1))  # force its start, without a unit clause

    result = oracles.solve_2sat(closed_chain())
    assert all(result.value(sign * i) for i in (1, n // 2, n))
    assert result.stats.steps < 20 * n


def test_an_unknown_algorithm_is_named():
    with pytest.raises(ValueError, match=r"unknown algorithm 'magic'.*binsat"):
        oracles.solve_2sat([], algorithm="magic")
