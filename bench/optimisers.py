"""The peers that minimise a linear objective under sums, each on one thread, behind one signature.

Each returns whether it has proved its answer, and the true literals of its best model, if it has one. The time for
building its model counts against the limit.
"""

from collections.abc import Callable
from time import perf_counter
from typing import Any

import dpll
from bench.scheduling import Model, Sum

Outcome = tuple[bool, set[int] | None]
KINDS = {"<=": "at most", ">=": "at least", "=": "exactly"}


def by_dpll(model: Model, limit: float, seed: int) -> Outcome:
    deadline = perf_counter() + limit
    constraints = [
        dpll.Constraint(KINDS[relation], literals, bound, None if set(weights) == {1} else weights)
        for literals, weights, relation, bound in model.sums
    ]
    formula = dpll.Formula(model.clauses, variables=model.variables, constraints=constraints)
    if model.costs:
        best = dpll.Solver(formula, seed=seed).minimize(model.costs, time_limit=max(deadline - perf_counter(), 0))
        return best.optimal or best.satisfiable is False, None if best.model is None else set(best.model)
    result = dpll.solve(formula, seed=seed, time_limit=max(deadline - perf_counter(), 0))
    return result.satisfiable is not None, None if result.model is None else set(result.model)


def over_variables(literals: list[int], weights: list[int]) -> tuple[dict[int, int], int]:
    """A sum of literals as the coefficient of each variable, and a constant."""
    coefficients: dict[int, int] = {}
    for literal, weight in zip(literals, weights, strict=True):
        coefficients[abs(literal)] = coefficients.get(abs(literal), 0) + (weight if literal > 0 else -weight)
    return coefficients, sum(weight for literal, weight in zip(literals, weights, strict=True) if literal < 0)


def all_sums(model: Model) -> list[Sum]:
    return [*model.sums, *((clause, [1] * len(clause), ">=", 1) for clause in model.clauses)]


def literals_of(model: Model, is_true: Callable[[int], object]) -> set[int]:
    return {x if is_true(x) else -x for x in range(1, model.variables + 1)}


def compared(total: Any, relation: str, bound: int) -> Any:
    return total <= bound if relation == "<=" else total >= bound if relation == ">=" else total == bound


def by_cp_sat(model: Model, limit: float, seed: int) -> Outcome:
    from ortools.sat.python import cp_model

    deadline, problem, solver = perf_counter() + limit, cp_model.CpModel(), cp_model.CpSolver()
    variables = [problem.new_bool_var("") for _ in range(model.variables + 1)]
    variables += [~variable for variable in reversed(variables[1:])]

    def total(literals: list[int], weights: list[int]) -> Any:
        return cp_model.LinearExpr.weighted_sum([variables[x] for x in literals], weights)

    for clause in model.clauses:
        problem.add_bool_or([variables[x] for x in clause])
    try:
        for literals, weights, relation, bound in model.sums:
            problem.add(compared(total(literals, weights), relation, bound))
        if model.costs:
            problem.minimize(total(list(model.costs), list(model.costs.values())))
    except (TypeError, RuntimeError, ArithmeticError):  # It takes no number beyond 64 bits.
        return False, None
    solver.parameters.num_workers, solver.parameters.linearization_level, solver.parameters.random_seed = 1, 2, seed
    solver.parameters.max_time_in_seconds = max(deadline - perf_counter(), 0.01)
    status = solver.solve(problem)
    has_model = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    true = literals_of(model, lambda x: solver.value(variables[x])) if has_model else None
    return status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), true


def by_scip(model: Model, limit: float, seed: int) -> Outcome:
    import pyscipopt

    deadline, solver = perf_counter() + limit, pyscipopt.Model()
    solver.hideOutput()
    variables = [solver.addVar(vtype="B") for _ in range(model.variables + 1)]

    def total(literals: list[int], weights: list[int]) -> Any:
        coefficients, constant = over_variables(literals, weights)
        return pyscipopt.quicksum(weight * variables[x] for x, weight in coefficients.items()) + constant

    try:
        for literals, weights, relation, bound in all_sums(model):
            solver.addCons(compared(total(literals, weights), relation, bound))
        solver.setObjective(total(list(model.costs), list(model.costs.values())))
    except Exception:  # This is what it raises for a number that it takes to be infinite.
        return False, None
    solver.setParams({"limits/time": max(deadline - perf_counter(), 0.01), "randomization/randomseedshift": seed})
    solver.optimize()
    true = literals_of(model, lambda x: solver.getVal(variables[x]) > 0.5) if solver.getNSols() else None
    return solver.getStatus() in ("optimal", "infeasible"), true


def by_exact(model: Model, limit: float, seed: int) -> Outcome:
    import exact

    deadline, solver = perf_counter() + limit, exact.Exact([("verbosity", "0"), ("seed", str(seed + 1))])
    names = [f"x{x}" for x in range(model.variables + 1)]
    for name in names[1:]:
        solver.addVariable(name, 0, 1)
    for literals, weights, relation, bound in all_sums(model):
        coefficients, constant = over_variables(literals, weights)
        terms, rest = [(weight, names[x]) for x, weight in coefficients.items()], bound - constant
        solver.addConstraint(terms, relation != "<=", rest, relation != ">=", rest)
    if model.costs:
        coefficients, _ = over_variables(list(model.costs), list(model.costs.values()))
        solver.setObjective([(weight, names[x]) for x, weight in coefficients.items()])
    status = solver.runFull(bool(model.costs), max(deadline - perf_counter(), 0.01))
    values = solver.getLastSolutionFor(names[1:]) if solver.hasSolution() else None
    return status != "TIMEOUT", None if values is None else literals_of(model, lambda x: values[x - 1])


OPTIMISERS = {"dpll": by_dpll, "SCIP": by_scip, "Exact": by_exact, "CP-SAT": by_cp_sat}
