"""Oracles written in Python."""

import copy
import pickle
import random

import pytest

import dpll
import oracles
from dpll.solving.options import SEARCHES
from examples.dual_horn import DualHorn
from tests.support import formulas
from tests.support.reference import assert_right, pysat_says

HARD = [[1, 2, 3], [-1, -2, -3], [10, 20], [-10, -20]]


def saying(verdict):
    class Fixed(oracles.Oracle):
        def decide(self, residual):
            return verdict

    return Fixed()


class Delegate(oracles.Oracle):
    def __init__(self, inner):
        self.inner, self.name = inner, inner.name

    def decide(self, residual):
        return self.inner.decide(residual)


class Refuter(oracles.Oracle):
    most_variables = 11

    def decide(self, residual):
        small = len(residual.variables()) <= self.most_variables
        return oracles.Unsatisfiable() if small and not pysat_says(residual) else oracles.Outside()


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize(
    "oracle", [DualHorn(), Refuter(), *map(Delegate, (oracles.Horn(), oracles.BinSat(), oracles.RHSat()))]
)
@pytest.mark.usefixtures("hurried")
@pytest.mark.usefixtures("without_walking")
def test_answers_stay_right(search, oracle):
    closed = 0
    for rng in formulas.trials(200, fewest=30):
        clauses = [[3 * x for x in clause] for clause in formulas.borderline_cnf(rng, 20)]
        assumptions = formulas.random_literals(rng, 12, rng.choice([0, 4]))
        result = dpll.solve(clauses, assumptions=assumptions, search=search, oracles=[oracle])
        assert_right(result, clauses, assumptions)
        closed += sum(result.stats.closed_by.values())
    assert closed


def test_the_residual_speaks_the_users_numbering():
    class Spy(oracles.Oracle):
        def decide(self, residual):
            self.seen, self.kept = (list(residual), residual.variables()), residual
            return oracles.Satisfiable([10**9])

    spy = Spy()
    assert dpll.solve([[10**9, 5, -(10**6)], [10**6]], oracles=[spy]).value(10**9)
    assert spy.seen == ([[10**9, 5]], [5, 10**9])
    with pytest.raises(oracles.OracleError, match="only during"):
        spy.kept.variables()


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize(
    ("verdict", "cause"),
    [
        (oracles.Satisfiable([1, 2, 3, 10]), r"leaves the clause \[-1, -2, -3\] unsatisfied"),
        (oracles.Satisfiable([1, -1]), "both"),
        (oracles.Satisfiable(["1"]), "bad literal"),
        (oracles.Outside([(99, [1])]), "not the id"),
        (oracles.Outside([(-1, [1])]), "not the id"),
        (oracles.Outside([(0, [10])]), "witness"),
        (None, "returned None"),
    ],
)
def test_a_false_verdict_is_an_error(search, verdict, cause):
    with pytest.raises(oracles.OracleError, match=cause):
        dpll.solve(HARD, search=search, oracles=[saying(verdict)])


def test_an_oracles_exception_reaches_the_caller():
    class Broken(oracles.Oracle):
        def decide(self, residual):
            raise KeyError("mine")

    with pytest.raises(KeyError, match="mine"):
        dpll.solve(HARD, oracles=[Broken()])


def test_built_in_oracles_can_be_copied_and_pickled():
    for oracle in (oracles.Horn(), oracles.BinSat(), oracles.RHSat()):
        for twin in (copy.deepcopy(oracle), pickle.loads(pickle.dumps(oracle))):
            assert dpll.solve([[-1, 2]], oracles=[twin]).stats.closed_by == {oracle.name: 1}


@pytest.mark.usefixtures("hurried")
@pytest.mark.parametrize("seed", [4, 40, 124])
def test_the_check_keeps_a_clause_that_was_learned_from_a_refutation_without_a_reason(seed):
    """That clause equals the conflict, the negation of the decisions, which the next collection deletes."""
    clauses = formulas.random_cnf(random.Random(seed), 18, 80, (3,))
    assert_right(dpll.solve(clauses, search="cdcl", oracles=[Refuter()], check=True), clauses)
