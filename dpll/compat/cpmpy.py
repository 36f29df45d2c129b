"""A back end for CPMpy, which rewrites integers and global constraints as clauses and sums over Boolean variables.

Invariant: after `solve`, each of the user's variables has its value in the model, or None if there is no model.
"""

from __future__ import annotations

from time import perf_counter
from typing import TYPE_CHECKING, Any

import dpll

try:
    from cpmpy.exceptions import NotSupportedError
    from cpmpy.expressions.core import BoolVal, Comparison
    from cpmpy.expressions.globalconstraints import DirectConstraint, Xor
    from cpmpy.expressions.utils import flatlist, is_num
    from cpmpy.expressions.variables import NegBoolView, _BoolVarImpl
    from cpmpy.solvers.solver_interface import ExitStatus, SolverInterface, SolverStatus
    from cpmpy.transformations import linearize, reification
    from cpmpy.transformations.flatten_model import flatten_constraint
    from cpmpy.transformations.get_variables import get_variables
    from cpmpy.transformations.int2bool import int2bool
    from cpmpy.transformations.negation import push_down_negation
    from cpmpy.transformations.normalize import simplify_boolean, toplevel_list
    from cpmpy.transformations.safening import no_partial_functions
    from cpmpy.transformations.to_cnf import to_cnf_objective
except ImportError as error:
    raise ImportError(f"this back end needs CPMpy: pip install 'dpll-oracles[cpmpy]' ({error})") from None

if TYPE_CHECKING:
    from collections.abc import Iterable

LINEAR = frozenset({"sum", "wsum", "->", "and", "or"})  # These are the operators that `post` takes.


