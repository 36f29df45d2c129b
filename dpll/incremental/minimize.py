"""One call of `Solver.minimize`. It works on a copy of the clauses, since it adds totalizers and unit clauses."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from math import lcm
from typing import TYPE_CHECKING, Any, cast

from dpll.incremental.session import Session
from dpll.incremental.unit_propagation import UnitPropagation
from dpll.proof.checked import checker_of
from dpll.solving.one_shot import blamed_among, contradiction_in
from dpll.solving.symmetry import Broken, SymmetrySchedule
from dpll.tasks.optimisation.incumbent import Incumbent
from dpll.tasks.optimisation.oll import UNLIMITED, Oll
from dpll.tasks.optimisation.optimum import Optimum, new_optimum
from dpll.tasks.optimisation.relaxation import CheckedRelaxation, Relaxation
from oracles.cnf.model import Model
from oracles.protocol.call import Call
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import polling
from oracles.runtime.ticks import Ticks
from oracles.types.result import new_result

if TYPE_CHECKING:
    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.incremental.stated import StatedConstraints
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.portfolio import Portfolio
    from oracles.types.formula import Costs

EXCLUSION_EFFORT = 30  # The search for at-most-one sets may take so many ticks for each literal of the formula.
FIRST_IMPROVEMENT = 100_000  # So many ticks go into improving the first model before cores are sought.
Announce = Callable[[int], object] | None  # It is called with the cost of each better model.


def normalised(costs: list[tuple[int, int]], ticks: Ticks) -> tuple[dict[int, int], int]:
    """Return at most one literal per variable with a positive cost, costliest first, and the cost all models pay."""
    both: dict[int, int] = defaultdict(int, polling(costs, ticks))
    positive: dict[int, int] = {}
    offset = 0
    for code in polling(dict.fromkeys(code & -2 for code, _ in polling(costs, ticks)), ticks):
        least = min(both[code], both[code + 1])
        offset += least
        positive |= {literal: both[literal] - least for literal in (code, code + 1) if both[literal] > least}
    costliest_first = sorted(positive, key=positive.__getitem__, reverse=True)
    return {literal: positive[literal] for literal in polling(costliest_first, ticks)}, offset


class BreakingSearch:
    """Runs the engine, with its helpers if it has any, and gives it the clauses that break symmetries as they come."""

    symmetry: SymmetrySchedule

    def __init__(
        self,
        engine: IncrementalCdcl,
        portfolio: Portfolio | None,
        originals: OriginalClauses,
        stated: StatedConstraints | None,
        call: Call,
    ) -> None:
        self.engine = engine
        self.search = portfolio or engine
        self.originals = originals
        self.stated = stated
        self.call = call

    def follow(self, symmetry: SymmetrySchedule) -> None:
        self.symmetry, call = symmetry, self.call
        # The engine's own units are of no use, since hardening has made some that do not follow from the clauses.
        self.engine.call_back(lambda _: symmetry.attend(call, []), symmetry.delay)

    def run(self) -> int:
        while True:
            try:
                if self.stated is None:
                    return self.search.run_in(self.call)
                return self.stated.run_search(self.search, self.engine, self.call)
            except Broken as broken:
                for clause in polling(range(broken.added.count), self.call.ticks):
                    self.originals.append_internal(broken.added.clause(clause))
                self.follow(self.symmetry)


class Minimisation:
    def __init__(
        self, session: Session, costs: dict[int, int], assumptions: list[int], call: Call, announce: Announce
    ) -> None:
        self.session = session
        self.assumptions = assumptions
        codes, self.assumed = session.originals.encode(list(costs)), session.originals.encode(assumptions)
        coded = list(polling(zip(codes, costs.values(), strict=True), session.ticks))
        if session.stated is not None:
            session.stated.choose(0, session.options.tuning.eager_minimising, session.ticks)
        if session.options.check or True in session.options.is_users:
            session.require_clauses()
        self.originals = session.originals.copy()
        self.originals.forget_frames()
        stated = session.stated and session.stated.copy(self.originals)
        var_map = self.originals.var_map if any(session.options.is_users) else None
        self.engine = session.options.checking_engine(self.originals.clauses, var_map, session.ticks)
        if stated is not None and not session.options.check:
            self.engine.read_rows(stated.prepare(session.ticks))
        self.is_encoded = session.stated is None or session.stated.is_encoded()
        self.stats = call.stats
        self.relaxation = Relaxation(self.originals, session.ticks)
        if checker := checker_of(self.engine.dispatcher.proof):
            checker.keep_cores()
            self.relaxation = CheckedRelaxation(self.originals, session.ticks, coded, checker.follows)
        self.search = BreakingSearch(
            self.engine, session.portfolio_of(self.engine, Ints()), self.originals, stated, call
        )
        self.incumbent = Incumbent(
            self.engine, self.relaxation, *normalised(coded, session.ticks), self.search.run, announce
        )
        self.oll = Oll(self.incumbent)
        self.core: list[int] | None = None

    def run(self, breaks_symmetry: bool) -> None:
        incumbent, oll = self.incumbent, self.oll
        self.session.limits.describe_by(lambda: f"minimising: the cost is between {oll.lower:,} and {incumbent.cost:,}")
        self.engine.keep_variables(list(incumbent.costs))
        # The user's preferences choose the first model, and among equally cheap ones the first stays.
        self.engine.prefer(list(self.session.preferred.values()))
        outcome = incumbent.solve(self.assumed, UNLIMITED)
        self.engine.prefer([])
        if outcome == outcomes.UNSATISFIABLE:
            blamed = blamed_among(self.assumptions, self.engine.failed_assumptions(), self.originals.var_map)
            self.core = contradiction_in(self.assumptions) or blamed
            return
        for literal in polling(self.assumed, self.session.ticks):
            self.originals.append_internal([literal])
        self.engine.suggest(list(oll.weights))
        incumbent.solve([], 1000)
        incumbent.improve(FIRST_IMPROVEMENT)
        oll.relax_exclusions(self.exclusions())
        oll.relax_clauses(self.originals.clauses)
        if breaks_symmetry and self.is_encoded:
            # The symmetries are those of the user's clauses and costs. All that `Oll` derives holds for each optimum.
            clauses, options = self.session.originals.clauses, self.session.options
            self.search.follow(SymmetrySchedule(clauses, self.assumed, options, incumbent.costs))
        oll.run()

    def exclusions(self) -> Callable[[int], set[int] | None]:
        """Return a function that lists what a literal propagates to false, within a budget. None is a conflict."""
        originals, ticks = self.originals, self.session.ticks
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

    def optimum(self, interrupted: bool) -> Optimum:
        cost, values = self.incumbent.best
        self.relaxation.check_bounds(min(self.oll.lower, cost), cost, None if values is None else values.tobytes())
        if values is None:
            return new_optimum(new_result(self.stats, self.core), None, self.oll.lower, interrupted)
        model = Model(values, self.originals.var_map, frozenset(), None)
        found = new_result(self.stats, None, model, self.originals.variables, self.session.originals.known_variables)
        if self.session.stated is not None and self.session.options.check:
            self.session.stated.require_model(found)
        return new_optimum(found, cost, min(self.oll.lower, cost), interrupted)


def minimize(session: Session, costs: Costs, assumptions: list[int], symmetry: bool, announce: Announce) -> Optimum:
    """The search works on integers, so fractions are first brought to a common denominator."""
    if set(map(type, costs.values())) <= {int}:
        return minimize_integers(session, cast("dict[int, int]", costs), assumptions, symmetry, announce)
    scale = lcm(*{cost.denominator for cost in costs.values()})
    scaled = {literal: int(cost * scale) for literal, cost in costs.items()}

    def unscaled(cost: int) -> Any:
        return Fraction(cost, scale) if cost % scale else cost // scale

    best = minimize_integers(
        session, scaled, assumptions, symmetry, announce and (lambda cost: announce(unscaled(cost)))
    )
    return new_optimum(best, best.cost and unscaled(best.cost), unscaled(best.lower_bound), best.interrupted)


def minimize_integers(
    session: Session, costs: dict[int, int], assumptions: list[int], symmetry: bool, announce: Announce
) -> Optimum:
    call = Call(session.options.oracles, session.limits, session.ticks)
    call.name_search("cdcl")
    connection = session.connection
    work, interrupted = None, False

    def set_up_and_run() -> None:
        nonlocal work
        work = Minimisation(session, costs, assumptions, call, announce)
        if connection is not None:
            connection.add_to([work.originals, session.originals])
            connection.attach(work.engine)
        # A propagator's constraints need not be symmetric, and the checker does not know that a witness keeps costs.
        work.run(symmetry and connection is None and not session.options.check)

    try:
        call.within_limits(set_up_and_run)
    except KeyboardInterrupt:
        interrupted = True
    finally:
        session.limits.describe_by(None)
        if connection is not None:
            connection.add_to([session.originals])
            session.connect(connection)  # The propagator was last told of another engine's trail.
    if work is None:  # The set-up was stopped, so the only lower bound is the sum of the negative costs.
        return new_optimum(new_result(call.stats), None, sum(filter((0).__gt__, costs.values())), interrupted)
    return work.optimum(interrupted)
