"""The incumbent is the best model so far. Its cost is the upper bound, which a search near that model tries to lower.

That search flips one costly literal at a time: it assumes the opposite, and starts from the best model's phases.
Invariant: `best` is one pair of a cost and its model, so Ctrl-C cannot separate them. All literals are internal.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes
from oracles.runtime.literals import neg

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.tasks.optimisation.relaxation import Relaxation

FLIP_CONFLICTS = 100


class Incumbent:
    def __init__(
        self,
        engine: IncrementalCdcl,
        relaxation: Relaxation,
        costs: dict[int, int],
        offset: int,
        run: Callable[[], int],
        announce: Callable[[int], object] | None,
    ) -> None:
        self.engine = engine
        self.relaxation = relaxation
        self.costs = costs
        self.offset = offset
        self.run = run  # It runs the engine, with its helpers if it has any.
        self.announce = announce
        self.best: tuple[int, Bytes | None] = offset + sum(costs.values()) + 1, None
        self.untried: list[int] = []
        self.listed_at: int | None = None  # This was the cost when `untried` was last filled.

    @property
    def cost(self) -> int:
        return self.best[0]

    def solve(self, assumptions: list[int], conflicts: int, is_probe: bool = False) -> int:
        """Search under assumptions, and keep a better model. A probe assumes little, so its model is ignored."""
        self.engine.assume(assumptions)
        self.engine.limit_conflicts(conflicts)
        outcome = self.run()
        if outcome == outcomes.SATISFIABLE and not is_probe:
            self.consider()
        return outcome

    def consider(self) -> None:
        values = self.engine.model.tobytes()
        cost = self.offset + sum(
            weight for literal, weight in self.costs.items() if (values[literal & -2] == 1) != literal & 1
        )
        if cost < self.cost:
            self.relaxation.note_model(values)
            self.best = cost, self.engine.take_model()
            if self.announce is not None:
                self.announce(cost)

    def improve(self, budget: int) -> None:
        deadline = self.engine.ticks.total + budget
        while self.engine.ticks.total < deadline and self.best[1] is not None:
            values = self.best[1].tobytes()
            if not self.untried and self.listed_at != self.cost:
                self.listed_at = self.cost
                paid = (literal for literal in self.costs if (values[literal & -2] == 1) != literal & 1)
                self.untried = sorted(paid, key=self.costs.__getitem__)
            if not self.untried:
                return
            literal = self.untried.pop()
            if (values[literal & -2] == 1) != literal & 1:
                self.engine.suggest([code + (values[code] != 1) for code in range(2, len(values), 2)])
                self.solve([neg(literal)], FLIP_CONFLICTS)
                self.engine.ticks.count(4 * len(values))
