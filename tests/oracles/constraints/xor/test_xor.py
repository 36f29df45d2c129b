import random

import pytest

import dpll
from tests.support import constraints, formulas
from tests.support.reference import all_models, assert_right, is_affine, level_by_definition
from tests.support.searches import each_search, proof_holds

SIZE = 1000 if dpll.COMPILED else 30


@each_search
def test_tseitin_formulas_take_no_search(search):
    rng = random.Random(0)
    result = dpll.solve(constraints.scrambled(rng, constraints.tseitin(rng, SIZE // 2)), search=search)
    assert result.satisfiable is False and result.stats.conflicts == 1
    assert result.stats.extracted["xor"] == {"constraints": SIZE // 2, "systems": 1}


@each_search
def test_near_misses_have_models(search):
    for rng in formulas.trials(20):
        clauses = constraints.scrambled(rng, constraints.tseitin(rng, 10))[1:]
        assert_right(dpll.solve(clauses, search=search), clauses)


def test_subsumed_clauses_do_not_hide_an_xor():
    rng = random.Random(0)
    clauses = constraints.tseitin(rng, SIZE // 10 + 20)
    for i in range(0, len(clauses), 8):
        clauses[i] = clauses[i][1:]
    result = dpll.solve(clauses, conflict_limit=10)
    assert result.satisfiable is False and result.stats.lemmas["xor"] == 1


def test_an_affine_formula_is_solved_and_counted_without_search():
    clauses = constraints.tseitin(random.Random(0), SIZE, odd=False)
    result = dpll.solve(clauses, conflict_limit=2000)
    assert all(any(map(result.value, clause)) for clause in clauses)
    assert dpll.count(clauses, time_limit=60) == 2 ** (SIZE + 1)


def test_the_oracle_gives_the_model_of_an_affine_formula():
    clauses = constraints.tseitin(random.Random(0), 12, odd=False)
    result = dpll.solve(clauses, oracles=["xor"], search="dpll")
    assert_right(result, clauses)
    assert result.stats.closed_by == {"xor": 1} and result.stats.nodes == 1


def test_a_matrix_keeps_the_search_out_of_conflicts():
    """The long clause has every variable, so none is derived, and the oracle cannot give a model itself."""
    clauses = [*constraints.tseitin(random.Random(0), 20, odd=False), list(range(1, 41))]
    result = dpll.solve(clauses, oracles=["xor"], search="dpll")
    assert_right(result, clauses)
    assert result.stats.conflicts == 0 and result.stats.lemmas["xor"] > 0


def test_counts_of_parities_by_brute_force():
    for rng in formulas.trials(200):
        clauses = constraints.parities(rng, 9, rng.randint(1, 7)) + formulas.random_cnf(rng, 9, rng.choice((0, 0, 2)))
        models = all_models(clauses, range(1, 10))
        shown = rng.sample(range(1, 10), rng.choice((9, 6, 3)))
        assert dpll.count(clauses, project=shown) == len({tuple(model[v - 1] for v in shown) for model in models})


def test_elimination_inside_the_search_needs_the_assumptions():
    rng = random.Random(1)
    clauses = constraints.tseitin(rng, SIZE // 10 + 20, odd=False)[8:] + constraints.xor([1001, 1002, 1003])
    vertex = sorted({abs(x) for x in constraints.tseitin(random.Random(1), SIZE // 10 + 20)[0]})
    odd = [vertex[0], *(-x for x in vertex[1:])]
    result = dpll.Solver(clauses).solve(assumptions=[1001, *odd], conflict_limit=3000)
    assert sorted(result.core, key=abs) == odd


@pytest.mark.slow
def test_a_proof_is_short_and_holds(tmp_path):
    rng = random.Random(0)
    clauses = constraints.scrambled(rng, constraints.tseitin(rng, 40))
    assert not dpll.solve(clauses, proof=tmp_path / "proof", conflict_limit=1).satisfiable
    assert proof_holds(clauses, (tmp_path / "proof").read_text())


def test_levels_over_affine_by_the_definition():
    from dpll.checking.certificates import unchecked_claims
    from oracles.runtime.limits import Limits

    levels = set()
    for rng in formulas.trials(300, fewest=12):
        clauses = constraints.parities(rng, 5, rng.randint(1, 3)) + formulas.random_cnf(rng, 6, rng.randint(0, 3))
        clauses = rng.sample(clauses, len(clauses) - rng.randint(0, 1))
        report = dpll.classify(clauses, base="affine")
        assert report.classes["affine"] == is_affine(clauses)
        assert report.level == level_by_definition(clauses, is_affine)
        unchecked = unchecked_claims(dpll.Formula(clauses), report.certificate, Limits().ticks())
        assert not any("upper" in claim for claim in unchecked)
        levels.add(report.level)
    assert levels >= {1, 2}
