"""The strategy that searches with the linear relaxation. It finds models, raises the bound, and can prove the optimum.

Invariant: its cutoff is never below the cost of a model that is better than the incumbent.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from dpll.incremental.linear_search import LinearSearch, has_relaxation
from dpll.tasks.optimisation.turns import Strategy
from oracles.runtime import outcomes
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from dpll.incremental.minimising.improvement import Improvement

WIDER_GAP = 4  # In an integer program it counts as leading while its gap is at most so many times the best one.


class BranchAndBound(Strategy):
    def __init__(self, shared: Improvement) -> None:
        self.shared, self.problem, self.incumbent = shared, shared.problem, shared.incumbent
        tuning = shared.tuning
        delay = tuning.linear_delay if shared.is_linear else tuning.clausal_linear_delay
        self.starts_at = delay + tuning.setup_delay * self.problem.size
        self.is_possible = has_relaxation(self.problem)
        self.leads = True  # Whether its bound is the best, or near enough.

    @cached_property
    def search(self) -> LinearSearch:
        return LinearSearch(self.problem, self.shared.objective.rounded, self.shared.call, not self.incumbent.has_model)

    def is_ready(self) -> bool:
        return self.is_possible

    def share(self, freshness: float, elapsed: int) -> float:
        is_wanted = self.search.is_promising() or not self.incumbent.has_model
        promise = 8 if self.search.is_near_its_end() else 2.5 * is_wanted
        return (1 if self.shared.is_linear else 0.2) * (0.05 + 0.5 * freshness + self.leads * promise)

    def run(self) -> bool:
        if self.search.assumed and self.incumbent.has_model:
            del self.search  # The next one has the assumptions as unit clauses.
        search, incumbent, objective = self.search, self.incumbent, self.shared.objective
        cost, has_model = incumbent.cost, incumbent.has_model
        if has_model:
            search.cut_off_above(objective.most_below(cost))
        outcome = search.run(self.shared.tuning.turn_length)
        self.shared.take_relaxed(search.relaxed.rounded, search.relaxed.settled)
        bound, has_improved = min(objective.least_from(search.relaxed.least), cost), False
        if outcome == outcomes.SATISFIABLE:
            model = search.engine.model.tobytes()
            has_improved = incumbent.offer(model, search.originals)
            if objective.cost_of(model) >= cost:  # With huge costs the cutoff is rounded, and lets such a model pass.
                search.originals.append_internal(list(map(neg, objective.paid_in(model))))
        elif outcome == outcomes.UNSATISFIABLE and has_model:
            bound = cost
        elif outcome == outcomes.UNSATISFIABLE:
            incumbent.refute(search.engine.failed_assumptions())
        widest = (WIDER_GAP if self.shared.is_linear else 1) * (incumbent.cost - incumbent.bound)
        self.leads = incumbent.cost - bound <= widest
        return incumbent.raise_bound(bound) or has_improved
