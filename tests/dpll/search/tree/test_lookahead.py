"""The other tests here run every search. In these, look-ahead goes without the local search that would hide it."""

import io
import random
from itertools import combinations, product

import pytest

import dpll
from dpll.core.tuning import Tuning
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import SolverOptions
from tests.support import formulas
from tests.support.reference import assert_right, units
from tests.support.searches import counting_techniques, hurrying, proof_holds


@pytest.mark.parametrize("oracles", [None, []])
@pytest.mark.usefixtures("without_walking")
def test_answers_cores_and_proofs(oracles):
    for rng in formulas.trials(500):
        length, variables, density = rng.choice([(3, 60, 4.3), (3, 30, 3), (4, 22, 9.9), (5, 14, 21), (0, 0, 0)])
        clauses = formulas.random_cnf(rng, variables, round(density * variables), (length,)) or formulas.searched_cnf(
            rng
        )
        options = {
            "search": "lookahead",
            "oracles": oracles,
            "assumptions": formulas.random_literals(rng, 4, rng.randint(0, 2)),
        }
        assert_right(dpll.solve(clauses, **options), clauses, options["assumptions"])
        proof = io.StringIO()
        if not dpll.solve(clauses, proof=proof, **options):
            assert proof_holds([*clauses, *([x] for x in options["assumptions"])], proof.getvalue())


def test_each_technique_acts():
    rng = random.Random(0)
    with counting_techniques(OneShotSolver, "tree_search") as counts:
        for _ in range(20 if dpll.COMPILED else 2):
            clauses = formulas.random_cnf(rng, 40, 220) + formulas.random_cnf(rng, 60, 25, (2, 3))
            assert_right(dpll.solve(clauses, search="lookahead", oracles=[]), clauses)
    assert len(counts) == 5
    assert [name for name, count in counts.items() if not count] == []


@pytest.mark.slow
def test_it_needs_a_tenth_of_the_nodes_of_plain_dpll():
    clauses = formulas.random_cnf(random.Random(1), 200, 900)
    plain, looking = (dpll.solve(clauses, search=search).stats.nodes for search in ("dpll", "lookahead"))
    assert 10 * looking < plain


def test_auto_picks_by_shape_and_says_so():
    rng = random.Random(0)
    picks = {
        "lookahead": [formulas.random_cnf(rng, 100, 426), formulas.random_cnf(rng, 40, 850, (5,))],
        "cdcl": [formulas.pigeons(5), formulas.random_cnf(rng, 300, 900), formulas.circuit(rng, 40, 300)],
        "none": [formulas.S4],
    }
    for pick, examples in picks.items():
        assert [dpll.solve(clauses, conflict_limit=1).stats.search for clauses in examples] == [pick] * len(examples)


def test_the_first_walk_also_runs_under_assumptions():
    clauses = formulas.random_cnf(random.Random(2), 300, 1080)
    result = dpll.solve(clauses, search="lookahead", assumptions=[1])
    assert (result.satisfiable, result.stats.nodes) == (True, 1)


def test_auto_sees_signs_that_chance_would_not_give():
    """Three colours for the edges of a complete graph, without a triangle of one. All clauses have three literals."""
    edges = {edge: 3 * number for number, edge in enumerate(combinations(range(16), 2))}
    clauses = [[first + colour for colour in (1, 2, 3)] for first in edges.values()]
    for corners, colour in product(combinations(range(16), 3), (1, 2, 3)):
        clauses.append([-edges[edge] - colour for edge in combinations(corners, 2)])
    for renamed in (clauses, [[x * (-1) ** abs(x) for x in clause] for clause in clauses]):
        assert dpll.solve(renamed, conflict_limit=1).stats.search == "cdcl"


def test_auto_sees_communities():
    rng = random.Random(0)
    parts = formulas.disjoint(*(formulas.random_cnf(rng, 50, 170) for _ in range(30)))
    clauses = rng.sample(parts + formulas.random_cnf(rng, 1500, 1200), 6300)
    assert dpll.solve(clauses, conflict_limit=1).stats.search == "cdcl"


@pytest.mark.slow
def test_a_wrong_guess_costs_a_small_factor(monkeypatch):
    monkeypatch.setattr(SolverOptions, "tuning", Tuning(first_turn=100_000))
    rng = random.Random(0)
    clauses = formulas.disjoint(formulas.random_cnf(rng, 100, 480), formulas.random_cnf(rng, 2000, 8000))
    alone = dpll.solve(clauses, search="cdcl")
    monkeypatch.setattr(SolverOptions, "pick", lambda *_: "lookahead")
    result = dpll.solve(clauses, time_limit=60)
    assert result.satisfiable is alone.satisfiable is False
    assert result.stats.steps < 10 * alone.stats.steps + 40_000_000


def test_turns_keep_answers_cores_and_proofs(monkeypatch, tmp_path):
    monkeypatch.setattr(SolverOptions, "pick", lambda *_: "lookahead")
    winners = set()
    with hurrying(first_turn=300, turn_conflicts=3, turn_ratio=1):
        for rng in formulas.trials(150, fewest=8):
            clauses, assumptions = (
                formulas.random_cnf(rng, 45, 200),
                formulas.random_literals(rng, 45, rng.randrange(3)),
            )
            result = dpll.solve(clauses, assumptions=assumptions, proof=tmp_path / "proof")
            assert_right(result, clauses, assumptions)
            assert proof_holds(clauses + units(assumptions), (tmp_path / "proof").read_text()) is not result.satisfiable
            winners.add(result.stats.search)
    assert "cdcl" in winners
