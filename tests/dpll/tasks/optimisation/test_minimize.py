"""Optima, against brute force and RC2."""

import pytest
from scipy.optimize import linprog

import dpll
import oracles
from dpll.tasks.optimisation import oll
from dpll.tasks.optimisation.core_weights import CoreWeights
from oracles.runtime.limits import Limits
from oracles.types.formula import cnf_of
from tests.support import formulas
from tests.support.reference import all_models, least_cost, satisfies, units


def random_costs(rng, variables):
    largest = rng.choice([1, 5, 1000, 10**25])
    literals = [rng.choice([-1, 1, 1]) * rng.randint(1, variables) for _ in range(rng.randint(0, 2 * variables))]
    return {x: rng.randint(rng.choice([1, 1, -largest]), largest) for x in literals}


def cost_of(model, costs):
    return sum(costs.get(x, 0) for x in model)


def test_small_optima_against_brute_force():
    for rng in formulas.trials(200, fewest=10):
        clauses = [*formulas.random_cnf(rng, 8, rng.randint(0, 22), (2, 3, 3)), [8, -8]]
        solver = dpll.Solver(clauses)
        for _ in range(3):
            costs, assumptions = random_costs(rng, 8), formulas.random_literals(rng, 8, rng.randrange(3))
            best, models = (
                solver.minimize(costs, assumptions=assumptions),
                all_models(clauses + units(assumptions), range(1, 9)),
            )
            assert (best.satisfiable, best.optimal, solver.variables) == (bool(models), bool(models), 8)
            if models:
                assert satisfies(best.model, clauses + units(assumptions))
                assert best.cost == cost_of(best.model, costs) == min(cost_of(model, costs) for model in models)
            else:
                assert not all_models(clauses + units(best.core))
        assert solver.count() == len(all_models(clauses, range(1, 9)))


@pytest.mark.usefixtures("hurried")
@pytest.mark.parametrize("first_slice", [1, 5000])
def test_larger_optima_against_rc2(monkeypatch, first_slice):
    monkeypatch.setattr(oll, "FIRST_SLICE", first_slice)
    for rng in formulas.trials(60):
        covers = [[abs(x) for x in clause] for clause in formulas.random_cnf(rng, 30, 60, (2, 2, 3, 5))]
        clauses = covers + formulas.random_cnf(rng, 36, 40)
        costs = {v: rng.randint(1, rng.choice([1, 9, 200])) for v in range(1, 31)}
        best = dpll.Solver(clauses).minimize(costs)
        assert best.cost == least_cost(clauses, costs)
        assert best.cost is None or (satisfies(best.model, clauses) and cost_of(best.model, costs) == best.cost)


@pytest.mark.parametrize("is_ctrl_c", [False, True])
def test_a_stop_leaves_the_best_model_and_a_lower_bound(is_ctrl_c):
    clauses = [[v, v % 21 + 1] for v in range(1, 22)]
    solver = dpll.Solver(clauses)

    class StopsAtTheSecondModel(dpll.Propagator):
        models = 0

        def check(self, model):
            self.models += 1
            if self.models == 2 and is_ctrl_c:
                raise KeyboardInterrupt
            if self.models == 2:
                solver.interrupt()

    solver.connect(StopsAtTheSecondModel())
    costs = dict.fromkeys(range(1, 22), 1)
    best = solver.minimize(costs)
    assert (best.satisfiable, best.optimal, best.interrupted) == (True, False, is_ctrl_c)
    assert satisfies(best.model, clauses)
    assert best.lower_bound <= 11 <= best.cost == cost_of(best.model, costs)
    assert solver.minimize(costs).cost == 11


@pytest.mark.parametrize("costs", [[1, 2], {0: 1}, {1: 0.5}, {"a": 1}, {1: True}])
def test_a_bad_objective_is_refused(costs):
    with pytest.raises((TypeError, ValueError), match="cost"):
        dpll.Solver([[1]]).minimize(costs)


def test_the_weights_of_cores_come_close_to_the_linear_program():
    for rng in formulas.trials(10, fewest=1):
        sets = [rng.sample(range(20), rng.randint(3, 5)) for _ in range(30)]
        costs = [rng.uniform(0.1, 1.9) for _ in range(20)]
        clauses = cnf_of(dpll.Formula([[-1, 2, 3], [1, 2], *([x + 1 for x in each] for each in sets)])).normalized
        program = CoreWeights(Limits().ticks())
        program.take(clauses, [2 * v for v in range(1, 21)], costs)
        program.run()
        weighted = program.heaviest_first()
        assert all(sorted(core) in map(sorted, sets) for _, core in weighted)
        best = -linprog([-1] * 30, A_ub=[[x in each for each in sets] for x in range(20)], b_ub=costs).fun
        assert sum(weight for weight, _ in weighted) == pytest.approx(best, rel=0.03)


def test_a_users_oracle_and_preferences_are_not_ignored():
    class Spy(oracles.Oracle):
        asked = 0

        def decide(self, residual):
            self.asked += 1
            return oracles.Outside()

    spy = Spy()
    for preferred in (1, 2, 3):
        solver = dpll.Solver([[1, 2, 3], [-1, -2], [-1, -3], [-2, -3]], oracles=[spy])
        solver.prefer([preferred])
        assert solver.minimize({1: 5, 2: 5, 3: 5}).value(preferred)
    assert dpll.Solver([[1, 2, 3]], oracles=[spy]).minimize({1: 1}).cost == 0 < spy.asked


def test_a_limit_stops_the_set_up_with_a_true_bound():
    costs = {x: 1 - x % 3 for x in range(1, 30_001)}
    best = dpll.Solver().minimize(costs, time_limit=0)
    assert (best.satisfiable, best.lower_bound, best.stats.nodes) == (None, -10_000, 0)
