from hypothesis import given

import dpll
import oracles
from tests.support import formulas
from tests.support.reference import as_sets, assert_right, has_q_horn_weights, is_q_horn, is_renamable
from tests.support.searches import each_search, proof_holds


@given(formulas.cnfs(variables=5, longest=5, most=10))
def test_membership_is_the_definition(clauses):
    assert oracles.QHorn().contains(clauses) == is_q_horn(clauses) == has_q_horn_weights(as_sets(clauses))


def test_membership_near_the_border():
    seen = set()
    for rng in formulas.trials(600):
        variables = rng.randint(6, 30)
        clauses = formulas.q_horn_cnf(rng, variables, 2 * variables)
        clauses += formulas.random_cnf(rng, variables, rng.randint(0, 2), (2, 3, 6))
        assert oracles.QHorn().contains(clauses) == is_q_horn(clauses)
        seen.add((is_q_horn(clauses), is_renamable(clauses)))
    assert {(True, False), (False, False)} <= seen


def test_a_member_is_solved_without_search():
    for rng in formulas.trials(300):
        variables = rng.randint(6, 40)
        clauses = formulas.q_horn_cnf(rng, variables, 2 * variables)
        assumptions = formulas.random_literals(rng, variables, rng.randint(0, 2))
        result = dpll.solve(clauses, oracles=["q-horn"], assumptions=assumptions)
        assert_right(result, clauses, assumptions)
        assert result.stats.nodes == 1


@each_search
def test_as_an_oracle_with_proofs(search, hurried, tmp_path):
    for rng in formulas.trials(150):
        clauses = formulas.borderline_cnf(rng)
        result = dpll.solve(clauses, oracles=["q-horn"], search=search, proof=tmp_path / "proof")
        assert_right(result, clauses)
        assert result.satisfiable or proof_holds(clauses, (tmp_path / "proof").read_text())


def test_the_cost_is_linear():
    def steps(size):
        contradiction = formulas.all_clauses_over(2)
        long = [1, 2, *range(-size, -2)]
        clauses = formulas.disjoint([*contradiction, long], formulas.s1(size), [list(range(1, size))])
        result = dpll.solve(clauses, oracles=["q-horn"])
        assert result.stats.closed_by == {"q-horn": 1}
        return result.stats.steps

    assert steps(3000) <= 11 * steps(300)
