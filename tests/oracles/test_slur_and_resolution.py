import pytest
from hypothesis import given

import dpll
import oracles
from tests.support import formulas
from tests.support.reference import CLASSES, all_models, assert_right, brute_force, propagated, variables_of


def slur_by_definition(clauses):
    left = propagated(clauses)[0]
    if set() in left:
        return False
    while left:
        tries = (propagated([*left, [sign * variables_of(left)[0]]])[0] for sign in (-1, 1))
        left = next((residual for residual in tries if set() not in residual), None)
        if left is None:
            return None
    return True


def test_slur_does_what_its_definition_does():
    answers = set()
    for rng in formulas.trials(600):
        clauses = [*formulas.borderline_cnf(rng, 12), *formulas.random_cnf(rng, 4, rng.randint(0, 3), (1,))]
        result = oracles.slur(clauses)
        assert result.satisfiable is slur_by_definition(clauses)
        if result.satisfiable is not None:
            assert_right(result, clauses)
        answers.add(result.satisfiable)
    assert answers == {True, False, None}


@given(formulas.renamable_cnfs())
def test_slur_never_gives_up_on_renamable_horn(clauses):
    assert_right(oracles.slur(clauses), clauses)


@given(formulas.cnfs(variables=5))
def test_saturation_decides_and_its_proof_is_resolution(clauses):
    saturation = oracles.saturate(clauses)
    assert saturation.satisfiable is brute_force(clauses) is (saturation.proof is None)
    for place, (clause, parents) in enumerate(saturation.proof or ()):
        if parents:
            one, other = (set(saturation.proof[:place][parent][0]) for parent in parents)
            assert any(set(clause) == (one - {x}) | (other - {-x}) for x in one if -x in other)
        else:
            assert set(clause) in map(set, clauses)
    assert saturation.satisfiable or saturation.proof[-1][0] == []


def test_saturation_stops_at_its_limits():
    stopped = oracles.saturate(formulas.pigeons(5), limit=100)
    assert (stopped.satisfiable, len(stopped.clauses)) == (None, len(formulas.pigeons(5)) + 100)
    assert "unknown" in str(oracles.saturate(formulas.pigeons(5), time_limit=0))
    assert len(oracles.saturate(formulas.chain(1, 30)).clauses) == 30 * 29 // 2


@given(formulas.cnfs(variables=4, most=8))
def test_mixed_horn_keeps_the_models(clauses):
    mixed = oracles.to_mixed_horn(dpll.Formula(clauses, variables=4))
    assert CLASSES["mixed-horn"](mixed)
    kept = [model[:4] for model in all_models(list(mixed), range(1, mixed.variables + 1))]
    assert kept == all_models(clauses, range(1, 5))


def test_the_lectures_example():
    assert list(oracles.to_mixed_horn([[1, -7, 3], [-2, -4], [1, 5]])) == [
        [-8, -7, 3],
        [-2, -4],
        [-8, 5],
        [8, 1],
        [-8, -1],
    ]


@pytest.mark.parametrize("change", [oracles.to_mixed_horn, oracles.Renaming([1, 3]).apply])
def test_a_changed_formula_keeps_its_weighted_count(change):
    formula = dpll.Formula([[1, 2, 3]], weights={1: 0.25, 2: 2, -2: 3}, multiplier=4)
    assert dpll.weighted_count(change(formula)) == 4 * (1 * 5 * 2 - 0.75 * 3)
