"""The strategies that look for better models: tightening the bound, large neighbourhoods, and local search.

The first two share an engine, in which a native sum keeps the cost below the incumbent's. That sum also has a *step*
literal for each power of two. Assuming one demands a model that is better by so much more.

Invariant: that engine is never checked, so under `check` its refutations prove nothing, and only end its turns.
"""

from __future__ import annotations

from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING

from dpll.incremental.minimising.searcher import Searcher
from dpll.tasks.optimisation.columns import Columns
from dpll.tasks.optimisation.cost_walk import CostWalk
from dpll.tasks.optimisation.descent import Descent
from dpll.tasks.optimisation.neighbourhoods import Neighbourhoods
from dpll.tasks.optimisation.turns import Strategy
from oracles.cnf.rows import ConstraintRows
from oracles.runtime import outcomes
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.incremental.problem import Problem
    from dpll.tasks.optimisation.incumbent import Incumbent
    from oracles.protocol.call import Call

TIGHTENING_CONFLICTS = 300
NEIGHBOURHOOD_CONFLICTS = 200
LEAST_SHARE = 0.02


class Improvement:
    """What those strategies share. Each part is made when it is first needed."""

    def __init__(self, problem: Problem, incumbent: Incumbent, call: Call, is_linear: bool = False) -> None:
        self.problem, self.incumbent, self.call, self.is_linear = problem, incumbent, call, is_linear
        self.objective, self.tuning = incumbent.objective, problem.options.tuning
        self.seed = problem.options.seed % (1 << 31)
        self.is_exhausted = False  # Whether the engine has shown that no model is better.
        self.row: int | None = None  # That of the bound.
        self.steps: list[int] = []
        self.below: int | None = None  # The engine looks for models that cost less than this.
        self.rounded: list[int] = []  # These two come from the linear relaxation.
        self.settled: list[int] = []
        self.roundings = 0

    @cached_property
    def searcher(self) -> Searcher:
        originals, stated = self.problem.unencoded_copy(self.tuning)
        engine = self.problem.options.unchecked_engine(originals.clauses, self.call.ticks)
        return Searcher(self.problem, originals, stated, engine, None, self.incumbent, self.call)

    @cached_property
    def columns(self) -> Columns:
        return Columns(self.problem.inequalities(self.call.ticks), self.call.ticks)

    def start_descending(self) -> None:
        """A propagator has constraints that no row shows, so with one no literal is dropped."""
        if self.incumbent.descend is None and self.problem.session.connection is None:
            switches = self.problem.stated.hidden_switches() if self.problem.stated else []
            descent = Descent(self.columns, list(self.objective.costs), list(self.problem.violations), switches)
            self.incumbent.descend_by(descent.lowest_below)

    def take_relaxed(self, rounded: list[int], settled: list[int]) -> None:
        self.roundings += rounded is not self.rounded and bool(rounded)
        self.rounded, self.settled = rounded, settled

    def add_bound(self) -> int:
        searcher, costs = self.searcher, self.objective.rounded
        total = sum(costs.values())
        self.steps = [searcher.originals.new_hidden() for _ in range(total.bit_length())]
        terms = sorted([*costs.items(), *((x, 1 << k) for k, x in enumerate(self.steps))], key=lambda term: -term[1])
        rows = searcher.stated.rows if searcher.stated else ConstraintRows()
        rows.add_sum([literal for literal, _ in terms], [weight for _, weight in terms], total, 0)
        searcher.engine.read_rows(rows)
        searcher.fix_assumptions()
        self.call.ticks.count(30 * len(terms))
        return rows.terms.count - 1

    def follow_incumbent(self) -> bool:
        """Bring the bound up to date, and say whether it has moved."""
        self.start_descending()
        self.row = self.add_bound() if self.row is None else self.row
        below, self.below = self.below, self.incumbent.cost
        if below != self.below:
            self.searcher.engine.lower_bound_of(self.row, self.objective.most_below(self.below))
        return below != self.below

    def insist_on(self, *phases: list[int]) -> None:
        """Later lists overrule earlier ones."""
        literals = [literal for some in (*phases, map(neg, self.steps)) for literal in some]
        self.searcher.engine.insist_on(literals)
        self.call.ticks.count(8 * len(literals))

    def best_phases(self) -> list[int]:
        values = self.incumbent.best.values
        return [code + (values[code] != 1) for code in range(2, 2 * self.columns.variables + 2, 2)]

    def solve(self, assumptions: list[int], conflicts: int) -> int:
        outcome = self.searcher.solve(assumptions, conflicts)
        if outcome == outcomes.SATISFIABLE and not self.searcher.has_improved:
            self.searcher.forbid_latest_model()
        if outcome == outcomes.UNSATISFIABLE and not self.searcher.engine.failed_assumptions():
            assert self.below is not None
            self.is_exhausted = True
            self.prove(self.below)
        return outcome

    def seek_first_model(self) -> None:
        self.is_exhausted = self.searcher.seek_first_model() == outcomes.UNSATISFIABLE
        if self.is_exhausted and not self.problem.options.check:
            self.incumbent.refute(self.searcher.engine.failed_assumptions())

    def prove(self, bound: int) -> None:
        if not self.problem.options.check:
            self.incumbent.raise_bound(bound)


