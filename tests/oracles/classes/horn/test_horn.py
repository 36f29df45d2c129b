import pytest
from hypothesis import given

import oracles
from tests.support import formulas
from tests.support.reference import all_models, assert_right, is_horn


@given(formulas.horn_cnfs())
def test_gives_the_least_model(clauses):
    result = oracles.solve_horn(clauses)
    assert_right(result, clauses)
    models = all_models(clauses)
    assert result.satisfiable is bool(models)
    if models:
        assert {x for x in result.model if x > 0} == set.intersection(*({x for x in m if x > 0} for m in models))


def test_a_clause_without_a_positive_literal_is_the_conflict():
    assert oracles.solve_horn([[1], [-1]]).satisfiable is False
    assert oracles.solve_horn([[1], [2], [-1, -2]]).satisfiable is False


@given(formulas.cnfs(most=3))
def test_refuses_exactly_what_is_not_horn(clauses):
    assert oracles.Horn().contains(clauses) is is_horn(clauses)
    if not is_horn(clauses):
        with pytest.raises(oracles.NotInClass, match="more than one positive literal"):
            oracles.solve_horn(clauses)


def test_one_long_rule_takes_linear_steps():
    def steps(n):
        result = oracles.solve_horn([[n + 1, *range(-n, 0)], *reversed(formulas.chain(1, n)), [1]])
        assert result.value(n + 1)
        return result.stats.steps

    assert steps(3000) < 11 * steps(300)
