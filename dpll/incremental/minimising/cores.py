"""The strategy that raises the lower bound by cores. It works on clauses, so it first encodes the sums that it can.

Invariant: some optimum stays a model of its copy, though hardening and symmetry breaking take others away.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from dpll.incremental.minimising.searcher import Searcher
from dpll.incremental.unit_propagation import UnitPropagation
from dpll.proof.checked import checker_of
from dpll.solving.symmetry import Broken, SymmetrySchedule
from dpll.tasks.optimisation.oll import Oll
from dpll.tasks.optimisation.relaxation import CheckedRelaxation, Relaxation
from dpll.tasks.optimisation.turns import Strategy
from oracles.runtime import outcomes
from oracles.runtime.limits import polling

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.incremental.problem import Problem
    from dpll.tasks.optimisation.incumbent import Incumbent
    from oracles.protocol.call import Call

EXCLUSION_EFFORT = 30  # The search for at-most-one sets may take so many ticks for each literal of the formula.
ENCODING_TICKS = 500  # For each clause of an encoding.


class BreakingSearcher(Searcher):
    """It takes the clauses that break symmetries as they come."""

    symmetry: SymmetrySchedule

    def follow(self, symmetry: SymmetrySchedule) -> None:
        self.symmetry, call = symmetry, self.call
        # The engine's own units are of no use, since hardening has made some that do not follow from the clauses.
        self.engine.call_back(lambda _: symmetry.attend(call, []), symmetry.delay)

    def run(self) -> int:
        while True:
            try:
                return super().run()
            except Broken as broken:
                for clause in polling(range(broken.added.count), self.call.ticks):
                    self.originals.append_internal(broken.added.clause(clause))
                self.follow(self.symmetry)


class CoreSearch(Strategy):
    def __init__(self, problem: Problem, incumbent: Incumbent, call: Call, breaks_symmetry: bool) -> None:
        self.problem, self.incumbent, self.call = problem, incumbent, call
        options = problem.options
        self.options = options
        self.needs_clauses = options.check or True in options.is_users
        # A propagator's constraints need not be symmetric, and the checker does not know that a witness keeps costs.
        self.breaks_symmetry = breaks_symmetry and problem.session.connection is None and not options.check
        if problem.encoded_size > options.tuning.eager_encoding and True not in options.is_users:
            self.starts_at = ENCODING_TICKS * min(problem.encoded_size, options.tuning.eager_minimising)
        self.is_linear = problem.looks_linear(incumbent.objective.costs)
        self.oll: Oll | None = None
        self.helpers = options.jobs - 1

    def use_helpers(self, count: int) -> None:
        self.helpers = count

    @cached_property
    def searcher(self) -> BreakingSearcher:
        originals, stated = self.problem.copy()
        if stated is not None and self.needs_clauses:
            stated.encode_all(self.call.ticks)
        elif stated is not None:
            stated.choose(0, self.options.tuning.eager_minimising, self.call.ticks)
        var_map = originals.var_map if True in self.options.is_users else None
        engine = self.options.checking_engine(originals.clauses, var_map, self.call.ticks)
        portfolio = self.options.portfolio_of(engine)
        return BreakingSearcher(self.problem, originals, stated, engine, portfolio, self.incumbent, self.call)

    def share(self, freshness: float, elapsed: int) -> float:
        return 0.15 + 0.85 * freshness if self.is_linear else 1

    def run(self) -> bool:
        incumbent, cost = self.incumbent, self.incumbent.cost
        self.searcher.use_helpers(self.helpers)
        if not incumbent.has_model:
            if self.searcher.seek_first_model() == outcomes.UNSATISFIABLE:
                incumbent.refute(self.searcher.engine.failed_assumptions())
            elif incumbent.has_model and not incumbent.is_closed():
                self.try_without_costs()
            return incumbent.has_model
        if self.oll is None:
            self.oll = self.prepared()
        else:
            self.oll.run()
        bound = min(self.oll.lower, incumbent.cost)
        self.oll.relaxation.note_model(incumbent.best.values)
        self.oll.relaxation.check_bound(min(bound, incumbent.cost))
        return incumbent.raise_bound(bound) or incumbent.cost < cost

    def try_without_costs(self) -> None:
        """A search whose phases avoid every cost often finds the optimum at once."""
        self.searcher.engine.suggest([literal ^ 1 for literal in self.incumbent.objective.costs])
        self.searcher.solve(self.problem.assumed, 1000)

    def prepared(self) -> Oll:
        """Pay for the cores that can be seen without a search."""
        searcher, ticks, objective = self.searcher, self.call.ticks, self.incumbent.objective
        is_whole = searcher.stated is None or searcher.stated.is_encoded()
        clauses = searcher.originals.clauses.copy() if self.breaks_symmetry and is_whole else None
        relaxation = Relaxation(searcher.originals, ticks)
        if checker := checker_of(searcher.engine.dispatcher.proof):
            checker.keep_cores()
            relaxation = CheckedRelaxation(searcher.originals, ticks, objective.given.items(), checker.follows)
        oll = Oll(self.incumbent, searcher, relaxation)
        searcher.fix_assumptions()
        for group in searcher.stated.exclusive_groups() if searcher.stated else ():
            if len(members := [literal for literal in group if literal in oll.weights]) > 1:
                oll.relax_clique(members)
        oll.relax_exclusions(self.exclusions())
        oll.relax_clauses(searcher.originals.clauses)
        if clauses is not None:
            # The symmetries are those of the user's clauses and costs. All that `Oll` derives holds for each optimum.
            searcher.follow(SymmetrySchedule(clauses, self.problem.assumed, self.options, objective.costs))
        return oll

    def exclusions(self) -> Callable[[int], set[int] | None]:
        """Return a function that lists what a literal propagates to false, within a budget. None is a conflict."""
        originals, ticks = self.searcher.originals, self.call.ticks
        propagation = UnitPropagation(originals.clauses, originals.frames, originals.var_map, ticks)
        deadline = ticks.total + 3_000_000 + EXCLUSION_EFFORT * len(originals.clauses.literals)

        def excluded_by(literal: int) -> set[int] | None:
            if ticks.total > deadline:
                return set()
            propagation.assume([literal])
            if not propagation.run():
                return None
            implied = propagation.trail_above_root()
            ticks.count(10 * len(implied))
            return {originals.var_map.to_internal(-x) for x in implied}

        return excluded_by
