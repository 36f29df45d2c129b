"""Each strategy of `minimize` alone and all together, against brute force; and what a user sees on the way."""

import pickle
import random
import subprocess
import sys
import threading
from fractions import Fraction
from random import Random

import pytest

import dpll
from dpll.incremental.minimising.branch_and_bound import BranchAndBound
from dpll.incremental.minimising.cores import CoreSearch
from dpll.incremental.minimising.improvement import LocalSearch, NeighbourhoodSearch, Tightening
from dpll.tasks.optimisation.turns import Turns
from tests.support import stated
from tests.support.optimising import AT_ONCE, cost_of, knapsack, only, random_problem
from tests.support.searches import hurrying, tuned

TRIALS = 150 if dpll.COMPILED else 5
ALL = (CoreSearch, Tightening, LocalSearch, NeighbourhoodSearch, BranchAndBound)


def assert_optimal(best, parts, variables, costs, assumptions=()):
    models = [model for model in stated.models_of(parts, variables) if set(assumptions) <= set(model)]
    assert best.satisfiable is bool(models)
    if models:
        assert best.model in models
        assert best.lower_bound == best.cost == cost_of(best.model, costs) == min(cost_of(m, costs) for m in models)
    else:
        assert not any(set(best.core) <= set(model) for model in stated.models_of(parts, variables))


@pytest.mark.parametrize(
    ("kinds", "options"),
    [
        ((Tightening,), {}),
        ((Tightening, LocalSearch, NeighbourhoodSearch), {}),
        ((BranchAndBound,), {}),
        ((BranchAndBound,), {"check": True}),
        (ALL, {}),
        (ALL, {"check": True}),
        (ALL, {"jobs": 2}),
    ],
)
def test_each_way_proves_the_optimum(kinds, options):
    for seed in range(TRIALS):
        random = Random(seed)
        parts, costs = random_problem(random, 9)
        assumptions = stated.random_literals(random, 9, random.choice((0, 0, 2)))
        with hurrying(**AT_ONCE, **random.choice(list(stated.FORMS.values()))), only(*kinds):
            solver = dpll.Solver(dpll.Formula([], variables=9), seed=seed, **options)
            for part in parts:
                solver.push() if random.random() < 0.2 else None
                stated.add(solver, part)
            solver.propagate() if random.random() < 0.3 else None  # This encodes the constraints.
            assert_optimal(solver.minimize(costs, assumptions=assumptions), parts, 9, costs, assumptions)


