import pytest
from hypothesis import given
from hypothesis import strategies as st

import oracles
from oracles.classes.horn.rhsat import RHSatDecider
from oracles.protocol.compiled_oracle import view_as_given
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from tests.support import formulas, reference
from tests.support.reference import assert_right, is_binary, is_horn, is_renamable, renamed


def unprobed(clauses):
    """Del Val's procedure alone, without the probes that catch most cycles first."""
    decider = RHSatDecider(view_as_given(oracles.Formula(clauses), Limits().ticks()), 0)
    return decider.run(), decider


def check_recognition(clauses, expected):
    renaming = oracles.find_renaming(clauses)
    outcome, decider = unprobed(clauses)
    assert (renaming is not None) is expected is oracles.RHSat().contains(clauses) is (outcome != outcomes.OUTSIDE)
    if expected:
        assert list(renaming.apply(clauses)) == renamed(clauses, renaming.flipped)
        assert is_horn(renamed(clauses, renaming.flipped))
    else:
        codes = decider.witness.tolist()[1::2]
        assert not reference.pysat_says(
            [(c >> 1) * (1 - 2 * (c & 1)) for c in p] for p in zip(codes[::2], codes[1::2], strict=True)
        )


@given(st.one_of(formulas.cnfs(variables=5, most=8), formulas.renamable_cnfs()))
def test_recognition_agrees_with_trying_every_renaming(clauses):
    check_recognition(clauses, reference.is_renamable_by_trying_all(clauses))


def test_recognition_agrees_with_lewis_on_nearly_renamable_formulas():
    answers = set()
    for rng in formulas.trials(2000):
        n = rng.randint(3, 40)
        rules = formulas.random_cnf(rng, n, rng.randint(1, 2 * n), (2, 2, 3, 4, 12))
        horn = [[x if i == 0 else -abs(x) for i, x in enumerate(clause)] for clause in rules]
        clauses = renamed(horn, set(rng.sample(range(1, n + 1), n // 2)))
        clauses += formulas.random_cnf(rng, n, rng.randint(0, 2), (2, 3))
        answers.add(is_renamable(clauses))
        check_recognition(clauses, is_renamable(clauses))
    assert answers == {True, False}


@given(st.one_of(formulas.cnfs(most=10), formulas.cnfs(longest=2), formulas.renamable_cnfs()))
def test_theorem_4(clauses):
    rest, _ = reference.propagated(clauses)
    if is_renamable(rest) or is_binary(rest):
        assert_right(oracles.solve_renamable_horn(clauses), clauses)
    else:
        with pytest.raises(oracles.NotInClass):
            oracles.solve_renamable_horn(clauses)


@pytest.mark.parametrize("clauses", [[[-1, 2], [2, 1], [-2, 1]], [[2, 3, -4], [4, 1, 2], [-2, 1]]])
def test_formulas_that_the_printed_algorithm_gets_wrong(clauses):
    for form in formulas.symmetric_forms(clauses):
        check_recognition(form, True)
        assert_right(oracles.solve_renamable_horn(form), form)


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_nested_clause_takes_linear_steps(sign, reverse):
    def steps(k):
        def image(x):
            return sign * ((k + 1 - abs(x)) * (1 if x > 0 else -1) if reverse else x)

        outcome, decider = unprobed([list(map(image, clause)) for clause in formulas.nested_clause(k)])
        assert (outcome != outcomes.OUTSIDE) is is_renamable(formulas.nested_clause(8))
        return decider.ticks.total

    assert steps(1600) < 11 * steps(160)


def test_truth_values_are_kept_apart_from_renaming_values():
    clauses = [[-1], [1, 2, 3], [4], [-4, -2, 5], [2, -3]]
    for form in formulas.symmetric_forms(clauses[:3]):
        assert_right(oracles.solve_renamable_horn(form), form)
    assert_right(oracles.solve_renamable_horn(clauses), clauses)


def test_s4_has_one_renaming_and_s5_none():
    assert oracles.find_renaming(formulas.S4).flipped == {1, 2, 3, 4, 5}
    assert oracles.find_renaming(formulas.S5) is None


def test_recognition_is_about_the_formula_as_given():
    clauses = [[1, 2, 3], [-1, -2, -3], [1]]
    assert oracles.find_renaming(clauses) is None
    assert oracles.solve_renamable_horn(clauses).satisfiable


@given(formulas.horn_cnfs())
def test_a_horn_formula_gets_the_empty_renaming(clauses):
    assert oracles.find_renaming(clauses).flipped == set()


@pytest.mark.slow
def test_a_chain_of_ten_million_implications():
    n = 10_000_001
    result = oracles.solve_renamable_horn((i, -i - 1) if i else (-1, -n) for i in range(n))
    assert not (result.value(1) and result.value(n))
    assert result.stats.steps < 30 * n
