import _thread
import tracemalloc
from itertools import combinations, islice, pairwise, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Minisat22

import dpll
from dpll.tasks.enumeration.iterator import ModelIterator
from dpll.tasks.task import task_of
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.reference import all_models, units
from tests.support.searches import after_a_moment

projections = st.none() | st.lists(st.integers(1, 8), max_size=8)


def expanded(cubes, shown):
    """With repeats, if the cubes overlap."""
    return sorted(
        list(model)
        for cube in cubes
        for model in product(*([x for x in (v, -v) if -x not in cube] for v in sorted(set(shown))))
    )


@given(formulas.cnfs(most=14), projections, st.lists(formulas.literals(8), max_size=2))
def test_models_cubes_and_count_are_those_of_brute_force(clauses, project, assumptions):
    formula = dpll.Formula(clauses, variables=8)
    shown = range(1, 9) if project is None else project
    whole = all_models([*clauses, *units(assumptions)], range(1, 9))
    expected = sorted(map(list, {tuple(x for x in model if abs(x) in shown) for model in whole}))
    options = {"project": project, "assumptions": assumptions}
    solver = dpll.Solver(formula)
    assert sorted(dpll.models(formula, **options)) == sorted(solver.models(**options)) == expected
    assert expanded(dpll.cubes(formula, **options), shown) == expanded(solver.cubes(**options), shown) == expected
    assert dpll.count(formula, **options) == solver.count(**options) == len(expected)


def by_blocking(clauses, shown):
    found = []
    with Minisat22(bootstrap_with=[*clauses, *([v, -v] for v in shown)]) as solver:
        while solver.solve():
            found.append([x for x in solver.get_model() if abs(x) in shown])
            solver.add_clause([-x for x in found[-1]])
    return sorted(found)


def listed_with(patience, formula, shown):
    batcher = ModelIterator(task_of(formula, shown, ()), False, None, Limits()).batcher()
    found = []
    if batcher is not None:
        batcher.enumerator.check_interval = patience
        while batcher.run():
            found += batcher.lists()
    return sorted(found)


@pytest.mark.parametrize("patience", [0, 30, 10_000])
@pytest.mark.usefixtures("hurried")
def test_against_pysat_however_soon_the_consultant_is_asked(patience):
    for rng in formulas.trials(400):
        formula = dpll.Formula(rng.choice([formulas.borderline_cnf, formulas.searched_cnf])(rng))
        shown = rng.sample(range(1, formula.variables + 1), min(formula.variables, rng.randint(0, 10)))
        assert listed_with(patience, formula, shown) == by_blocking(list(formula), shown)


@pytest.mark.parametrize("hidden", [0, 3, 12])
@pytest.mark.usefixtures("hurried")
def test_following_the_consultant_loses_no_model(hidden):
    for rng in formulas.trials(200):
        clauses = formulas.random_cnf(rng, 24, rng.randint(85, 105), (3,))
        shown = rng.sample(range(1, 25), 24 - hidden)
        assert listed_with(0, dpll.Formula(clauses), shown) == by_blocking(clauses, shown)


def test_two_sat_with_equivalences_against_pysat():
    for rng in formulas.trials(400):
        clauses = formulas.random_cnf(rng, 12, rng.randint(4, 12), (2,))
        clauses += [[-x for x in clause] for clause in clauses if rng.random() < 0.4]
        shown = rng.sample(range(1, 13), rng.choice([12, 6]))
        assert sorted(dpll.models(clauses, project=shown)) == by_blocking(clauses, shown)


@pytest.mark.parametrize(("size", "solutions"), [(3, 0), (4, 2), (6, 4), pytest.param(10, 724, marks=pytest.mark.slow)])
def test_queens(size, solutions):
    found = list(dpll.models(formulas.queens(size)))
    assert len(found) == len(set(map(tuple, found))) == dpll.count(formulas.queens(size)) == solutions


def failing_late(k):
    """x_i → y_1 → … → y_k and x_i → ¬y_k: in another order each x_i would fail after k steps."""
    return [*formulas.chain(k + 1, 2 * k), *([-i, x] for i in range(1, k + 1) for x in (k + 1, -2 * k))]


def failing_within_classes(k):
    pairs = ([[-i, i + 1], [i, -i - 1], [-i, -i - 1], [-i, -2 * k - 1]] for i in range(1, 2 * k, 2))
    return [*(clause for pair in pairs for clause in pair), *([i, -i - 1] for i in range(2 * k + 1, 3 * k))]


@pytest.mark.parametrize("family", [failing_late, failing_within_classes, lambda k: formulas.chain(1, k), formulas.s2])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_delay_on_two_sat_is_linear(family, sign):
    for k in (100, 1000) if dpll.COMPILED else (100,):
        clauses = [[sign * x for x in clause] for clause in family(k)]
        steps = []
        for limit in range(1, 8):
            listing = ModelIterator(task_of(dpll.Formula(clauses), None, ()), True, limit, Limits())
            assert len(list(listing.lists())) == limit
            steps.append(listing.ticks.total)
        assert max(later - earlier for earlier, later in pairwise(steps)) <= 20 * 2 * len(clauses)
        assert steps[0] <= 50 * 2 * len(clauses)


