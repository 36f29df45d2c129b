"""The state behind a `Solver`: its clauses and constraints, and the engines that are built from them when needed.

Invariant: dropping an engine changes no answer. Work that goes through `call` has the session to itself.
"""

from __future__ import annotations

from _thread import allocate_lock

from dpll.incremental.original_clauses import OriginalClauses
from dpll.incremental.unit_propagation import UnitPropagation
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.solving.one_shot import OneShotSolver, blamed_among, contradiction_in
from dpll.solving.options import UNLIMITED, checked_conflict_limit
from dpll.tasks.backbone.search import Backbone
from oracles.cnf.model import Model
from oracles.cnf.validation import LARGEST, checked_literals, to_clauses
from oracles.protocol.call import Call
from oracles.protocol.proof import NO_PROOF
from oracles.runtime import outcomes
from oracles.runtime.arrays import COMPILED, Bytes
from oracles.runtime.errors import OracleError
from oracles.runtime.limits import Limits
from oracles.runtime.literals import var
from oracles.types.constraint import named_in
from oracles.types.formula import flat_clauses
from oracles.types.result import new_result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, TypeVar

    from dpll.incremental.linear_turns import LinearTurns
    from dpll.incremental.stated import StatedConstraints
    from dpll.search.cdcl.supports import Supports
    from dpll.solving.options import SolverOptions
    from dpll.solving.portfolio import Portfolio
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.rows import ConstraintRows
    from oracles.runtime.ticks import Ticks
    from oracles.types.constraint import Constraint
    from oracles.types.formula import Formula, Literals
    from oracles.types.result import Result

    T = TypeVar("T")

TOLERATED_WASTE = 20_000  # The engines are rebuilt when popped frames had this many more literals than the live ones.


