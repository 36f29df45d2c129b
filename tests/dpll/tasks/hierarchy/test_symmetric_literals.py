"""The recogniser finds the same level with symmetries as without, and in fewer steps."""

import pytest

import dpll
from dpll.search.symmetry.orbits import Orbits
from dpll.tasks.hierarchy import scheduler
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.problem import Base, Problem
from oracles.registry import BASES
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.symmetry import closed_under, random_permutation


def level_and_steps(clauses, base, is_symmetric):
    problem = Problem(dpll.Formula(clauses), Base(base), Limits().ticks())
    if not problem.propagate():
        return None, 0
    recogniser = Recogniser(problem.new_tree())
    if is_symmetric:
        orbits = Orbits(problem.root, base in scheduler.SIGNED_BASES, 10**7)
        orbits.run()
        recogniser.use_symmetries(orbits.generators)
    before = problem.ticks.total
    while not recogniser.run():
        pass
    return recogniser.level, problem.ticks.total - before


@pytest.mark.parametrize("base", BASES)
def test_the_level_stays(base):
    for rng in formulas.trials(400, fewest=2):
        variables = rng.randint(6, 11 if dpll.COMPILED else 7)
        permutations = [random_permutation(rng, variables)]
        seeds = formulas.random_cnf(rng, variables, rng.randint(2, 10), (3, 3, 4))
        clauses = [clause for seed in seeds for clause in closed_under(permutations, seed)]
        assert level_and_steps(clauses, base, True)[0] == level_and_steps(clauses, base, False)[0]


@pytest.mark.slow
def test_symmetries_spare_steps():
    plain, symmetric = (level_and_steps(formulas.pigeons(5), "renamable-horn", flag) for flag in (False, True))
    assert plain[0] == symmetric[0] == 4 and symmetric[1] < plain[1] / 3


@pytest.mark.slow
def test_the_scheduler_hands_them_over(monkeypatch):
    def steps():
        clauses = [[*clause, 100] for clause in formulas.pigeons(6)]  # The new literal hides the pigeonhole bound.
        report = dpll.classify([*clauses, [-100, 101], [-100, -101]], time_limit=None)
        assert report.level == 5
        return report.steps

    with_symmetries = steps()
    monkeypatch.setattr(scheduler, "SYMMETRY_DELAY", 10**9)
    assert with_symmetries < steps() / 2
