"""A solver with the method names and meanings of `pysat.solvers.Solver`.

Invariant: a model or core is given only for the latest call, and only if that call had one. A model is
withheld once unit propagation refutes the clauses.
"""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import chain
from time import process_time
from typing import TYPE_CHECKING, Any, NoReturn, Self

import dpll
from dpll.incremental.contents import Contents
from dpll.incremental.solver import session_of
from oracles.cnf.validation import checked_integer, checked_literals
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.incremental.session import Session
    from oracles.types.constraint import TermWeights as Weights
    from oracles.types.formula import AnyFormula, Literals

PYSAT_OPTIONS = frozenset({"incr", "with_proof", "warm_start", "native_card", "sync_with"})
# PySAT's proofs are DRUP, and those of `xor` and `matching` need new variables.
DRUP_ORACLES = ("horn", "binsat", "rhsat")
SLICE = 50  # A budget of propagations or decisions is checked after every so many conflicts.


def _unsupported(what: str) -> Callable[..., NoReturn]:
    def refuse(self: Solver, *_: object, **__: object) -> NoReturn:
        raise NotImplementedError(f"{what} not supported by dpll.compat.Solver")

    return refuse


def _require_no_clauses(**options: object) -> None:
    """Refuse clauses or literals in the place of an option, where they would be dropped silently."""
    for name, value in options.items():
        if not isinstance(value, str) and (hasattr(value, "__iter__") or hasattr(value, "clauses")):
            raise TypeError(
                f"{name} cannot be a {type(value).__name__}; give clauses as bootstrap_with, and literals as one list"
            )


def _checked_bound(lits: Literals, k: int, weights: Weights = ()) -> dpll.Constraint:
    """As in PySAT, no weights at all mean that each is 1."""
    if isinstance(weights, Iterator):
        weights = list(weights)
    is_weighted = weights is not None and not (isinstance(weights, Sized) and len(weights) == 0)
    return dpll.Constraint("at most", lits, checked_integer(k, "k"), weights if is_weighted else None)


def _is_bound(item: object) -> bool:
    """Among clauses, PySAT writes a bound as [literals, k] or [literals, k, weights]."""
    return isinstance(item, (list, tuple)) and len(item) in (2, 3) and isinstance(item[0], (list, tuple, range))


def _clauses_among(items: Iterable[Any], bounds: list[dpll.Constraint]) -> Iterator[Literals]:
    """Yield the clauses among the items. The bounds among them are checked and appended to `bounds`."""
    for item in items:
        if _is_bound(item):
            bounds.append(_checked_bound(*item))
        else:
            yield item


def _numbered_clauses(session: Session) -> list[list[int]]:
    return [part for part in Contents(session).clauses() if isinstance(part, list)]


