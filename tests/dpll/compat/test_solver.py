import random

import pytest
from pysat import solvers

from dpll.compat import Solver
from tests.support import formulas
from tests.support.reference import all_models, units
from tests.support.searches import after_a_moment, proof_holds
from tests.support.stated import models_of


def test_the_same_calls_give_the_same_answers():
    def transcript(kind):
        with kind(name="m22", bootstrap_with=[[1, 2], [-1, 3], [-3, 4], [5]]) as solver:
            said = [solver.get_status(), solver.get_model(), solver.get_core(), solver.nof_vars()]
            said += [solver.propagate([-2]), solver.propagate([5]), solver.propagate([-5])]
            said += [solver.solve([-2]), solver.get_model(), solver.get_core(), solver.get_status()]
            said += [solver.solve([-5]), solver.get_model(), solver.get_core()]
            said += [solver.add_clause([2]), solver.add_clause([-5], no_return=False)]
            return [*said, solver.solve([1]), solver.get_core(), sorted(solver.accum_stats())]

    assert transcript(Solver) == transcript(solvers.Solver)


def test_add_atmost_gives_minicards_models_and_takes_no_variable():
    def transcript(kind):
        with kind(name="minicard", bootstrap_with=[[1, 2, 3]]) as solver:
            solver.add_atmost([1, -2, 3, 4, 5, 6, 7, 8], 2)
            solver.add_clause([9, 10])
            trail = solver.propagate([1, 3])
            return solver.supports_atmost(), solver.nof_vars(), sorted(trail[1]), sorted(solver.enum_models())

    assert transcript(Solver) == transcript(solvers.Solver)


def test_enum_models():
    clauses = [[1, 2, 3], [-1, -2]]
    assert sorted(Solver(bootstrap_with=clauses).enum_models()) == sorted(all_models(clauses))
    assert list(Solver(bootstrap_with=[]).enum_models()) == [[]]


@pytest.mark.parametrize("budget", ["conf_budget", "prop_budget", "dec_budget"])
def test_budgets_bind_only_the_limited_call(budget):
    solver = Solver(bootstrap_with=formulas.random_cnf(random.Random(0), 90, 500))
    getattr(solver, budget)(10)
    assert (solver.solve_limited(), solver.get_status(), solver.get_core()) == (None, None, None)
    assert solver.solve() is False


def test_an_interruption_lasts_until_it_is_cleared():
    solver = Solver(bootstrap_with=[[*clause, 999] for clause in formulas.too_hard()])
    with after_a_moment(solver.interrupt):
        assert solver.solve_limited([-999], expect_interrupt=True) is None
    assert solver.solve_limited([999]) is None
    solver.clear_interrupt()
    assert solver.solve_limited([999]) is True


def test_a_proof():
    clauses = [[*clause, 99] for clause in formulas.pigeons(3)]
    solver = Solver(bootstrap_with=clauses, with_proof=True)
    assert solver.solve([-99]) is False
    assert proof_holds(clauses + units([-99]), "\n".join(solver.get_proof()))


def test_a_proof_has_no_new_variable():
    clauses = formulas.pigeons(5)
    solver = Solver(bootstrap_with=clauses, with_proof=True)
    assert solver.solve() is False
    lines = solver.get_proof()
    assert proof_holds(clauses, "\n".join(lines))
    assert max(abs(int(word)) for line in lines for word in line.split() if word != "d") <= solver.nof_vars()


def test_each_method_of_pysats_solver_exists():
    assert [name for name in vars(solvers.Solver) if not name.startswith("_") and not hasattr(Solver, name)] == []
    with pytest.raises(NotImplementedError, match="activities"):
        Solver().get_activities()


@pytest.mark.parametrize("value", [True, False])
@pytest.mark.parametrize("literals", [[], [1], [1, -2, 3], [1, 2, 1], [2, -2]])
def test_an_xor_clause_has_its_value(literals, value):
    solver = Solver(bootstrap_with=[[1, 2, 3, 4]])
    solver.add_xor_clause(literals, value)
    expected = [m for m in models_of([[1, 2, 3, 4]], 4) if sum(map(m.count, literals)) % 2 == value]
    assert sorted(solver.enum_models()) == sorted(expected)


