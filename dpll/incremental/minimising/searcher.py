"""One engine on its own copy of the problem. Each model that it finds is offered to the incumbent.

Invariant: the call's assumptions hold in each search: as assumptions until there is a model, and then as unit clauses.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.proof.checked import checker_of
from oracles.runtime import outcomes

if TYPE_CHECKING:
    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.incremental.problem import Problem
    from dpll.incremental.stated import StatedConstraints
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.portfolio import Portfolio
    from dpll.tasks.optimisation.incumbent import Incumbent
    from oracles.protocol.call import Call


class Searcher:
    def __init__(
        self,
        problem: Problem,
        originals: OriginalClauses,
        stated: StatedConstraints | None,
        engine: IncrementalCdcl,
        portfolio: Portfolio | None,
        incumbent: Incumbent,
        call: Call,
    ) -> None:
        """The engine reads these clauses. If it is checked, all constraints must be among them."""
        self.problem, self.incumbent, self.call = problem, incumbent, call
        self.originals, self.stated, self.engine, self.portfolio = originals, stated, engine, portfolio
        problem.note_copy(originals)
        if stated is not None and not checker_of(engine.dispatcher.proof):
            engine.read_rows(stated.prepare(call.ticks))
        engine.keep_variables(list(incumbent.objective.costs))
        self.search = portfolio or engine
        self.slice = 1000  # The search for a first model gets so many conflicts in its next turn.
        self.has_improved = False  # Whether its latest model was the best so far.

    def use_helpers(self, count: int) -> None:
        if self.portfolio is not None:
            self.portfolio.run_only(count)
            self.search = self.portfolio if count else self.engine

    def run(self) -> int:
        self.problem.turn_to(self.engine, self.originals)
        if self.stated is None:
            return self.search.run_in(self.call)
        return self.stated.run_search(self.search, self.engine, self.call)

    def solve(self, assumptions: list[int], conflicts: int, is_probe: bool = False) -> int:
        """A probe assumes little, so its model is ignored."""
        self.engine.assume(assumptions)
        self.engine.limit_conflicts(conflicts)
        self.call.ticks.count(1000 + 2 * len(assumptions))
        outcome = self.run()
        self.has_improved = False
        if outcome == outcomes.SATISFIABLE and not is_probe:
            self.call.ticks.count(6 * len(self.incumbent.objective.costs))
            self.has_improved = self.incumbent.offer(self.engine.model.tobytes(), self.originals)
        return outcome

    def seek_first_model(self) -> int:
        """The user's preferences choose it, and among equally cheap ones the first stays."""
        self.engine.prefer(list(self.problem.session.preferred.values()))
        outcome = self.solve(self.problem.assumed, self.slice)
        self.engine.prefer([])
        self.slice += self.slice // 8
        return outcome

    def fix_assumptions(self) -> None:
        """Call this once there is a model. Afterwards the engine knows all variables, and can be given phases."""
        self.problem.fix_assumptions_in(self.originals)
        self.engine.assume([])
        self.engine.load_now()

    def forbid_latest_model(self) -> None:
        """With huge costs the bound is rounded, and lets some models pass that are no better."""
        paid = self.incumbent.objective.paid_in(self.engine.model.tobytes())
        self.originals.append_internal([literal ^ 1 for literal in paid])
