"""Under "auto", look-ahead takes turns with CDCL, so that a wrong guess about a formula costs only a small factor.

Turns double in length. CDCL gets as many ticks as look-ahead had if that made no headway in its tree, and else a few.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from oracles.core import outcomes
from oracles.runtime.ticks import Callback

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.cdcl.incremental import IncrementalCdcl
    from dpll.tree.lookahead.search import LookAhead

FIRST_TURN = 60_000_000  # ticks
HEADWAY = 1e-3  # of the tree, in one turn
SMALL_SHARE = 50
CONFLICTS = 500  # between two looks at the ticks


class AnsweredByCdcl(Exception):
    """Ends look-ahead from inside a turn of CDCL that has found the answer."""


class Turns:
    engine: IncrementalCdcl

    def __init__(self, tree: LookAhead, make_engine: Callable[[], IncrementalCdcl]) -> None:
        self.tree = tree
        self.make_engine = make_engine
        self.length = FIRST_TURN
        self.explored = 0.0
        self.outcome = outcomes.UNKNOWN
        self.conflicts = 0

    def run(self) -> int:
        self.tree.other_search = Callback(self.learn)
        self.tree.other_search_at = self.tree.ticks.total + self.length
        try:
            return self.tree.run()
        except AnsweredByCdcl:
            return self.outcome
        finally:
            self.tree.other_search = None

    def learn(self) -> int:
        ticks, explored = self.tree.ticks, self.tree.share_refuted()
        deadline = ticks.total + self.length // (1 if explored - self.explored < HEADWAY else SMALL_SHARE)
        if not hasattr(self, "engine"):
            self.engine = self.make_engine()
            self.engine.conflict_limit = CONFLICTS
        while ticks.total < deadline:
            self.outcome = self.engine.run()
            self.conflicts += self.engine.statistics()[1]
            if self.outcome != outcomes.UNKNOWN:
                raise AnsweredByCdcl
        self.length *= 2
        self.explored, self.tree.other_search_at = explored, ticks.total + self.length
        return 0
