"""Local search with weighted clauses, and the long walk that takes turns with clause learning."""

import random

import pytest

import dpll
from dpll.search.local.weighting import ClauseWeighting
from tests.support import formulas
from tests.support.reference import assert_right, satisfies, units
from tests.support.searches import counting_techniques, hurrying, tuned

compiled_only = pytest.mark.skipif(not dpll.COMPILED, reason="needs compiled speed")


def van_der_waerden(size=175, short=3, long=14):
    """Two colours for the numbers, without a short progression in the first or a long one in the second."""
    return [
        [sign * (start + step * i) for i in range(length)]
        for sign, length in ((-1, short), (1, long))
        for step in range(1, size)
        for start in range(1, size + 1 - step * (length - 1))
    ]


@compiled_only
@pytest.mark.parametrize("assumptions", [[], [-1, -2, -90]])
def test_the_long_walk_finds_models_sooner_than_learning(assumptions):
    clauses, steps = van_der_waerden(), []
    for share in (1, 0):
        with tuned(walking=0, long_walking=share), counting_techniques() as counts:
            options = {"assumptions": assumptions, "symmetry": False, "conflict_limit": 25_000}
            results = [dpll.solve(clauses, seed=seed, **options) for seed in range(4)]
        models = [result.model for result in results if result.satisfiable]
        assert all(satisfies(model, clauses + units(assumptions)) for model in models)
        assert counts["models by walking"] <= len(models)  # The search follows the first model that it is given.
        steps.append(sum(result.stats.steps for result in results))
    assert 2 * steps[0] < steps[1]


@compiled_only
def test_each_call_of_a_solver_walks_on_the_clauses_that_it_has_then():
    """The first call has no model, so its walk is under way when the frame goes."""
    clauses = van_der_waerden()
    with tuned(walking=0, long_walking=3), counting_techniques() as counts:
        solver = dpll.Solver(clauses)
        solver.push()
        solver.add_clauses(van_der_waerden(190))
        assert solver.solve(conflict_limit=2500).satisfiable is None
        solver.pop()
        assert satisfies(solver.solve().model, clauses)
    assert counts["models by walking"] == 1


@compiled_only
def test_the_share_of_a_walk_without_a_model_shrinks():
    clauses = formulas.random_cnf(random.Random(1), 450, 2000)

    def extra_share(conflicts):
        steps = []
        for hope in (0, 1.2):
            with tuned(hopeful_walking=hope, walk_patience=1e6):
                options = {"search": "cdcl", "oracles": [], "conflict_limit": conflicts}
                steps.append(dpll.solve(clauses, **options).stats.steps)
        return steps[1] / steps[0] - 1

    assert 0 < 2 * extra_share(60_000) < extra_share(4000) < 0.5


@compiled_only
def test_a_walk_whose_minima_are_all_alike_earns_nothing():
    """Each assignment leaves a pigeon without a hole, so one false clause is as near to a model as a walk gets."""
    options, steps = {"oracles": [], "symmetry": False, "conflict_limit": 20_000}, []
    for hope in (0, 1.2):
        with tuned(hopeful_walking=hope):
            steps.append(dpll.solve(formulas.pigeons(12), **options).stats.steps)
    assert steps[0] < steps[1] < 1.02 * steps[0]


def test_walks_keep_the_answers_of_a_solver_with_frames_and_assumptions():
    with hurrying(least_walk_delay=0, hopeful_walking=20), counting_techniques() as counts:
        for rng in formulas.trials(150):
            clauses, more = formulas.random_cnf(rng, 40, 150), formulas.random_cnf(rng, 45, 25)
            solver = dpll.Solver(clauses, search="cdcl", oracles=[])
            for has_more in (False, True, False):
                assumptions = formulas.random_literals(rng, 40, rng.randint(0, 3))
                solver.push()
                solver.add_clauses(more * has_more)
                assert_right(solver.solve(assumptions=assumptions), clauses + more * has_more, assumptions)
                solver.pop()
    assert counts["models by walking"] > 20 or not dpll.COMPILED


@pytest.mark.skipif(dpll.COMPILED, reason="reads fields that compiled code hides")
def test_gains_and_false_clauses_are_as_defined(monkeypatch):
    run, checked = ClauseWeighting.run, []

    def run_and_check(self, phases, budget):
        is_model, walk = run(self, phases, 20_000), self.walk
        clauses = [walk.clauses.clause(index) for index in range(walk.clauses.count)]

        def false_after(flipped):
            true = {2 * x + (sign ^ (x == flipped)) for x, sign in enumerate(walk.signs.tobytes())}
            return [index for index, clause in enumerate(clauses) if true.isdisjoint(clause)]

        def cost(flipped):
            return sum(self.weights.data[index] for index in false_after(flipped))

        gains = [cost(0) - cost(variable) for variable in range(phases.size)]
        assert (list(self.gains.data[: phases.size]), sorted(walk.broken.tolist())) == (gains, false_after(0))
        assert {variable for variable, gain in enumerate(gains) if gain > 0} <= set(self.candidates.tolist())
        best = {2 * variable + (phases.data[variable] <= 0) for variable in range(phases.size)}
        assert sum(best.isdisjoint(clause) for clause in clauses) == walk.fewest
        checked.append(max(self.weights.tolist(), default=0))
        return is_model

    monkeypatch.setattr(ClauseWeighting, "run", run_and_check)
    with tuned(least_walk_delay=0, walk_delay=0):
        dpll.solve(formulas.random_cnf(random.Random(1), 40, 200), search="cdcl", oracles=[], conflict_limit=8)
    assert len(set(checked)) > 1
