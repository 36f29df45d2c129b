"""Gives the linear relaxation turns during a long call of `solve` with sums. The main search calls it back.

Invariant: nothing is copied or imported before the first turn, and the turns do not change the main search's steps.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.solving.reformulation import Answered
from dpll.solving.symmetry import NO_MORE

if TYPE_CHECKING:
    from dpll.incremental.linear_search import LinearSearch
    from dpll.incremental.session import Session
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.portfolio import Portfolio
    from oracles.protocol.call import Call

PROMISING_SHARE = 0.7  # It takes so many ticks for each of the main search,
IDLE_SHARE = 0.04  # or so many once its tree seems endless.


class LinearTurns:
    def __init__(self, session: Session, assumed: list[int], call: Call) -> None:
        assert session.stated is not None
        self.session, self.stated, self.assumed, self.call = session, session.stated, assumed, call
        self.tuning = session.options.tuning
        self.delay = self.tuning.linear_delay + self.tuning.setup_delay * self.stated.terms + 10 * session.size()
        self.search: LinearSearch | None = None

    def take_turn(self) -> int:
        """Return after how many ticks the next turn is due, or raise Answered."""
        before = self.call.ticks.total
        if self.search is None:
            from dpll.incremental.linear_search import LinearSearch, has_relaxation
            from dpll.incremental.problem import Problem

            problem = Problem(self.session, self.session.originals, self.assumed)
            if not problem.encoded_size or not has_relaxation(problem):
                return NO_MORE
            self.search, self.known = LinearSearch(problem, {}, self.call, True), self.session.originals.var_map.count
        if outcome := self.search.run(self.tuning.turn_length):
            engine = self.search.engine  # Its own hidden variables have numbers that the solver may yet give out.
            engine.adopt(engine.model.tobytes()[: 2 * self.known + 2], engine.failed_assumptions())
            raise Answered(outcome, engine)
        return int((self.call.ticks.total - before) / (PROMISING_SHARE if self.search.is_promising() else IDLE_SHARE))

    def run_with(self, search: IncrementalCdcl | Portfolio, engine: IncrementalCdcl) -> int:
        """Run a solver's search. Afterwards its engine has the model or the core, whoever has found it."""
        engine.call_back(lambda _: self.take_turn(), self.delay)
        try:
            return self.stated.run_search(search, engine, self.call)
        except Answered as answered:
            engine.adopt(answered.engine.model.tobytes(), answered.engine.failed_assumptions())
            return answered.outcome
        finally:
            engine.call_back(None, NO_MORE)
