"""The CPMpy back end, against brute force over CPMpy's own evaluation of each constraint."""

from itertools import product
from random import Random

import pytest

cp = pytest.importorskip("cpmpy")

from cpmpy.solvers.solver_interface import ExitStatus  # noqa: E402

from dpll.compat.cpmpy import CPM_dpll  # noqa: E402


def random_constraint(random, x, b):
    i, j, k = random.sample(range(3), 3)
    return random.choice(
        [
            cp.AllDifferent(x),
            x[i] + 2 * x[j] - 3 * b[k] <= random.randint(-1, 4),
            b[i].implies(x[j] != x[k]),
            cp.Xor([b[i], ~b[j], b[k]]),
            b[i] == (x[j] * x[k] > 1),
            cp.max(x) - cp.min(x) == random.randint(0, 3),
            cp.cpm_array([2, 0, 1, -1])[x[i] + 1] == x[j],
            ~b[i] | (cp.sum(b) == x[k]),
        ]
    )


def solutions(variables, constraints, objective):
    found = {}
    for values in product(*(range(each.lb, each.ub + 1) for each in variables)):
        for variable, value in zip(variables, values, strict=True):
            variable._value = bool(value) if variable.is_bool() else value
        if all(constraint.value() for constraint in constraints):
            found[values] = objective.value()
    return found


@pytest.mark.parametrize("seed", range(12))
def test_models_optima_and_cores_are_those_of_brute_force(seed):
    random = Random(seed)
    x, b = cp.intvar(-1, 2, shape=3), cp.boolvar(shape=3)
    constraints = [random_constraint(random, x, b) for _ in range(3)]
    objective = cp.sum(random.randint(-4, 4) * each for each in [*x, *b]) + abs(x[0] - x[1]) + 7
    expected = solutions([*x, *b], constraints, objective)
    solver = CPM_dpll(cp.Model(constraints))
    assumed = [b[0], ~b[1], b[2]]
    if not solver.solve(assumptions=assumed):
        core = {assumed_one.name for assumed_one in solver.get_core()}
        wanted = [(3 + i, int(i != 1)) for i, each in enumerate(assumed) if each.name in core]
        assert not any(all(values[at] == value for at, value in wanted) for values in expected)
    for goal, best in (solver.minimize, min), (solver.maximize, max):
        goal(objective)
        assert solver.solve() == bool(expected)
        assert solver.objective_value() == best(expected.values(), default=None)
        assert solver.status().exitstatus == (ExitStatus.OPTIMAL if expected else ExitStatus.UNSATISFIABLE)
        assert not expected or (*x.value(), *b.value()) in expected


def test_hints_are_followed_and_a_missing_core_is_named():
    x, b = cp.intvar(0, 9, shape=2), cp.boolvar()
    solver = CPM_dpll(cp.Model(x[0] + x[1] >= 3 * b))
    solver.solution_hint([x, b], [[7, 4], True])
    assert (solver.solve(), x.value().tolist(), b.value()) == (True, [7, 4], True)
    with pytest.raises(ValueError, match="no model"):
        solver.get_core()


@pytest.mark.parametrize("encoding", ["direct", "order", "binary"])
def test_an_integer_with_one_value(encoding):
    for wanted in (3, 4):
        solver, three, flag = CPM_dpll(), cp.intvar(3, 3), cp.boolvar()
        solver.encoding = encoding
        solver += [flag == (three == wanted), three >= 3]
        assert (solver.solve(), three.value(), flag.value()) == (True, 3, wanted == 3)
        solver += three == wanted
        assert solver.solve() is (wanted == 3)