class Session:
    def __init__(
        self, options: SolverOptions, original: Session | None, limits: Limits, ticks: Ticks | None = None
    ) -> None:
        """It starts empty, or with a copy of what the `original` was given."""
        self.lock = allocate_lock()
        self.options = options
        self.afresh = options.search in ("dpll", "lookahead")  # These searches keep nothing between calls.
        self.is_eager = not options.is_default  # Whether the oracles extract before the first conflict.
        self.originals: OriginalClauses = OriginalClauses() if original is None else original.originals.copy()
        self.stated: StatedConstraints | None = None  # It is made for the first constraint.
        if original is not None and original.stated is not None:
            self.stated = original.stated.copy(self.originals)
        self.limits = limits
        self.running: Limits | None = None  # These are the limits of the call in progress, if it has any.
        self.ticks = ticks or limits.ticks()
        self.preferred: dict[int, int] = {}  # It maps a variable to its preferred internal literal.
        self.has_new_preferences = False
        self.supports: Supports | None = None  # The table by which the user steers `solve`.
        self.engine: IncrementalCdcl | None = None
        self.portfolio: Portfolio | None = None  # With several jobs, the engine leads this.
        self.propagation: UnitPropagation | None = None
        self.waste = 0
        self.connection: Any = None
        self.int_cache: list[int] = []

    def enter(self, limits: Limits | None) -> None:
        if not self.lock.acquire(False):
            raise RuntimeError(
                "the solver is busy with another call; use a copy() in each thread, and none in a callback"
            )
        if limits is not None:
            self.limits = self.running = limits
            self.ticks.poll_by(limits.poll)

    def call(self, limits: Limits | None, work: Callable[..., T], *arguments: Any) -> T:
        """Run the work under the lock. Queries pass their limits, and work that changes the clauses passes None."""
        self.enter(limits)
        try:
            if limits is not None:
                self.originals.restore_definitions()
            return work(*arguments)
        except BaseException as error:
            # Compiled, Ctrl-C acts only at a poll. Interpreted, it can leave an engine half updated. So can a lack of
            # memory, and a clause that fails its check.
            is_sudden = isinstance(error, MemoryError) or (self.options.check and isinstance(error, OracleError))
            if is_sudden or not (COMPILED or isinstance(error, Exception)):
                self.drop_engines()
            raise
        finally:
            if limits is not None:
                self.running = None
                self.originals.user_variables.note_listed(self.originals.variables)
            self.lock.release()

    def require_no_propagator(self, what: str) -> None:
        if self.connection is not None:
            raise RuntimeError(f"a solver with a propagator cannot {what}; disconnect() it first")

    def expect_many_calls(self) -> None:
        """Use CDCL whichever search the options name, because related calls profit from its learned clauses."""
        self.afresh = False
        self.is_eager = True

    def state(self) -> StatedConstraints:
        if self.stated is None:
            from dpll.incremental.stated import StatedConstraints

            self.stated = StatedConstraints(self.originals, self.options.tuning)
        return self.stated

    def add_clauses(self, clauses: object) -> None:
        self.originals.append(to_clauses(clauses, LARGEST, self.ticks), self.ticks)

    def add_formula(self, formula: Formula) -> None:
        clauses = to_clauses(flat_clauses(formula), LARGEST, self.ticks)
        self.add_all(clauses, formula.constraints, formula.variables, self.ticks)

    def add_all(self, clauses: Clauses, constraints: Sequence[Constraint], declared: int, ticks: Ticks) -> None:
        """Add the parts of a formula. A number that is refused leaves the solver as it was."""
        for constraint in constraints if self.originals.user_variables.lowest_handed_out else ():
            self.originals.check_numbers(named_in(constraint))
        self.originals.append(clauses, ticks)
        self.originals.declare(declared)
        for constraint in constraints:
            self.state().add(constraint)
            ticks.poll()

    def require_clauses(self) -> None:
        """Encode all constraints, for work that takes the clauses for the whole formula."""
        if self.stated is not None:
            self.stated.encode_all(self.ticks)

    def prepare_constraints(self) -> ConstraintRows | None:
        """The checker, a user's oracle, steering and the searches without learning all know only clauses."""
        if self.stated is None:
            return None
        if self.options.check or self.afresh or self.supports is not None or True in self.options.is_users:
            self.require_clauses()
        return None if self.options.check else self.stated.prepare(self.ticks)

    def given_counts(self) -> tuple[int, int]:
        """How many clauses and constraints it was given."""
        if self.stated is None:
            return self.originals.clauses.count, 0
        constraints = len(self.stated.entries)
        return self.originals.clauses.count - constraints - sum(map(len, self.stated.encoded_places())), constraints

    def checked_solve(self, assumptions: Literals, limits: Limits, conflict_limit: int | None) -> Result:
        limit = UNLIMITED if conflict_limit is None else checked_conflict_limit(conflict_limit)
        return self.call(limits, self.solve, checked_literals(assumptions, "assumptions"), limit)

    def drop_engines(self) -> None:
        self.engine = self.portfolio = self.propagation = None
        self.originals.var_map.recycle()
        if self.stated is not None:
            self.stated.forget_rows()
        self.waste = 0

    def ready_engine(self, assumptions: list[int], conflict_limit: int) -> IncrementalCdcl:
        rows = self.prepare_constraints()
        if self.engine is None:
            clauses, frames, var_map = self.originals.clauses, self.originals.frames, self.originals.var_map
            self.engine = self.options.incremental_engine(clauses, frames, var_map, self.ticks)
            self.portfolio = self.options.portfolio_of(self.engine, frames)
            if self.is_eager:
                self.engine.extract_eagerly()
            if self.connection is not None:
                self.connection.attach(self.engine)
            self.has_new_preferences = True
        if rows is not None:
            self.engine.read_rows(rows)
        if self.has_new_preferences:
            self.engine.prefer(list(self.preferred.values()))
            self.has_new_preferences = False
        self.engine.assume(assumptions)
        self.engine.limit_conflicts(conflict_limit)
        return self.engine

    def one_shot(self, conflict_limit: int) -> OneShotSolver:
        if self.options.jobs == 1:
            return OneShotSolver(self.options, self.limits, conflict_limit)
        from dpll.parallel.solver import ParallelSolver

        return ParallelSolver(self.options, self.limits, conflict_limit)

    def connect(self, connection: Any) -> None:
        self.connection = connection
        if self.engine is not None and connection is not None:
            connection.attach(self.engine)
        elif self.engine is not None:
            self.engine.connect(None)

    def keep_all_variables(self) -> None:
        if self.engine is not None:
            self.engine.keep_all_variables()

    def restarts(self) -> int:
        return 0 if self.engine is None else self.engine.restarts()

    def take_preferences_of(self, other: Session) -> None:
        self.preferred = other.preferred.copy()
        self.supports = other.supports

    def steer(self, supports: Supports | None) -> None:
        self.supports = supports

    def prefer(self, literals: list[int]) -> None:
        self.preferred.update((var(code), code) for code in self.originals.encode(literals))
        self.has_new_preferences = True

    def push(self) -> None:
        if self.stated is not None:
            self.ticks.poll_by(Limits().poll)  # The deadline of the last call has no meaning here.
            self.stated.note_push(self.ticks)
        self.originals.push()

    def size(self) -> int:
        clauses = self.originals.clauses
        return len(clauses.literals) + clauses.count + (0 if self.stated is None else self.stated.terms)

    def pop(self) -> None:
        if not self.originals.frames.size:
            raise IndexError("pop() without a push()")
        before = self.size()
        selector = self.originals.pop()
        if self.stated is not None:
            self.stated.note_pop()
        self.waste += 8 + before - self.size()
        if self.waste > self.size() - self.originals.clauses.count + TOLERATED_WASTE or (
            self.engine is None and self.propagation is None
        ):
            self.drop_engines()
        if self.engine is not None:
            (self.portfolio or self.engine).retire(selector)
        if self.propagation is not None:
            self.propagation.loader.retire(selector)

    def solve_once(self, call: OneShotSolver, assumptions: list[int]) -> Result | None:
        """Answer the only call of this session. If all is encoded, that is the search which breaks symmetries."""
        codes, rows = self.originals.encode(assumptions), self.prepare_constraints()
        if (rows is not None and rows.propagated) or contradiction_in(assumptions):
            self.expect_many_calls()
            return self.search_on(call, assumptions, call.conflict_limit)
        call.read_rows(rows)
        if call.conflict_limit == UNLIMITED:
            turns = self.linear_turns(codes, call)
            call.give_turns_to(turns.take_turn, turns.delay)
        outcome = call.solve_and_restart(self.originals.clauses, self.originals.var_map, codes, NO_PROOF)
        if outcome == outcomes.SATISFIABLE:
            return self.satisfied(call, call.values)
        return self.refuted(call, assumptions, call.core) if outcome else None

    def solve(self, assumptions: list[int], conflict_limit: int) -> Result:
        if self.afresh and self.connection is None and self.supports is None:
            call: Call = self.one_shot(conflict_limit)
            result = call.within_limits(self.search_afresh, call, assumptions)
        else:
            call = Call(self.options.oracles, self.limits, self.ticks)
            result = call.within_limits(self.search_on, call, assumptions, conflict_limit)
        return new_result(call.stats) if result is None else result

    def search_on(self, call: Call, assumptions: list[int], conflict_limit: int) -> Result | None:
        codes = self.originals.encode(assumptions)
        if len(assumptions) > 1 and self.originals.has_opposites():
            return new_result(call.stats, contradiction_in(assumptions))
        engine = self.ready_engine(codes, conflict_limit)
        engine.steer(self.supports, self.originals.var_map)
        call.name_search("cdcl")
        call.count(1, 0, 0)  # The root is a node too.
        if self.stated is not None and conflict_limit == UNLIMITED and self.connection is None:
            outcome = self.linear_turns(codes, call).run_with(self.portfolio or engine, engine)
        elif self.stated is not None:
            outcome = self.stated.run_search(self.portfolio or engine, engine, call)
        else:
            outcome = engine.run_in(call) if self.portfolio is None else self.portfolio.run_in(call)
        if outcome == outcomes.SATISFIABLE:
            return self.satisfied(call, engine.take_model())
        return self.refuted(call, assumptions, engine.failed_assumptions()) if outcome else None

    def linear_turns(self, assumed: list[int], call: Call) -> LinearTurns:
        from dpll.incremental.linear_turns import LinearTurns

        return LinearTurns(self, assumed, call)

    def search_afresh(self, call: OneShotSolver, assumptions: list[int]) -> Result | None:
        """Run a search that keeps nothing. Preferences are assumed, and dropped one by one as cores blame them."""
        codes = self.originals.encode(assumptions)
        if both_ways := contradiction_in(assumptions):
            return new_result(call.stats, both_ways)
        self.require_clauses()
        assumed = {var(code) for code in codes}
        wanted = [code for code in self.preferred.values() if var(code) not in assumed]
        while True:
            before = self.ticks.total
            propagation = self.ready_propagation(codes) if wanted else None
            preferred = propagation.compatible(wanted) if propagation is not None and propagation.run() else []
            call.count_steps(self.ticks.total - before)
            outcome = call.solve_internal(self.originals.clauses, self.originals.var_map, codes + preferred, NO_PROOF)
            if outcome != outcomes.UNSATISFIABLE:
                return self.satisfied(call, call.values) if outcome else None
            blamed = set(call.core)
            if blamed.isdisjoint(preferred):
                return self.refuted(call, assumptions, call.core)
            wanted.remove(next(code for code in reversed(preferred) if code in blamed))

    def satisfied(self, call: Call, values: Bytes) -> Result:
        model = Model(values, self.originals.var_map, frozenset(), self.int_cache)
        result = new_result(call.stats, None, model, self.originals.variables, self.originals.known_variables)
        if self.stated is not None and self.options.check:
            self.stated.require_model(result)
        return result

    def refuted(self, call: Call, assumptions: list[int], core: list[int]) -> Result:
        return new_result(call.stats, blamed_among(assumptions, core, self.originals.var_map))

    def ready_propagation(self, assumptions: list[int]) -> UnitPropagation:
        self.require_clauses()
        if self.propagation is None:
            originals = self.originals
            self.propagation = UnitPropagation(originals.clauses, originals.frames, originals.var_map, self.ticks)
        self.propagation.assume(assumptions)
        return self.propagation

    def propagate(self, assumptions: list[int]) -> list[int] | None:
        self.require_no_propagator("propagate()")
        propagation = self.ready_propagation(self.originals.encode(assumptions))
        return propagation.implied() if propagation.run() else None

    def trail_under(self, assumptions: list[int]) -> tuple[bool, list[int]]:
        """Return whether propagation finds no conflict, and the literals that it assigns above the root."""
        propagation = self.ready_propagation(self.originals.encode(assumptions))
        return bool(propagation.run()), list(filter(None, propagation.trail_above_root()))  # Hidden variables give 0.

    def backbone(self, assumptions: list[int]) -> list[int] | None:
        self.require_no_propagator("find a backbone()")
        self.require_clauses()
        engine = self.ready_engine(self.originals.encode(assumptions), UNLIMITED)
        engine.steer(None, self.originals.var_map)
        backbone = Backbone(engine, self.originals.var_map)
        try:
            if not backbone.run():
                return None
            return sorted([self.originals.var_map.to_external(code) for code in backbone.found.tolist()], key=abs)
        finally:
            self.has_new_preferences = True
            # The engine's counts go to a Call that is thrown away, so that the next call does not report this work.
            engine.report(Call(self.options.oracles, self.limits, self.ticks))