@pytest.mark.parametrize(
    "misplaced",
    [
        lambda: Solver([[1], [-1]]),
        lambda: Solver(clauses=[[1], [-1]]),
        lambda: Solver().add_clause([1], [2]),
        lambda: Solver().solve_limited([1], [2]),
    ],
)
def test_clauses_in_the_place_of_an_option_raise(misplaced):
    with pytest.raises(TypeError, match="cannot be a list"):
        misplaced()


def test_false_phases_give_a_minimal_model():
    for rng in formulas.trials(100):
        clauses = [[abs(x) for x in clause] for clause in formulas.random_cnf(rng, 12, 20)]
        solver = Solver(bootstrap_with=clauses)
        solver.set_phases(range(-12, 0))
        assert solver.solve()
        true = {x for x in solver.get_model() if x > 0}
        assert all(any(true.intersection(clause) == {x} for clause in clauses) for x in true)


def test_propagate_lists_the_trail_in_minisats_order():
    clauses = [[-9, 4], [-4, 7], [-7, 2], [-2, -5, 3], [-8, 1], [-1, -2]]
    for assumptions in ([9], [5, 9], [9, 5], [9, 8], [-2, 4]):
        ours, theirs = (kind(bootstrap_with=clauses).propagate(assumptions) for kind in (Solver, solvers.Solver))
        assert ours == theirs


def test_the_proof_after_a_spent_budget_is_bounded_too():
    solver = Solver(bootstrap_with=formulas.too_hard(), with_proof=True)
    solver.conf_budget(10)
    assert solver.solve_limited() is None
    assert 0 < len(solver.get_proof()) < 100


def test_the_status_follows_minisats_through_new_clauses():
    def transcript(kind, rng):
        said = []
        with kind(name="m22") as solver:
            for _ in range(12):
                clause = formulas.random_literals(rng, 4, rng.choice([1, 2, 4]))
                if rng.random() < 0.7:
                    solver.add_clause(clause[:1] if rng.random() < 0.5 else [-abs(x) for x in clause])
                else:
                    said.append(solver.solve(clause))
                if rng.random() < 0.5:
                    said += [solver.get_status(), solver.get_model() is None, solver.propagate([])[0]]
        return said

    for seed in range(40):
        assert transcript(Solver, random.Random(seed)) == transcript(solvers.Solver, random.Random(seed))


def test_a_refutation_is_remembered():
    def transcript(kind):
        solver = kind(bootstrap_with=[[1, 2], [1, -2], [-1, 2], [-1, -2]])
        return solver.solve(), solver.propagate([3]), solver.add_clause([3], no_return=False)

    assert transcript(Solver) == transcript(solvers.Solver)


@pytest.mark.parametrize("kind", [list, iter])
def test_bounds_may_stand_among_clauses(kind):
    items = [[4], [[4, 5, 6], 1], [5, 6, 7]]
    ours, theirs = (each(name="minicard", bootstrap_with=kind(items)) for each in (Solver, solvers.Solver))
    assert sorted(ours.enum_models()) == sorted(theirs.enum_models())


def test_weights_may_be_a_mapping():
    solver = Solver()
    solver.add_atmost([1, 2], 10, {2: 20, 1: 10})
    assert sorted(solver.enum_models()) == [[-1, -2], [1, -2]]


def test_solve_lifts_the_budgets():
    solver = Solver(bootstrap_with=formulas.random_cnf(random.Random(0), 60, 330))
    solver.conf_budget(1)
    solver.solve([1, -1])
    assert solver.solve_limited() is False


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda: Solver(seed=1), "unexpected keyword"),
        (lambda: Solver().new(bootstrap_with=[[1]]), "still live"),
        (lambda: next(Solver(bootstrap_with=[[1]]).enum_models(projection=[-1])), "positive and distinct"),
    ],
)
def test_an_argument_that_cannot_be_honoured_is_refused(misuse, cause):
    with pytest.raises((TypeError, ValueError, RuntimeError), match=cause):
        misuse()
