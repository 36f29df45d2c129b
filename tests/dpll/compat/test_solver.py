import pytest
from pysat import solvers
from pysat.examples import musx, rc2
from pysat.formula import WCNF

from dpll.compat import Solver
from tests.support import formulas
from tests.support.reference import all_models, pysat_says, units
from tests.support.searches import after_a_moment, proof_holds


def weighted(rng):
    problem = WCNF()
    problem.extend(formulas.random_cnf(rng, 14, 20))
    for clause in formulas.random_cnf(rng, 14, 45, (1, 2)):
        problem.append(clause, weight=rng.randint(1, 9))
    return problem


@pytest.mark.parametrize("options", [{}, {"adapt": True, "exhaust": True, "minz": True, "trim": 2}])
def test_rc2_finds_the_same_optimum_on_it(options, monkeypatch):
    for rng in formulas.trials(40):
        problem = weighted(rng)
        costs = []
        for back_end in (solvers.Solver, Solver):
            monkeypatch.setattr(rc2, "Solver", back_end)
            with rc2.RC2(problem.copy(), **options) as maxsat:
                assert type(maxsat.oracle) is back_end
                model = set(maxsat.compute())
                costs.append(maxsat.cost)
        assert all(model & set(clause) for clause in problem.hard)
        lost = sum(weight for clause, weight in zip(problem.soft, problem.wght, strict=True) if not model & set(clause))
        assert costs == [lost, lost]


def test_musx_finds_a_minimal_core_on_it(monkeypatch):
    monkeypatch.setattr(musx, "Solver", Solver)
    for rng in formulas.trials(30):
        clauses = formulas.random_cnf(rng, 8, 80)
        problem = WCNF()
        problem.extend(clauses, weights=[1] * len(clauses))
        with musx.MUSX(problem, verbosity=0) as extractor:
            assert type(extractor.oracle) is Solver
            core = [clauses[number - 1] for number in extractor.compute()]
        assert not pysat_says(core)
        assert all(pysat_says(core[:i] + core[i + 1 :]) for i in range(len(core)))


def test_the_same_calls_give_the_same_answers():
    def transcript(kind):
        with kind(name="m22", bootstrap_with=[[1, 2], [-1, 3], [-3, 4], [5]]) as solver:
            said = [solver.get_status(), solver.get_model(), solver.get_core(), solver.nof_vars()]
            said += [solver.propagate([-2]), solver.propagate([5]), solver.propagate([-5])]
            said += [solver.solve([-2]), solver.get_model(), solver.get_core(), solver.get_status()]
            said += [solver.solve([-5]), solver.get_model(), solver.get_core(), solver.supports_atmost()]
            said += [solver.add_clause([2]), solver.add_clause([-5], no_return=False)]
            return [*said, solver.solve([1]), solver.get_core(), sorted(solver.accum_stats())]

    assert transcript(Solver) == transcript(solvers.Solver)


def test_enum_models():
    clauses = [[1, 2, 3], [-1, -2]]
    assert sorted(Solver(bootstrap_with=clauses).enum_models()) == sorted(all_models(clauses))
    assert list(Solver(bootstrap_with=[]).enum_models()) == [[]]


@pytest.mark.parametrize("budget", ["conf_budget", "prop_budget", "dec_budget"])
def test_budgets_bind_only_the_limited_call(budget):
    solver = Solver(bootstrap_with=formulas.pigeons(6))
    getattr(solver, budget)(10)
    assert (solver.solve_limited(), solver.get_status(), solver.get_core()) == (None, None, None)
    assert solver.solve() is False


def test_an_interruption_lasts_until_it_is_cleared():
    solver = Solver(bootstrap_with=[[*clause, 999] for clause in formulas.pigeons(15)])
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