def test_independent_parts_are_solved_apart():
    for seed in range(TRIALS // 3 + 1):
        random, solver, costs, expected, parts = Random(seed), dpll.Solver(check=seed % 2 == 1), {}, 0, []
        with tuned(least_split=0):
            for shift in range(0, 6 * random.choice((3, 20)), 6):
                some, prices = random_problem(random, 6)
                if models := stated.models_of(some, 6):
                    solver.add_clauses(stated.formula_of(some, 6), shift=shift)
                    costs |= {x + shift if x > 0 else x - shift: price for x, price in prices.items()}
                    expected += min(cost_of(model, prices) for model in models)
                    parts.append((shift, models))
            best = solver.minimize(costs)
        assert best.lower_bound == best.cost == expected == cost_of(best.model, costs)
        for shift, models in parts:
            assert [x - shift if x > 0 else x + shift for x in best.model[shift : shift + 6]] in models


def triples(count):
    return dpll.Solver([[i, i + 1, i + 2] for i in range(1, 3 * count, 3)]), {
        i + 1: 1 + i % 7 for i in range(3 * count)
    }


def one_of(count, sign):
    solver = dpll.Solver()
    solver.add_exactly(1, range(1, count + 1))
    return solver, {x: sign * (1 + x * 7919 % count) for x in range(1, count + 1)}


@pytest.mark.parametrize("make", [triples, lambda count: one_of(count, -1), lambda count: one_of(count, 1)])
def test_steps_grow_about_linearly(make):
    size = 400 if dpll.COMPILED else 70
    small, large = (solver.minimize(costs) for solver, costs in map(make, (size, 8 * size)))
    assert small.optimal and large.optimal
    assert large.stats.steps <= 16 * small.stats.steps


@pytest.mark.parametrize("kind", [LocalSearch, NeighbourhoodSearch])
def test_the_incomplete_strategies_come_close_on_a_knapsack(kind, monkeypatch):
    take_one = Turns.take_one

    def for_some_steps(turns):
        return solver.interrupt() if turns.elapsed > 2_000_000 else None, take_one(turns)

    monkeypatch.setattr(Turns, "take_one", for_some_steps)
    with tuned(**AT_ONCE, **stated.AS_ROWS), only(kind):
        solver, costs, optimum = knapsack(Random(1), 40)
        assert optimum <= solver.minimize(costs).cost <= 0.98 * optimum


def test_local_search_pays_for_soft_clauses_themselves():
    random = Random(3)
    planted = set(stated.random_literals(Random(0), 60, 60))
    clauses = (stated.random_literals(random, 60, 3) for _ in range(280))
    soft = [(clause, random.randint(1, 9)) for clause in clauses if not planted.isdisjoint(clause)]
    with tuned(**AT_ONCE), only(LocalSearch):
        best = dpll.Solver().minimize({}, soft=soft)
    assert (best.cost, best.violated) == (0, [])
    assert best.stats.steps < 1_000_000


def test_soft_clauses_against_brute_force():
    for seed in range(TRIALS):
        random = Random(seed)
        parts, costs = random_problem(random, 7)
        weights = [random.randint(-2, 9), Fraction(random.randint(0, 9), 4)]
        soft = [(stated.random_literals(random, 7, random.randint(0, 4)), random.choice(weights)) for _ in range(8)]

        def total(model, costs=costs, soft=soft):
            return cost_of(model, costs) + sum(weight for clause, weight in soft if set(model).isdisjoint(clause))

        with tuned(**AT_ONCE if seed % 3 else {}):
            solver = dpll.Solver(stated.formula_of(parts, 7), check=seed % 2 == 0)
            best, models = solver.minimize(costs, soft=iter(soft)), stated.models_of(parts, 7)
        assert best.cost == min(map(total, models), default=None)
        assert best.violated == (best.model and [i for i, (c, _) in enumerate(soft) if set(best.model).isdisjoint(c)])
        assert (solver.variables, solver.count()) == (7, len(models))
        assert pickle.loads(pickle.dumps(best)).violated == best.violated


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_improvement_is_announced_and_has_no_needless_literal(jobs):
    for seed in range(TRIALS // 3):
        (parts, costs), seen = random_problem(Random(seed), 9, has_xors=False), []
        with tuned(**AT_ONCE):
            solver = dpll.Solver(stated.formula_of(parts, 9), jobs=jobs)
            best = solver.minimize(
                costs, on_improvement=lambda found, seen=seen: seen.append((found, threading.get_ident()))
            )
        models = stated.models_of(parts, 9)
        assert [found.cost for found, _ in seen] == sorted({found.cost for found, _ in seen}, reverse=True)
        assert [found.model for found, _ in seen[-1:]] == [best.model] * bool(models)
        for found, thread in seen:
            assert found.model in models and thread == threading.get_ident()
            assert found.lower_bound <= best.cost <= found.cost == cost_of(found.model, costs)
            flips = ([-x if x == literal else x for x in found.model] for literal in found.model)
            assert not any(cost_of(flip, costs) < found.cost and flip in models for flip in flips)


def test_a_stopped_call_drops_a_whole_chain_of_needless_literals(monkeypatch):
    solver = dpll.Solver([[1], *([x, -x - 1] for x in range(1, 50))])
    solver.prefer(range(1, 51))
    monkeypatch.setattr(CoreSearch, "try_without_costs", lambda _: solver.interrupt())
    assert solver.minimize(dict.fromkeys(range(1, 51), 1)).cost == 1


def test_a_gap_ends_the_search_early():
    with tuned(**AT_ONCE, **stated.AS_ROWS), only(BranchAndBound, LocalSearch):
        solver, costs, optimum = knapsack(Random(2), 40)
        rough, exact = solver.minimize(costs, gap=0.2), solver.minimize(costs)
    assert rough.lower_bound <= optimum == exact.cost <= rough.cost <= rough.lower_bound + 0.2 * abs(rough.cost)
    assert not rough.optimal and rough.stats.steps < exact.stats.steps


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_callback_may_stop_the_call_or_raise(jobs):
    solver, costs, optimum = knapsack(Random(2), 25, jobs=jobs)
    with tuned(**AT_ONCE):
        assert solver.minimize(costs, on_improvement=lambda _: solver.interrupt()).satisfiable
        with pytest.raises(RuntimeError, match="busy"):
            solver.minimize(costs, on_improvement=lambda found: found.cost == optimum and solver.solve())
        assert solver.minimize(costs).cost == optimum
    assert [thread for thread in threading.enumerate() if thread.name.startswith("dpll")] == []


def test_all_strategies_obey_a_propagator():
    class Withheld(dpll.Propagator):
        def check(self, model):
            return [clause for clause in withheld if set(model).isdisjoint(clause)][:1]

    for seed in range(TRIALS // 2):
        random = Random(seed)
        (parts, costs), withheld = random_problem(random, 9), [stated.random_literals(random, 9, 3) for _ in range(12)]
        with tuned(**AT_ONCE):
            solver = dpll.Solver(stated.formula_of(parts, 9), jobs=1 + seed % 2)
            solver.connect(Withheld())
            assert_optimal(solver.minimize(costs), parts + withheld, 9, costs)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"soft": [[1, 2]]}, r"soft\[0\] must be a pair"),
        ({"soft": {(1,): 2}}, "must list pairs"),
        ({"soft": [([1], 1), ([0], 1)]}, r"soft\[1\]"),
        ({"soft": [([9], 0.5)]}, r"weight of soft\[0\]"),
        ({"gap": -1}, "gap"),
        ({"gap": float("nan")}, "gap"),
        ({"gap": "1%"}, "gap"),
        ({"on_improvement": 3}, "on_improvement"),
    ],
)
def test_a_bad_argument_is_refused_and_changes_nothing(arguments, cause):
    solver = dpll.Solver([[1]])
    with pytest.raises((TypeError, ValueError), match=cause):
        solver.minimize({5: 1}, **arguments)
    assert solver.variables == 1