class Solver:
    """A stand-in for PySAT's class. The `name` of a back end, and options for one, are accepted and ignored.

    >>> with Solver(name="glucose3", bootstrap_with=[[1, 2], [-2]]) as solver:
    ...     solver.solve(), solver.get_model(), solver.solve(assumptions=[-1]), solver.get_core()
    (True, [1, -2], False, [-1])
    """

    _solver: dpll.Solver | None = None
    _with_proof = False

    def __init__(
        self, name: str = "m22", bootstrap_with: AnyFormula | None = None, use_timer: bool = False, **options: Any
    ) -> None:
        self.new(name, bootstrap_with, use_timer, **options)

    def new(
        self, name: str = "m22", bootstrap_with: AnyFormula | None = None, use_timer: bool = False, **options: Any
    ) -> None:
        """Start again after `delete`."""
        _require_no_clauses(name=name, use_timer=use_timer, **options)
        if unknown := sorted(options.keys() - PYSAT_OPTIONS):
            raise TypeError(f"unexpected keyword argument {unknown[0]!r}; PySAT has {', '.join(sorted(PYSAT_OPTIONS))}")
        if self._solver is not None:
            if bootstrap_with is not None or options.get("with_proof", self._with_proof) != self._with_proof:
                raise RuntimeError("new() cannot start a solver that is still live; delete() it first")
            return
        self._with_proof = bool(options.get("with_proof"))
        self._solver = dpll.Solver(oracles=DRUP_ORACLES if self._with_proof else None)
        self._is_refuted = False  # This is set once the clauses have no model under any assumptions.
        self._has_new_clauses = False  # This is set until unit propagation has seen the latest clauses.
        self._timed = use_timer
        self._result: dpll.Result | None = None
        self._budgets: dict[str, int] = {}
        self._limits = Limits()  # Only `solve_limited` obeys these. An interruption lasts until it is cleared.
        self._totals: Counter[str] = Counter()
        self._seconds = self._all_seconds = 0.0
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def delete(self) -> None:
        self._solver = self._result = None
        self._is_refuted = self._has_new_clauses = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.delete()

    def _live(self) -> dpll.Solver:
        if self._solver is None:
            raise RuntimeError("the solver was deleted; new() starts it again")
        return self._solver

    def add_clause(self, clause: Literals, no_return: bool = True) -> bool | None:
        """Add a clause. With `no_return=False`, return whether unit propagation still finds no conflict."""
        if type(no_return) is not bool:
            _require_no_clauses(no_return=no_return)
        self._live().add_clause(clause)
        self._has_new_clauses = True
        return None if no_return else self._is_consistent()

    def append_formula(self, formula: AnyFormula, no_return: bool = True) -> bool | None:
        _require_no_clauses(no_return=no_return)
        solver = self._live()
        bounds: list[dpll.Constraint] = []
        items: Any = formula
        if getattr(items, "atmosts", None):
            items = chain(items.clauses, items.atmosts)
        # PySAT ignores a CNF's `nv`, which also counts the variables of other formulas that were built from it.
        if hasattr(items, "nv") or isinstance(items, Iterator):
            items = _clauses_among(items, bounds)
        try:
            solver.add_clauses(items)
        except TypeError:  # A list is searched for bounds only now, since that takes longer than adding it.
            if not isinstance(items, (list, tuple)):
                raise
            solver.add_clauses(_clauses_among(items, bounds))
        return self._add_bounds(bounds, no_return)

    def add_atmost(self, lits: Literals, k: int, weights: Weights = (), no_return: bool = True) -> bool | None:
        """Add a bound, as `dpll.Solver.add_at_most` does."""
        _require_no_clauses(no_return=no_return)
        return self._add_bounds([_checked_bound(lits, k, weights)], no_return)

    def add_xor_clause(self, lits: Literals, value: bool = True) -> None:
        """Require that the exclusive or of the literals has this value."""
        literals = checked_literals(lits, "add_xor_clause")
        if value not in (False, True):
            raise TypeError(f"value must be True or False, not {value!r:.60}")
        if literals and not value:
            literals[0] = -literals[0]
        if literals or value:
            self._add_bounds([dpll.Constraint("xor", literals)], True)

    def _add_bounds(self, bounds: list[dpll.Constraint], no_return: bool) -> bool | None:
        session = session_of(self._live())
        self._has_new_clauses = True
        for bound in bounds:
            session.call(None, session.state().add, bound)
        return None if no_return else self._is_consistent()

    def _is_consistent(self) -> bool:
        """Return False if a search or unit propagation has refuted the clauses. New clauses are propagated here."""
        if self._has_new_clauses and not self._is_refuted:
            self._is_refuted = not self._propagate([])[0]
            self._has_new_clauses = False
        return not self._is_refuted

    def solve(self, assumptions: Literals = ()) -> bool | None:
        """Solve under the assumptions. As in PySAT, this lifts the budgets."""
        self._seconds = 0.0
        self._budgets.clear()
        return self._run(assumptions, Limits(), None).satisfiable

    def solve_limited(self, assumptions: Literals = (), expect_interrupt: bool = False) -> bool | None:
        """Solve as `solve` does, but return None when a budget is spent or after `interrupt`."""
        _require_no_clauses(expect_interrupt=expect_interrupt)
        literals = checked_literals(assumptions, "assumptions")
        self._result, self._seconds = None, 0.0
        left = dict(self._budgets)
        while not self._limits.interrupted and min(left.values(), default=1) > 0:
            is_sliced = bool(left.keys() - {"conflicts"})
            conflicts = min(left.get("conflicts", SLICE), SLICE) if is_sliced else left.get("conflicts")
            result = self._run(literals, self._limits, conflicts)
            if result.satisfiable is not None:
                return result.satisfiable
            left = {what: budget - getattr(result.stats, what) for what, budget in left.items()}
        return None

    def _run(self, assumptions: Literals, limits: Limits, conflict_limit: int | None) -> dpll.Result:
        self._result = None
        started = process_time() if self._timed else 0
        self._result = result = session_of(self._live()).checked_solve(assumptions, limits, conflict_limit)
        if self._timed:
            seconds = process_time() - started
            self._seconds += seconds
            self._all_seconds += seconds
        self._is_refuted = self._is_refuted or result.core == []
        self._has_new_clauses = False
        stats = result.stats
        self._totals.update(conflicts=stats.conflicts, decisions=stats.nodes, propagations=stats.propagations)
        self._totals["restarts"] = session_of(self._live()).restarts()
        return result

    def _set_budget(self, what: str, budget: int | None) -> None:
        if budget is not None and budget > 0:
            self._budgets[what] = budget
        else:
            self._budgets.clear()

    def conf_budget(self, budget: int = -1) -> None:
        """Limit the conflicts of each later `solve_limited`. 0 or -1 lifts all budgets, and so does `solve`."""
        self._set_budget("conflicts", budget)

    def prop_budget(self, budget: int = -1) -> None:
        self._set_budget("propagations", budget)

    def dec_budget(self, budget: int = -1) -> None:
        self._set_budget("nodes", budget)

    def interrupt(self) -> None:
        self._limits.interrupt()

    def clear_interrupt(self) -> None:
        if self._limits.interrupted:
            self._limits = Limits()

    def propagate(self, assumptions: Literals = (), phase_saving: int = 0) -> tuple[bool, list[int]]:
        """Return whether propagation finds no conflict, and the trail beyond the formula's facts.

        After a conflict the trail ends, as in PySAT, with the literal that the false clause would have implied.
        """
        if type(phase_saving) is not int:
            _require_no_clauses(phase_saving=phase_saving)
        started = process_time() if self._timed else 0
        answer = self._propagate(checked_literals(assumptions, "assumptions"))
        if self._timed:
            self._seconds = process_time() - started
            self._all_seconds += self._seconds
        return (False, []) if self._is_refuted else answer

    def _propagate(self, assumptions: list[int]) -> tuple[bool, list[int]]:
        session = session_of(self._live())
        return session.call(Limits(), session.trail_under, assumptions)

    def set_phases(self, literals: Literals = (), hard: bool = False) -> None:
        """Every later decision on these variables takes these signs, so all-false phases give a minimal model."""
        _require_no_clauses(hard=hard)
        self._live().prefer(literals)

    def get_status(self) -> bool | None:
        """Return the status of the latest call or, as in PySAT, False once a new clause has led to a conflict."""
        if not self._is_consistent():
            return False
        return None if self._result is None else self._result.satisfiable

    def get_model(self) -> list[int] | None:
        model = self._result.model if self._result is not None and self._is_consistent() else None
        return None if model is None else list(model)

    def get_core(self) -> list[int] | None:
        """Return the assumptions to blame. As in PySAT, the result is None if there are none."""
        return list(self._result.core) if self._result is not None and self._result.core else None

    def get_proof(self) -> list[str] | None:
        """Return the lines of a DRUP proof for the clauses and the latest core. It costs a search from scratch.

        Without a refutation, they are the clauses learned in as many conflicts as the solver has had.
        """
        if not self._with_proof or (self._result is None and self._is_consistent()):
            return None
        session = session_of(self._live())
        given = session.call(Limits(), _numbered_clauses, session)
        core = self._result.core if self._result is not None and self._is_consistent() else []
        text = io.StringIO()
        if core is not None:
            dpll.solve(given, assumptions=core, oracles=DRUP_ORACLES, proof=text)
        else:
            dpll.solve(given, search="cdcl", oracles=DRUP_ORACLES, conflict_limit=self._totals["conflicts"], proof=text)
        return text.getvalue().splitlines()

    def enum_models(self, assumptions: Literals = (), projection: Iterable[int] = ()) -> Iterator[list[int]]:
        """As in PySAT, each model is blocked for good by a clause."""
        literals, shown = checked_literals(assumptions, "assumptions"), checked_literals(projection, "projection")
        if min(shown, default=1) < 0 or len(set(shown)) < len(shown):
            raise ValueError("projection: the variables must be positive and distinct")
        while self.solve(literals) and (result := self._result):
            model = [x if result.value(x) else -x for x in shown] if shown else list(result.model or ())
            self.add_clause([-literal for literal in model])
            yield model

    def nof_vars(self) -> int:
        return self._live().variables

    def nof_clauses(self) -> int:
        return sum(session_of(self._live()).given_counts())

    def time(self) -> float:
        return self._seconds

    def time_accum(self) -> float:
        return self._all_seconds

    def accum_stats(self) -> dict[str, int]:
        return {what: self._totals[what] for what in ("restarts", "conflicts", "decisions", "propagations")}

    def start_mode(self, warm: bool = False) -> None:
        """Do nothing, since every call starts warm."""

    def supports_atmost(self) -> bool:
        return True

    def activate_atmost(self) -> None:
        """Do nothing, since `add_atmost` is always available."""

    def configure(self, parameters: dict[str, object]) -> None:
        """The options of a back end are ignored, as PySAT ignores them for MiniSat."""

    # In PySAT, too, only some back ends have these, and the others raise NotImplementedError.
    attach_vpool = sync_vars = sync_vpool = _unsupported("variable synchronization is")
    set_activities = get_activities = apply_jw = _unsupported("access to variable activities is")
    flip_bits = _unsupported("local search is")
    connect_propagator = disconnect_propagator = enable_propagator = disable_propagator = propagator_active = (
        _unsupported("external propagators are")
    )
    observe = ignore = reset_observed = is_decision = connect_propagator
