"""Propagators, against the same constraints as clauses."""

import pytest

import dpll
from tests.support import formulas
from tests.support.reference import assert_right, least_cost, satisfies


class Checking(dpll.Propagator):
    def __init__(self, clauses):
        self.clauses = clauses

    def check(self, model):
        return [clause for clause in self.clauses if not satisfies(model, [clause])][:2]


class Propagating(Checking):
    last = ()

    def propagate(self, assigned):
        assert assigned[: len(self.last)] == list(self.last)
        self.last, true = list(assigned), set(assigned)
        return [c for c in self.clauses if true.isdisjoint(c) and sum(-x not in true for x in set(c)) <= 1]

    def backtrack(self, level):
        assert level < len(self.last)
        self.last = self.last[:level]


@pytest.mark.usefixtures("hurried")
@pytest.mark.parametrize("kind", [Checking, Propagating])
def test_lazy_clauses_give_the_same_answers_and_optima(kind):
    for rng in formulas.trials(150):
        clauses = formulas.random_cnf(rng, 24, rng.randint(40, 85), (2, 3, 3, 3, 4))
        cut = rng.randrange(len(clauses))
        solver = dpll.Solver(dpll.Formula(clauses[:cut], variables=24), search=rng.choice(["auto", "cdcl", "dpll"]))
        solver.connect(kind(clauses[cut:]), observe=range(1, 25))
        for _ in range(3):
            solver.push()
            assumptions = formulas.random_literals(rng, 24, 2)
            assert_right(solver.solve(assumptions=assumptions), clauses, assumptions)
            costs = {x: rng.randint(1, 9) for x in formulas.random_literals(rng, 24, 10)}
            assert solver.minimize(costs).cost == least_cost(clauses, costs)
            if rng.random() < 0.6:
                solver.pop()


@pytest.mark.parametrize("is_minimising", [False, True])
def test_a_clause_may_name_new_variables(is_minimising):
    class Extending(dpll.Propagator):
        def check(self, model):
            return [[-1, 5], [-5, 2]] if model[:2] == [1, -2] else []

    solver = dpll.Solver([[1], [2, -2]])
    solver.prefer([-2])
    solver.connect(Extending())
    result = solver.minimize({2: 1}) if is_minimising else solver.solve()
    assert (len(result.model), result.value(2), result.value(5)) == (5, True, True)


@pytest.mark.parametrize(
    ("check", "error", "cause"),
    [
        (lambda solver: [[1]], dpll.OracleError, "satisfies"),
        (lambda solver: [[0]], (TypeError, ValueError), "check"),
        (lambda solver: [-1], (TypeError, ValueError), "check"),
        (lambda solver: 1 / 0, ZeroDivisionError, "division"),
        (lambda solver: solver.add_clause([2]), RuntimeError, "call"),
        (lambda solver: solver.solve(), RuntimeError, "call"),
    ],
)
def test_a_faulty_propagator_leaves_the_solver_usable(check, error, cause):
    solver = dpll.Solver([[1], [-1, -2]])
    solver.connect(type("Faulty", (dpll.Propagator,), {"check": lambda *_: check(solver)})())
    for call in solver.solve, lambda: solver.minimize({1: 1}):
        with pytest.raises(error, match=cause):
            call()
    solver.disconnect()
    assert solver.solve().model == [1, -2]


@pytest.mark.parametrize("method", ["count", "models", "cubes", "backbone", "explain", "propagate", "copy"])
def test_a_method_that_cannot_obey_a_propagator_refuses(method):
    solver = dpll.Solver([[1, 2]])
    solver.connect(dpll.Propagator())
    with pytest.raises(RuntimeError, match="propagator"):
        getattr(solver, method)()


def propagator_of(**methods):
    return type("Custom", (dpll.Propagator,), {name: staticmethod(method) for name, method in methods.items()})()


def test_a_clause_that_the_model_satisfies_is_kept():
    answers = [[[1, -2]]]
    solver = dpll.Solver([[-1, -2, -3]])
    solver.connect(propagator_of(propagate=lambda _: answers.pop() if answers else None), observe=[1])
    assert solver.solve()
    assert not solver.solve(assumptions=[-1, 2])


@pytest.mark.parametrize("is_minimising", [False, True])
def test_without_observe_all_variables_are_observed_and_later_ones_too(is_minimising):
    solver = dpll.Solver()
    solver.connect(propagator_of(propagate=lambda assigned: [[-x] for x in assigned if x > 0 and x != 12]))
    assert solver.solve()
    dpll.Encoder(solver).exactly(1, range(1, 14))
    result = solver.minimize({12: 1}) if is_minimising else solver.solve()
    assert [x for x in result.model if x > 0] == [12]


@pytest.mark.parametrize("frames", [0, 1])
def test_a_repeated_clause_is_added_once_for_as_long_as_it_lives(frames):
    calls = iter(range(200))
    solver = dpll.Solver([[1], [2, 3, 4], [-2, -3, -4]])
    solver.connect(propagator_of(propagate=lambda _: next(calls) >= 0 and [[-1, 2]]), observe=[1, 3])
    for _ in range(2):
        if frames:
            solver.push()
        assert solver.solve(assumptions=[3]).model == solver.minimize({2: 1}, assumptions=[3]).model == [1, 2, 3, -4]
        assert "4 clauses" in repr(solver)
        if frames:
            solver.pop()


@pytest.mark.parametrize("method", ["check", "propagate"])
def test_an_endless_supply_of_clauses_ends_at_the_conflict_limit(method):
    solver, numbers = dpll.Solver([[1]]), iter(range(2, 100))
    solver.connect(propagator_of(**{method: lambda _: [[next(numbers)]]}))
    assert solver.solve(conflict_limit=20).satisfiable is None


def test_an_endless_iterator_of_clauses_is_interrupted_and_what_it_gave_stays():
    def check(_):
        yield [-2]
        solver.interrupt()
        yield from [[1, 2]] * 100
        raise AssertionError("the interruption was missed")

    solver = dpll.Solver([[1, 2]])
    solver.connect(propagator_of(check=check))
    assert solver.solve().satisfiable is None
    solver.disconnect()
    assert solver.backbone() == [1, -2]