class Improver(Strategy):
    def __init__(self, shared: Improvement) -> None:
        self.shared, self.incumbent, self.ticks = shared, shared.incumbent, shared.call.ticks
        self.starts_at = shared.tuning.improvement_delay + shared.tuning.setup_delay * shared.problem.size

    def is_ready(self) -> bool:
        return self.incumbent.has_model and not self.shared.is_exhausted

    def share(self, freshness: float, elapsed: int) -> float:
        """Cores soon prove most optima over clauses alone, and better models do not hasten that. So it starts small."""
        ramp = 1 if self.shared.is_linear else min((elapsed / self.shared.tuning.improvement_ramp) ** 2, 1)
        return (LEAST_SHARE + 0.6 * freshness ** (1 if self.shared.is_linear else 2)) * max(ramp, 0.04)

    def run(self) -> bool:
        cost = self.incumbent.cost
        deadline = self.ticks.total + self.shared.tuning.turn_length
        while self.ticks.total < deadline and self.is_ready() and not self.incumbent.is_closed():
            self.attempt()
            self.ticks.poll()
        return self.incumbent.cost < cost

    def attempt(self) -> None:
        raise NotImplementedError


class Tightening(Improver):
    """It asks for a better model near the best one, by steps that double while they succeed."""

    def __init__(self, shared: Improvement, finds_first: bool) -> None:
        super().__init__(shared)
        self.finds_first = finds_first
        self.starts_at = 0 if finds_first else self.starts_at
        self.power = 0  # It demands a step of 2 to this power less 1, or none at 0.
        self.failures = self.roundings = 0

    def is_ready(self) -> bool:
        return (self.finds_first or self.incumbent.has_model) and not self.shared.is_exhausted

    def share(self, freshness: float, elapsed: int) -> float:
        """It may also prove the optimum, so it keeps a larger share than the others."""
        floor = 0.2 if self.shared.is_linear else 0.7  # Outside integer programs this is then squared.
        return super().share(min(floor + freshness, 1), elapsed) if self.incumbent.has_model else 1

    def attempt(self) -> None:
        shared, objective = self.shared, self.shared.objective
        if not self.incumbent.has_model:
            shared.seek_first_model()
            return
        shared.follow_incumbent()
        assert shared.below is not None
        self.choose_phases()
        room = (shared.below - self.incumbent.lower) // objective.unit // 2
        self.power = min(self.power, room.bit_length(), len(shared.steps))
        step = shared.steps[self.power - 1 : self.power] if self.power else []
        outcome = shared.solve(step, TIGHTENING_CONFLICTS * (1 if step else 1 + self.failures // 4))
        if outcome == outcomes.UNSATISFIABLE and step:
            shared.prove(objective.least_from(objective.most_below(shared.below) - (1 << self.power - 1) + 1))
        self.power = self.power + 1 if outcome == outcomes.SATISFIABLE else self.power // 2
        self.failures += outcome == outcomes.UNKNOWN and not step

    def choose_phases(self) -> None:
        """After each failure it turns to other phases: the best model's, those with no cost, or the relaxation's."""
        shared, turn = self.shared, self.failures % 4
        if shared.roundings > 2 * self.roundings:  # A new rounding is tried at once, but ever more seldom.
            self.roundings, self.power, turn = shared.roundings, 0, 3
        if turn == 1:
            shared.insist_on(shared.best_phases(), list(map(neg, shared.objective.costs)))
        elif turn == 3:
            shared.insist_on(shared.rounded)
        else:
            shared.insist_on(shared.best_phases())


class Way:
    """One way to choose a neighbourhood. Its size follows the outcomes, so that about half of its searches finish."""

    def __init__(self, free: Callable[[int], None], extra: str, only_positive: bool) -> None:
        self.free = free
        self.extra = extra  # Besides it frees nothing, the "costly" variables, or those where the relaxation "differs".
        self.only_positive = only_positive  # Whether it keeps only the variables that are true.
        self.size = 0.15  # This is a share of the variables.
        self.effort = 0.0  # The way with the least goes next.
        self.success = 0.0  # How often it has lately found a better model.

    def note(self, outcome: int, ticks: int, now: float) -> None:
        factor = {outcomes.UNSATISFIABLE: 1.15, outcomes.UNKNOWN: 0.8}.get(outcome, 1)
        self.size = min(max(self.size * factor, 0.001), 2)
        self.success += 0.05 * ((outcome == outcomes.SATISFIABLE) - self.success)
        self.effort = now + ticks / (0.01 + self.success)


class NeighbourhoodSearch(Improver):
    """It frees a part of the best model, and asks for a better one that keeps the rest."""

    def __init__(self, shared: Improvement) -> None:
        super().__init__(shared)
        self.has_phases = False
        self.now = 0.0

    @cached_property
    def chooser(self) -> Neighbourhoods:
        return Neighbourhoods(self.shared.columns, list(self.shared.objective.costs), self.shared.seed, self.ticks)

    @cached_property
    def ways(self) -> list[Way]:
        chooser = self.chooser
        bases = chooser.free_linked, chooser.free_runs, chooser.free_at_random
        return [Way(*choice) for choice in product(bases, ("", "costly", "differs"), (False, True))]

    def run(self) -> bool:
        self.has_phases = False  # Another strategy may have changed them.
        return super().run()

    def attempt(self) -> None:
        shared, chooser, before = self.shared, self.chooser, self.ticks.total
        if shared.follow_incumbent() or not self.has_phases:
            self.has_phases = True
            chooser.take_model(self.incumbent.best.values)
            shared.insist_on(shared.best_phases())
        usable = [way for way in self.ways if way.extra != "differs" or shared.settled]
        way = min(usable, key=lambda way: way.effort)
        chooser.begin()
        way.free(1 + int(way.size * shared.columns.variables))
        if way.extra == "costly":
            chooser.free_costly()
        elif way.extra == "differs":
            chooser.free_all_but(shared.settled)
        outcome = shared.solve(chooser.fixed(way.only_positive), NEIGHBOURHOOD_CONFLICTS)
        self.now = max(self.now, way.effort)
        way.note(outcome, self.ticks.total - before, self.now)


class LocalSearch(Improver):
    def __init__(self, shared: Improvement) -> None:
        super().__init__(shared)
        self.known: int | None = None  # The walk knows of a model with this cost.

    @cached_property
    def walk(self) -> CostWalk:
        shared = self.shared
        return CostWalk(shared.columns, shared.objective.rounded, shared.seed, self.ticks)

    def is_ready(self) -> bool:
        return super().is_ready() and self.shared.problem.session.connection is None

    def attempt(self) -> None:
        shared, best = self.shared, self.incumbent.best
        shared.start_descending()
        if self.known != best.cost:
            self.known = best.cost
            self.walk.start(best.values, shared.objective.most_below(best.cost) + 1)
        deadline = self.ticks.total + shared.tuning.turn_length + 5 * shared.problem.size
        self.walk.go_on(deadline - self.ticks.total)
        if self.walk.run():
            model = self.walk.best_model()
            self.known = min(shared.objective.cost_of(model), best.cost)
            self.incumbent.offer(model, shared.problem.originals)
        self.ticks.count(max(deadline - self.ticks.total, 0))  # A walk that has nothing left to mend ends early.
