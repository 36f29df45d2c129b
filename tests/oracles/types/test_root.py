"""Unit propagation at the root: passes over the clauses, and then counters."""

import random

import pytest

import dpll
from tests.support import formulas
from tests.support.reference import assert_right


def rules(rng, atoms):
    """A third of the atoms are facts, so that passes derive most of the others."""
    facts = [[atom] for atom in rng.sample(range(1, atoms + 1), atoms // 3)]
    chosen = (rng.sample(range(1, atoms + 1), rng.randint(2, 5)) for _ in range(3 * atoms))
    return facts + [[head, *(-atom for atom in body)] for head, *body in chosen]


def least_model(clauses):
    known = set()
    while new := {head for head, *body in clauses if head not in known and all(-x in known for x in body)}:
        known |= new
    return known


@pytest.mark.parametrize("links", [0, 60])
def test_passes_and_counters_reach_the_least_model(links):
    """A pass takes only one step along a chain, so the counters must finish it."""
    for rng in formulas.trials(20):
        clauses = rules(rng, 400)
        clauses += [[atom + 1, -atom] for atom in range(401, 401 + links)] + [[401, -min(least_model(clauses))]]
        rng.shuffle(clauses)
        derived = least_model(clauses)
        assert {x for x in dpll.solve(clauses).model if x > 0} == derived
        assert dpll.solve([*clauses, [-401 - links, -max(derived - {401 + links})]]).satisfiable is False


def test_a_core_is_traced_through_the_clauses_that_the_passes_leave():
    for rng in formulas.trials(20):
        clauses = rules(rng, 400) + [[atom + 1, -atom, -rng.randint(1, 400)] for atom in range(401, 405)]
        assumptions = [rng.randint(1, 400), 401, 500, -405]
        result = dpll.solve(clauses, assumptions=assumptions)
        assert_right(result, clauses, assumptions)
        assert result.satisfiable or 500 not in result.core


def test_passes_spare_a_formula_of_many_units_most_steps():
    clauses = rules(random.Random(1), 2000)
    formula = dpll.Formula(clauses)
    assert dpll.solve(formula).stats.steps < 3 * sum(map(len, clauses))
