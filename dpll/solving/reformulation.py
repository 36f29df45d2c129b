"""Changes the formula of a single call when its search takes long, by breaking symmetries or by adding variables.

Both need the clauses as the user wrote them, so they work beside the search, which then starts anew on the result.
Broken symmetries leave fewer models, and those can be far harder to find. So the first search is kept, and gets turns.
Invariant: each model of `clauses` is one of the user's formula, and there is one under the assumptions if that has one.
"""

from __future__ import annotations

from dpll.solving.options import UNLIMITED
from dpll.solving.symmetry import NO_MORE, Broken, SymmetrySchedule
from oracles.cnf.root import RootPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.options import SolverOptions
    from oracles.cnf.clauses import Clauses
    from oracles.protocol.call import Call
    from oracles.protocol.proof import Proof


class Reformulated(Exception):
    """Stops a search, since there are new `clauses`."""


class Answered(Exception):
    """Stops a search, since this other one has the answer for the user's formula."""

    def __init__(self, outcome: int, engine: IncrementalCdcl) -> None:
        self.outcome = outcome
        self.engine = engine


class Reformulation:
    """A search calls `attend` after `delay` ticks."""

    other_search: Callable[[], int]

    def __init__(self, clauses: Clauses, assumptions: list[int], options: SolverOptions, written: Proof) -> None:
        self.clauses = clauses
        self.options = options
        self.written = written
        self.symmetry = SymmetrySchedule(clauses, assumptions, options)
        self.has_lost_models = False
        self.searched = 0
        self.symmetry_at = self.addition_at = self.turn_at = self.other_at = NO_MORE
        self.first_search: IncrementalCdcl | None = None
        self.first_searched = 0

    @property
    def delay(self) -> int:
        return min(self.symmetry_at, self.addition_at, self.turn_at, self.other_at) - self.searched

    def give_turns_to(self, take_turn: Callable[[], int], delay: int) -> None:
        self.other_search, self.other_at = take_turn, delay

    def start(self, call: Call, breaks_symmetry: bool, is_unlimited: bool) -> None:
        """Call this before the search has written anything. It may raise Reformulated or Answered."""
        self.plan_addition()
        if breaks_symmetry and self.written.enabled:
            if is_unlimited:
                self.try_for_model(call)
            self.break_symmetry(call, [])  # A witness must keep all clauses of the proof, so it precedes the learned.
        elif breaks_symmetry:
            self.symmetry_at = self.symmetry.delay

    def try_for_model(self, call: Call) -> None:
        """A model needs no proof, so a short search without one spares an easy formula the attempt."""
        engine = self.options.checking_engine(self.clauses, None, call.ticks)
        engine.assume(self.symmetry.assumptions)
        engine.pause_after(self.symmetry.delay)
        if engine.run_in(call) == outcomes.SATISFIABLE:
            raise Answered(outcomes.SATISFIABLE, engine)

    def plan_addition(self) -> None:
        tuning, density = self.options.tuning, self.clauses.count / max(self.clauses.variables, 1)
        is_possible = self.options.jobs == 1 or not self.written.enabled  # A helper's proof cannot number new ones.
        if density >= tuning.least_density and is_possible:
            delay = tuning.least_addition_delay + int(tuning.addition_delay * len(self.clauses.literals) / density)
            self.addition_at = self.searched + delay
            self.written.keep_irredundant()

    def attend(self, call: Call, facts: list[int], keeps_variables: bool) -> int:
        """Do what is due. Returns the new `delay`, or raises Reformulated or Answered."""
        self.searched += self.delay
        if keeps_variables:  # Added variables would hide the clauses by which a user's oracle is helping.
            self.addition_at = NO_MORE
        if self.searched >= self.other_at:
            self.other_at = min(self.searched + self.other_search(), NO_MORE)
        if self.searched >= self.turn_at:
            self.give_turn(call)
        if self.searched >= self.symmetry_at:
            self.break_symmetry(call, facts)
        if self.searched >= self.addition_at:
            self.add_variables(call)
        return self.delay

    def keep(self, engine: IncrementalCdcl) -> None:
        """This search was just stopped. It gets turns if it is the last with most models, and is cheap to keep."""
        tuning = self.options.tuning
        is_small = self.symmetry.size <= tuning.largest_kept
        has_lost_many = self.symmetry.bits >= tuning.least_late_bits
        if self.first_search is None and has_lost_many and is_small and not self.written.enabled:
            self.first_search, self.first_searched = engine, self.searched
            self.turn_at = self.searched + tuning.kept_interval

    def give_turn(self, call: Call) -> None:
        assert self.first_search is not None
        tuning, others = self.options.tuning, self.searched + self.symmetry.spent
        earned = min(others, tuning.kept_alike) + int(tuning.kept_share * max(others - tuning.kept_alike, 0))
        before = call.ticks.total
        self.first_search.limit_conflicts(UNLIMITED)
        self.first_search.pause_after(earned - self.first_searched)
        if (outcome := self.first_search.run_in(call)) != outcomes.UNKNOWN:
            raise Answered(outcome, self.first_search)
        self.first_searched += call.ticks.total - before
        self.turn_at = self.searched + tuning.kept_interval

    def break_symmetry(self, call: Call, facts: list[int]) -> None:
        try:
            if self.written.enabled:
                self.symmetry.attempt_first(call, self.written)
            else:
                self.symmetry.attend(call, facts)
        except Broken:
            self.clauses, self.has_lost_models = self.symmetry.clauses, True
            self.plan_addition()
            raise Reformulated from None
        finally:
            self.symmetry_at = NO_MORE if self.written.enabled else min(self.searched + self.symmetry.delay, NO_MORE)

    def add_variables(self, call: Call) -> None:
        from dpll.search.addition import VariableAddition

        self.addition_at = NO_MORE
        tuning, ticks = self.options.tuning, Ticks(call.limits.poll)
        try:
            root = RootPropagator(self.clauses, [], ticks)
            root.run()  # The search has begun with the same propagation, so it has no conflict.
            proof = self.options.proof_for(self.clauses, Ints(), ticks, self.written)
            effort = tuning.least_addition_effort + tuning.addition_effort * len(self.clauses.literals)
            addition = VariableAddition(root.view, proof, effort)
            addition.run()
        finally:
            call.count_steps(ticks.total)
        if addition.saved > tuning.least_saving * root.view.clauses.count:
            # Symmetries are still sought without the added variables, once the new search has had its turn.
            self.clauses, self.symmetry_at = addition.result(), min(self.symmetry_at + ticks.total, NO_MORE)
            raise Reformulated