def test_an_easy_call_does_not_import_the_simplex_solver():
    script = "s = dpll.Solver(); s.add_at_least(5, range(1, 12)); s.solve(); s.minimize({x: x for x in range(1, 12)})"
    printed = subprocess.check_output(
        [sys.executable, "-c", f"import dpll, sys; {script}; print(*sys.modules)"], text=True
    )
    assert "dpll.incremental.minimize" in printed and "highspy" not in printed


def test_a_model_from_any_copy_pickles():
    """The searches add variables of their own, which the solver's numbering does not know."""
    weights = [Random(x).randint(1, 999) for x in range(25)]
    solver = dpll.Solver([[4, 1], [1, 3, 2]])
    solver.add_at_most(3800, range(5, 30), weights)
    for tuning in {}, AT_ONCE, {"least_split": 0}:
        with tuned(**tuning):
            best = solver.copy().minimize({3: 1, 4: 1, 5: -711, 6: -286})
        assert pickle.loads(pickle.dumps(best)).model == best.model


def test_a_costly_literal_is_dropped_even_if_that_mends_a_soft_clause():
    solver = dpll.Solver()
    solver.prefer([1, 2])
    best = solver.minimize({1: 3, 2: 0}, soft=[([-2, -1], 5)], gap=1)
    assert (best.model, best.cost, best.violated) == ([-1, 2], 0, [])


@pytest.mark.parametrize("weight", [-1, 0])
def test_a_costly_literal_is_dropped_even_if_that_breaks_a_soft_clause_without_a_cost(weight):
    solver = dpll.Solver([[-2, 4]])
    solver.prefer([-1, -2, -3, -4])
    best = solver.minimize({-1: 2, -2: 1, 3: 1, 4: 5}, soft=[([-1, 4], weight)], gap=10)
    assert (best.model, best.cost, best.violated) == ([1, -2, -3, -4], 1 + weight, [0])


@pytest.mark.parametrize("check", [False, True])
def test_the_condition_of_a_sum_in_a_frame_keeps_no_costly_literal(check):
    solver = dpll.Solver(check=check)
    solver.push()
    solver.add_at_least(2, [1, 2, 3], when=4)
    solver.add_at_most(1, [1, 2, 3], when=5)
    solver.prefer([1, 2, 3, -4, -5])
    assert solver.minimize({-4: 17, -5: 3, 6: 1}, gap=1).cost == 3


@pytest.mark.skipif(not dpll.COMPILED, reason="needs compiled speed")
def test_a_sum_beyond_64_bits_still_bounds_the_cost():
    rng = random.Random(1)
    sizes, values = [rng.randint(10, 99) for _ in range(40)], [rng.randint(10, 999) for _ in range(40)]
    most = [0] * (sum(sizes) // 2 + 1)
    for size, value in zip(sizes, values, strict=True):
        most = [max(best, most[room - size] + value if room >= size else 0) for room, best in enumerate(most)]
    solver, weights = dpll.Solver(), [size * 10**17 + rng.randrange(10**9) for size in sizes]
    solver.add_at_most(len(most) * 10**17 - 10**16, range(1, 41), weights)
    best = solver.minimize({x: -value for x, value in enumerate(values, 1)}, time_limit=60)
    assert (best.cost, best.optimal) == (-most[-1], True) and best.stats.steps < 1e9


def test_a_sum_that_always_holds_keeps_no_costly_literal():
    solver = dpll.Solver()
    solver.add_at_most(3, [-1, -1, -2], weights=[3, 4, 2], when=1)
    solver.prefer([-1, -2])
    assert solver.minimize({1: -5, 2: -1}, gap=0.5).cost == -6