@pytest.mark.slow
def test_a_hard_formula_with_one_model_costs_a_few_solves():
    hard = [[1, *(x + 1 if x > 0 else x - 1 for x in clause)] for clause in formulas.pigeons(7)]
    clauses = [*hard, *([-1, -x] for x in range(2, 58))]
    listing = ModelIterator(task_of(dpll.Formula(clauses), None, ()), False, None, Limits())
    assert len(list(listing.lists())) == 1
    assert listing.ticks.total <= 4 * dpll.solve(clauses, assumptions=[-1], search="cdcl", oracles=[]).stats.steps


def all_interval_series(size):
    """Permutations whose neighbours all differ by different amounts: holds[place, value], then gap[place, amount]."""
    holds = {key: i for i, key in enumerate(product(range(size), repeat=2), 1)}
    gap = {key: i for i, key in enumerate(product(range(size - 1), range(1, size)), len(holds) + 1)}
    lines = [
        [variable for key, variable in table.items() if key[axis] == index]
        for table, axis in product((holds, gap), (0, 1))
        for index in {key[axis] for key in table}
    ]
    steps = product(range(size - 1), permutations(range(size), 2))
    links = [[-holds[at, a], -holds[at + 1, b], gap[at, abs(a - b)]] for at, (a, b) in steps]
    return [*lines, *([-a, -b] for line in lines for a, b in combinations(line, 2)), *links]


@pytest.mark.slow
def test_listing_a_hard_formula_costs_far_less_than_refuting_it_with_all_models_blocked():
    clauses = all_interval_series(10)
    listing = ModelIterator(task_of(dpll.Formula(clauses), None, ()), False, None, Limits())
    blocking = [[-x for x in model if x > 0] for model in listing.lists()]
    refutation = dpll.solve(clauses + blocking, search="cdcl", oracles=[])
    assert (len(blocking), refutation.satisfiable) == (296, False)
    assert listing.ticks.total <= 0.4 * refutation.stats.steps


def test_the_first_of_2_to_the_100_comes_at_once_and_memory_stays_flat():
    models = dpll.models(dpll.Formula([[1, 2]], variables=100))
    assert len(next(models)) == 100
    tracemalloc.start()
    assert sum(1 for _ in islice(models, 20_000)) == 20_000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 500_000


def test_projections():
    formula = dpll.Formula([[1, 3]], variables=4, projection=[1])
    assert sorted(dpll.models(formula)) == sorted(dpll.Solver(formula).copy().models()) == [[-1], [1]]
    assert [dpll.count(formula, project=project) for project in (None, "all", "used", [], [3, 3, 9])] == [
        2,
        12,
        3,
        1,
        4,
    ]
    assert (list(dpll.models(formula, project=[])), list(dpll.models([[]], project=[]))) == ([[]], [])
    assert list(dpll.models([])) == [[]]
    assert list(dpll.models([[10**9]], project=[10**9, 7], assumptions=[-7])) == [[-7, 10**9]]
    assert [len(list(dpll.models(formula, limit=limit))) for limit in (0, 1, 5)] == [0, 1, 2]


@pytest.mark.parametrize("function", [dpll.models, dpll.cubes, dpll.count])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"project": "some"}, "used"),
        ({"project": [-1]}, "-1 is not"),
        ({"assumptions": [0]}, "0 is no"),
        ({}, "unused"),
    ],
)
def test_bad_arguments_are_refused_at_the_call(function, options, cause):
    with pytest.raises(ValueError, match=cause):
        function([[2**31 - 1]], **options)


def test_a_time_limit_raises():
    with pytest.raises(dpll.LimitReached):
        list(dpll.models(dpll.Formula([], variables=60), time_limit=0.01))
    with pytest.raises(dpll.LimitReached):
        list(dpll.cubes(formulas.too_hard(), time_limit=0.05))
    with pytest.raises(dpll.LimitReached):
        dpll.count(formulas.too_hard(), time_limit=0.05)


@pytest.mark.parametrize("work", [lambda solver: list(solver.models()), dpll.Solver.count])
def test_interrupts_leave_the_solver_usable(work):
    solver = dpll.Solver(formulas.too_hard())
    with after_a_moment(solver.interrupt), pytest.raises(dpll.LimitReached):
        work(solver)
    with after_a_moment(_thread.interrupt_main), pytest.raises(KeyboardInterrupt):
        work(solver)
    assert solver.count(assumptions=[-x for x in formulas.too_hard()[0]]) == 0


@pytest.mark.parametrize("change", [lambda solver: solver.add_clause([1]), dpll.Solver.new_variable, dpll.Solver.pop])
def test_changing_the_solver_under_an_iterator_raises(change):
    solver = dpll.Solver([[1, 2]])
    solver.push()
    solver.add_clause([2, 3])
    abandoned, models = solver.models(), solver.models()
    next(abandoned), next(models)
    assert (solver.solve().satisfiable, solver.count(assumptions=[9]), solver.variables) == (True, 5 * 32, 3)
    next(models)
    change(solver)
    with pytest.raises(RuntimeError, match="changed"):
        next(models)
    assert solver.count() == len(list(solver.models())) != 5