class CPM_dpll(SolverInterface):  # type: ignore[misc]
    """A CPMpy solver. The options, such as `jobs` and `seed`, are those of `dpll.Solver`.

    >>> import cpmpy
    >>> x = cpmpy.intvar(1, 5, shape=3)
    >>> solver = CPM_dpll(cpmpy.Model(cpmpy.AllDifferent(x), x[0] > x[1] + 2, minimize=cpmpy.sum(x)))
    >>> solver.solve(), x.value().tolist(), solver.objective_value()
    (True, [4, 1, 2], 7)
    """

    @staticmethod
    def supported() -> bool:
        return True

    @classmethod
    def version(cls) -> str:
        return dpll.__version__

    def __init__(self, cpm_model: Any = None, subsolver: None = None, **options: Any) -> None:
        self.solver = dpll.Solver(**options)
        self.ivarmap: dict[str, Any] = {}  # CPMpy keeps the Boolean encoding of each integer variable here.
        self.encoding = "auto"  # It may be set to "direct", "order" or "binary".
        self.goal: Any = None
        self.costs: dict[int, int] = {}
        self.assumed: list[Any] = []
        self.core: list[int] | None = None
        super().__init__(name="dpll", cpm_model=cpm_model, subsolver=subsolver)

    @property
    def native_model(self) -> dpll.Solver:
        return self.solver

    def solver_var(self, cpm_var: Any) -> Any:
        """Return the literal of a Boolean variable. A constant stays as it is."""
        if is_num(cpm_var) or isinstance(cpm_var, BoolVal):
            return cpm_var
        if isinstance(cpm_var, NegBoolView):
            return -self.solver_var(~cpm_var)
        if not isinstance(cpm_var, _BoolVarImpl):
            raise TypeError(f"only a Boolean variable has a literal, and {cpm_var} is none")
        if cpm_var.name not in self._varmap:
            self._varmap[cpm_var.name] = self.solver.new_variable()
        return self._varmap[cpm_var.name]

    def transform(self, cpm_expr: Any) -> list[Any]:
        """Rewrite constraints as clauses and as sums of Boolean variables, each perhaps implied by one variable."""
        shared = {"csemap": self._csemap}
        parts = push_down_negation(no_partial_functions(toplevel_list(cpm_expr)))
        parts = flatten_constraint(simplify_boolean(linearize.decompose_linear(parts, **shared)), **shared)
        parts = linearize.linearize_reified_variables(parts, min_values=2, ivarmap=self.ivarmap, **shared)
        parts = reification.only_implies(reification.only_bv_reifies(parts, **shared), **shared)
        parts = linearize.linearize_constraint(parts, supported=LINEAR, **shared)
        return list(int2bool(parts, self.ivarmap, encoding=self.encoding, **shared))

    def add(self, cpm_expr: Any) -> CPM_dpll:
        get_variables(cpm_expr, collect=self.user_vars)
        self.post_all(cpm_expr)
        return self

    def post_all(self, constraints: Any) -> None:
        others = []
        for constraint in toplevel_list(constraints):
            if isinstance(constraint, Xor) and all(isinstance(each, _BoolVarImpl) for each in constraint.args):
                self.solver.add_xor(self.solver_vars(constraint.args))
            else:
                others.append(constraint)
        for constraint in self.transform(others):
            self.post(constraint, None)

    def post(self, constraint: Any, when: int | None) -> None:
        if isinstance(constraint, DirectConstraint):
            constraint.callSolver(self, self.solver)
        elif isinstance(constraint, Comparison):
            self.post_sum(constraint, when)
        elif isinstance(constraint, (_BoolVarImpl, BoolVal)):
            self.post_clause([constraint], when)
        elif constraint.name == "or":
            self.post_clause(constraint.args, when)
        elif constraint.name == "->" and when is None:
            self.post(constraint.args[1], self.solver_var(constraint.args[0]))
        else:
            raise NotSupportedError(f"CPMpy has left a constraint that is no clause and no sum: {constraint}")

    def post_clause(self, members: list[Any], when: int | None) -> None:
        if not any(not isinstance(member, _BoolVarImpl) and bool(member) for member in members):
            literals = self.solver_vars(member for member in members if isinstance(member, _BoolVarImpl))
            self.solver.add_clause(literals if when is None else [*literals, -when])

    def post_sum(self, comparison: Any, when: int | None) -> None:
        total, bound = comparison.args
        if is_num(total):  # CPMpy leaves this of an integer that has one value.
            bound, weights, terms = bound - total, None, []
        elif total.name == "wsum":
            weights, terms = total.args
        else:
            weights, terms = None, total.args if total.name == "sum" else [total]
        adders = {"<=": self.solver.add_at_most, ">=": self.solver.add_at_least, "==": self.solver.add_exactly}
        adders[comparison.name](bound, self.solver_vars(terms), weights, when)

    def linear_terms(self, expression: Any) -> Iterable[tuple[int, int]]:
        """Return literals and weights whose sum differs from the expression by a constant."""
        weights, terms, _, definitions = to_cnf_objective(
            expression, encoding=self.encoding, csemap=self._csemap, ivarmap=self.ivarmap
        )
        self.post_all(definitions)
        return zip(self.solver_vars(terms), map(int, weights), strict=True)

    def objective(self, expr: Any, minimize: bool) -> None:
        """It takes the place of any earlier objective."""
        get_variables(expr, collect=self.user_vars)
        self.goal, self.costs = expr, {}
        for literal, weight in () if is_num(expr) else self.linear_terms(expr):
            self.costs[literal] = self.costs.get(literal, 0) + (weight if minimize else -weight)

    def has_objective(self) -> bool:
        return self.goal is not None

    def solution_hint(self, cpm_vars: Any, vals: Any) -> None:
        """The search tries these values first. A value outside its variable's domain is passed over."""
        literals = []
        for variable, value in zip(flatlist(cpm_vars), flatlist(vals), strict=True):
            if variable.is_bool():
                literals.append(self.solver_var(variable if value else ~variable))
            elif variable.lb <= value <= variable.ub:
                equalities = self.encoded(variable).encode_comparison("==", int(value))
                literals += self.solver_vars(each for each in equalities if isinstance(each, _BoolVarImpl))
        self.solver.prefer(literals)

    def encoded(self, variable: Any) -> Any:
        """The encoding of an integer variable. One that no constraint has needed gets it now."""
        if variable.name not in self.ivarmap:
            self.linear_terms(variable)
        return self.ivarmap[variable.name]

    def booleans(self) -> list[Any]:
        """The Boolean variables that give the user's variables their values."""
        return list(flatlist([each if each.is_bool() else self.encoded(each).vars() for each in self.user_vars]))

    def solve(self, time_limit: float | None = None, assumptions: Iterable[Any] | None = None) -> bool:
        """Return whether a model was found. `status()` tells a time limit from a refutation, and a best from a good."""
        if time_limit is not None and time_limit <= 0:
            raise ValueError(f"time_limit must be positive, not {time_limit}")
        started, booleans = perf_counter(), self.booleans()
        literals = self.solver_vars(booleans)
        self.assumed = [] if assumptions is None else flatlist(list(assumptions))
        assumed = self.solver_vars(self.assumed)
        if self.has_objective():
            result: dpll.Result = self.solver.minimize(self.costs, assumptions=assumed, time_limit=time_limit)
        else:
            result = self.solver.solve(assumptions=assumed, time_limit=time_limit)
        self.core = result.core
        self.cpm_status = SolverStatus(self.name)
        self.cpm_status.solve_time = self.cpm_status.runtime = perf_counter() - started
        statuses = {True: ExitStatus.FEASIBLE, False: ExitStatus.UNSATISFIABLE, None: ExitStatus.UNKNOWN}
        self.cpm_status.exitstatus = (
            ExitStatus.OPTIMAL if getattr(result, "optimal", False) else statuses[result.satisfiable]
        )
        self.write_values(booleans, literals, result)
        return bool(result.satisfiable)

    def write_values(self, booleans: list[Any], literals: list[int], result: dpll.Result) -> None:
        """CPMpy asks its back ends to set this private field of each variable."""
        for boolean, literal in zip(booleans, literals, strict=True):
            positive = boolean if literal > 0 else ~boolean
            positive._value = result.value(abs(literal)) if result.satisfiable else None
        for variable in self.user_vars:
            if not variable.is_bool():
                variable._value = self.ivarmap[variable.name].decode() if result.satisfiable else None
        self.objective_value_ = None
        if self.has_objective() and result.satisfiable:
            self.objective_value_ = int(self.goal if is_num(self.goal) else self.goal.value())

    def get_core(self) -> list[Any]:
        """The assumptions of the last call that suffice to leave no model."""
        if self.core is None:
            raise ValueError("there is a core only after a call of solve() that has shown that there is no model")
        blamed = set(self.core)
        return [variable for variable in self.assumed if self.solver_var(variable) in blamed]
