"""Under "auto" a user's oracle has a budget, and the statistics count what each oracle has done."""

import random

import pytest

import dpll
import oracles
from dpll.solving.options import SEARCHES, SolverOptions
from examples.dual_horn import DualHorn
from examples.handshakes import Handshakes, pairing
from tests.support import formulas
from tests.support.reference import assert_right
from tests.support.searches import tuned

CONFLICTS = 6000 if dpll.COMPILED else 30


class Reader(oracles.Oracle):
    """It reads everything, and never helps."""

    name = "reader"

    def __init__(self):
        self.sizes = []

    def decide(self, residual):
        self.sizes.append(len(residual.variables()))
        return oracles.Outside()


def hard():
    """The clauses of two and four literals keep look-ahead away."""
    rng = random.Random(1)
    return formulas.random_cnf(rng, 400, 1500) + formulas.random_cnf(rng, 400, 400, (4, 4, 4, 4, 4, 2))


def test_an_oracle_that_never_helps_gets_a_small_share_and_changes_nothing():
    reader = Reader()
    stats = dpll.solve(hard(), oracles=[reader], conflict_limit=CONFLICTS).stats
    plain = dpll.solve(hard(), oracles=[], conflict_limit=CONFLICTS).stats
    assert (stats.search, stats.conflicts, stats.calls["reader"]) == ("cdcl", CONFLICTS, len(reader.sizes))
    assert stats.oracle_steps["reader"] < plain.steps / 20 + 500_000
    assert (stats.nodes, stats.propagations) == (plain.nodes, plain.propagations)
    assert stats.steps >= plain.steps + stats.oracle_steps["reader"]
    assert len(reader.sizes) > 2 or not dpll.COMPILED


class Trivial(oracles.Oracle):
    """It implies each variable from 500 on that two clauses force, after reading everything."""

    name = "trivial"
    sees_gate = False

    def decide(self, residual):
        self.sees_gate = 450 in residual.variables()
        for variable in residual.variables():
            if variable >= 500 and variable % 2 == 0 and (cited := residual.containing(variable)):
                return oracles.Implied([variable], [clause for clause, _ in cited])
        return oracles.Outside()


def forced(count):
    return [[x, sign * (x + 1)] for x in range(500, 500 + 2 * count, 2) for sign in (1, -1)]


@pytest.mark.slow
@pytest.mark.parametrize(("lemmas", "is_kept"), [(0, False), (1, False), (30, True)])
def test_variables_are_eliminated_unless_it_helps_often(lemmas, is_kept):
    oracle = Trivial()
    gate = [[450, 451, 452], [-450, -451, -452], [451, 1, 2], [452, 3, 4]]
    with tuned(user_work=10**9):
        solver = dpll.Solver([*hard(), *gate, *forced(lemmas)], oracles=[oracle])
        solver.solve(conflict_limit=6000)  # The first search is what reads the tuning.
    assert any(solver.solve(conflict_limit=500).stats.calls["trivial"] for _ in range(40))
    assert oracle.sees_gate == is_kept


@pytest.mark.slow
def test_needless_lemmas_take_no_more_than_the_search():
    stats = dpll.solve(hard() + forced(2000), oracles=[Trivial()], conflict_limit=2000).stats
    assert stats.lemmas["trivial"] > 0
    assert stats.oracle_steps["trivial"] < stats.steps / 2 + 2 * SolverOptions.tuning.user_work


def test_a_named_search_asks_at_every_node():
    stats = dpll.solve(hard(), oracles=[Reader()], search="cdcl", conflict_limit=2).stats
    assert stats.calls["reader"] >= stats.nodes - 1 > 10


def test_it_is_charged_for_what_it_reads():
    def steps(read):
        oracle = oracles.Oracle()
        oracle.decide = lambda residual: (read(residual), oracles.Satisfiable(range(1, 3001)))[1]
        return dpll.solve([[i, i + 1, i + 2] for i in range(1, 3000, 3)], oracles=[oracle]).stats.oracle_steps["Oracle"]

    nothing, one, everything = map(steps, (id, lambda residual: residual.clause(0), list))
    assert everything - nothing == 1000 * (one - nothing) > 0


@pytest.mark.slow
def test_lemmas_earn_more_calls_and_a_run_repeats():
    """A decision switches on one of many odd pairings, so the oracle is needed again and again."""
    parts = formulas.disjoint(*[pairing(9)] * 12)
    switches = range(1001, 1013)
    clauses = [[*clause, -switches[(abs(clause[0]) - 1) // 36]] for clause in parts]
    solver = dpll.Solver(clauses, oracles=[Handshakes()])
    runs = [solver.solve(assumptions=[x if x == switch else -x for x in switches]) for switch in switches]
    assert [(run.satisfiable, run.stats.closed_by["handshakes"]) for run in runs] == [(False, 1)] * 12
    assert sum(run.stats.oracle_steps["handshakes"] for run in runs) > 5 * SolverOptions.tuning.user_credit
    first, second = (dpll.solve(hard(), oracles=[Handshakes()], conflict_limit=3000, seed=5).stats for _ in range(2))
    assert (first.steps, first.calls) == (second.steps, second.calls)


@pytest.mark.usefixtures("hurried")
def test_answers_stay_right_when_an_oracle_first_helps_after_simplification():
    class Late(DualHorn):
        def __init__(self, patience):
            self.patience = patience

        def decide(self, residual):
            self.patience -= 1
            return oracles.Outside() if self.patience > 0 else oracles.BinSat().decide(residual)

    for rng in formulas.trials(150, fewest=3):
        clauses = formulas.searched_cnf(rng)
        solver = dpll.Solver(clauses, oracles=[Late(rng.randint(2, 8))], check=rng.random() < 0.5)
        for _ in range(3):
            assumptions = formulas.random_literals(rng, 12, 2)
            assert_right(solver.solve(assumptions=assumptions), clauses, assumptions)


@pytest.mark.parametrize("search", SEARCHES)
def test_the_steps_of_the_oracles_are_a_part_of_all_steps(search):
    stats = dpll.solve(formulas.pigeons(4), search=search).stats
    assert stats.calls["matching"] >= stats.closed_by["matching"] == 1
    assert 0 < stats.oracle_steps["matching"] < sum(stats.oracle_steps.values()) < stats.steps


def test_a_witness_spares_a_call():
    class Once(oracles.Oracle):
        def decide(self, residual):
            return oracles.Outside([])

    stats = dpll.solve(formulas.pigeons(4), oracles=[Once()], search="dpll").stats
    assert (stats.calls, stats.nodes > 10) == ({"Once": 1}, True)
