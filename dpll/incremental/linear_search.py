"""Branch and bound with clause learning: a search that asks the linear relaxation at every node, and follows it.

It works on a copy of the problem, in turns with other searches, and goes on exactly where its last turn ended.
Invariant: a refutation shows that no model under the assumptions is within the latest cutoff.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.core.dispatch import TheoryDispatcher
from dpll.proof.checked import checker_of
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.solving.options import empty_view
from oracles.protocol.compiled_oracle import relaxation_maker
from oracles.runtime.arrays import Ints

if TYPE_CHECKING:
    from dpll.incremental.problem import Problem
    from dpll.solving.options import SolverOptions
    from oracles.protocol.call import Call

NOT_SOON = 1 << 30
# A return to the root would throw the tree away, so it restarts seldom and never simplifies.
TREE_TUNING = {
    "keeps_stable": True,
    "stable_restart": 1000,
    "long_walking": 0,
    "eager_encoding": 0,
    **dict.fromkeys(["rephase_interval", "vivify_interval", "eliminate_interval"], NOT_SOON),
}
PATIENCE = 300  # A tree is promising if it seems to need at most so many times the ticks that it has had.
NEAR_END = 20  # It is near its end if it seems to need at most so many times those ticks.
TRIAL_TICKS = 60_000_000  # Until then it counts as promising anyway.
LONG_TRIAL_TICKS = 480_000_000  # The same if the relaxation is so strong that the root has fixed most variables.


def has_relaxation(problem: Problem) -> bool:
    return relaxation_position(problem.options) is not None and problem.size <= problem.options.tuning.largest_linear


def relaxation_position(options: SolverOptions) -> int | None:
    return next((at for at, oracle in enumerate(options.oracles.values()) if relaxation_maker(oracle)), None)


class LinearSearch:
    def __init__(self, problem: Problem, costs: dict[int, int], call: Call, needs_core: bool) -> None:
        """Unless a refutation needs a core, the assumptions become unit clauses, and so fix columns for good."""
        from dpll.verification.linear import LinearAudit
        from oracles.protocol.relaxation import RelaxedProblem

        self.problem, self.call, ticks = problem, call, call.ticks
        self.spent = 0
        options, tuning = problem.options, problem.options.tuning.changed(**TREE_TUNING)
        self.originals, stated = problem.unencoded_copy(tuning)
        problem.note_copy(self.originals)
        self.assumed = problem.assumed if needs_core else []
        if not needs_core:
            problem.fix_assumptions_in(self.originals)
        proof = options.proof_for(self.originals.clauses, Ints(), ticks)
        checker, position = checker_of(proof), relaxation_position(options)
        dispatcher = TheoryDispatcher(empty_view(ticks), [None] * len(options.oracles), proof)
        self.engine = IncrementalCdcl(self.originals.clauses, Ints(), dispatcher, tuning, options.seed % (1 << 31))
        if stated is not None and checker:
            stated.encode_all(ticks)
        elif stated is not None:
            self.engine.read_rows(stated.prepare(ticks))
        self.audit = LinearAudit(checker.accept_lemma) if checker else None
        assert position is not None
        make = relaxation_maker(list(options.oracles.values())[position])
        assert make is not None
        self.position = position
        arrays, assumed = self.engine.arrays(), len(self.assumed)
        self.relaxed = make(
            RelaxedProblem(problem.inequalities(ticks).rounded(), costs, *arrays, assumed, position, ticks, self.audit)
        )
        self.engine.follow_oracle(self.relaxed.propagator)
        self.engine.keep_variables(self.relaxed.variables())
        self.engine.assume(self.assumed)

    def cut_off_above(self, cost: int) -> None:
        if self.relaxed.cut_off_above(cost) and self.spent:
            self.engine.suggest([])  # This goes back to the root.
            self.spent = 1
        if self.audit:
            self.audit.cut_off_above(cost)

    def run(self, ticks: int) -> int:
        before = self.call.ticks.total
        self.problem.turn_to(self.engine, self.originals)
        self.engine.pause_after(ticks)
        try:
            return self.engine.run_in(self.call)
        finally:
            self.spent += self.call.ticks.total - before
            self.call.count_oracle(self.position, 0, 0, self.relaxed.extracted())

    def is_promising(self) -> bool:
        is_young = self.spent < (LONG_TRIAL_TICKS if self.relaxed.fixed_share() > 0.5 else TRIAL_TICKS)
        return is_young or self.relaxed.refuted * PATIENCE >= 1

    def is_near_its_end(self) -> bool:
        return self.relaxed.refuted * NEAR_END >= 1
