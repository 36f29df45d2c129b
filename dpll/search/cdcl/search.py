"""The loop of conflict-driven clause learning: propagate, learn from a conflict, or ask the oracles and decide.

The assumptions are the first decisions, one level each, and the oracles are asked once all of them are assigned. The
user's *preferred* literals are decided next, in their order, and then those that the user's steering asks for.
Invariant: whatever stopped the last call, `recover` brings back a state from which the search is right.
"""

from __future__ import annotations

from dpll.core import reasons
from dpll.core.analysis import Analysis
from dpll.core.collector import GarbageCollector
from dpll.core.dispatch import TheoryDispatcher
from dpll.core.extractor import Extractor
from dpll.core.loader import Loader
from dpll.core.reason_cone import ReasonCone
from dpll.core.row_propagator import RowPropagator
from dpll.core.tuning import Tuning
from dpll.search.cdcl.attachment import Attachment
from dpll.search.cdcl.decisions import Decisions
from dpll.search.cdcl.extraction import Extraction
from dpll.search.cdcl.roles import Roles
from dpll.search.cdcl.schedule import Schedule
from dpll.search.cdcl.sharing import Sharing
from dpll.search.cdcl.steering import Steering
from dpll.search.inprocess.simplifier import Simplifier
from oracles.protocol.theory import NEVER, TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class CdclSearch:
    def __init__(self, loader: Loader, dispatcher: TheoryDispatcher, tuning: Tuning, core: Ints, seed: int) -> None:
        self.db = db = loader.db
        self.propagator = db.propagator
        self.dispatcher = dispatcher
        self.propagator.explain_by(dispatcher)
        self.tuning = tuning
        self.analysis = Analysis(self.propagator)
        self.cone = ReasonCone(self.propagator)
        self.collector = GarbageCollector(db)
        self.decisions = Decisions(db, tuning, seed)
        self.simplifier = Simplifier(self.collector, self.cone, tuning)
        self.roles = Roles(Extractor(dispatcher, tuning), self.decisions)
        self.extraction = Extraction(self.roles, loader)
        self.schedule = Schedule(self.decisions, self.analysis, self.simplifier, self.extraction)
        self.attachment = Attachment(dispatcher, self.decisions, self.analysis)
        self.sharing = Sharing(self.attachment)
        self.assumptions = Ints()
        self.preferred = Ints()
        self.next_preferred = 0
        self.is_focused = False  # If it is set, the search ends as soon as the preferred variables all have values.
        self.steering: Steering | None = None
        self.core = core
        self.false_lemma = 0  # An oracle's conflict, which the next round of the loop takes.
        self.has_learned = False  # Whether there was a conflict since the schedule was last looked at.
        self.settled = True  # Whether the last call ran to its end.
        self.nodes = 0
        self.conflicts = 0
        self.earlier_conflicts = 0  # Those before this call.
        self.attendant: Callable[[list[int]], int] | None = None
        self.attend_at = NEVER
        self.guide: TheoryPropagator | None = None  # This oracle is asked at every node, and suggests decisions.
        self.stated: RowPropagator | None = None
        self.encode_at = NEVER  # From so many conflicts on, the search stops if rows are wanted as clauses.

    def bind_stated(self, stated: RowPropagator) -> None:
        self.stated = stated
        self.dispatcher.bind_stated(stated)
        self.schedule.long_walk.switch_off()

    def follow_oracle(self, guide: TheoryPropagator) -> None:
        self.guide = guide
        self.dispatcher.insert(guide)

    def allow_encoding(self, interval: int) -> None:
        """Each stop for an encoding is a restart, so the stops grow further apart."""
        self.encode_at = self.conflicts + interval + (self.conflicts >> 3)

    def is_encoding_due(self) -> bool:
        return self.conflicts >= self.encode_at and self.stated is not None and self.stated.wanted.size > 0

    def call_back(self, attendant: Callable[[list[int]], int] | None, delay: int) -> None:
        """After so many ticks, give a function the root's literals. It returns the next delay, or raises.

        Without a function the search just stops then, with an unknown outcome.
        """
        self.attendant = attendant
        self.attend_at = self.db.ticks.total + max(delay, 1)

    def call_attendant(self) -> int:
        assert self.attendant is not None
        attendant, self.attendant, self.attend_at = self.attendant, None, NEVER
        before = self.db.ticks.total
        self.call_back(attendant, attendant(self.propagator.trail.tolist()[: self.propagator.root_size()]))
        self.schedule.leave_out(before)
        return 0

    def focus(self) -> None:
        self.is_focused = True

    def steer(self, steering: Steering | None) -> None:
        self.steering = steering

    def recover(self) -> int:
        if not self.settled:
            self.decisions.backtrack(0)
            if not self.db.attached:
                self.collector.attach()
            self.decisions.queue.purge()
        self.settled = False
        return 0

    def begin_call(self) -> int:
        self.core.size = 0
        self.earlier_conflicts = self.conflicts
        self.analysis.assume(self.assumptions.size)
        if self.steering is None:
            self.decisions.begin_warm_up()
        self.schedule.long_walk.begin_call(self.schedule.searched())
        self.dispatcher.need_reasons(False)
        return self.extraction.begin_call(self.assumptions.size)

    def call_conflicts(self) -> int:
        return self.conflicts - self.earlier_conflicts

    def count_conflict(self) -> None:
        self.conflicts += 1

    def search(self, conflict_limit: int) -> int:
        """Go on from the current trail. This leaves a `core`, or a trail that the dispatcher's `literals` complete."""
        self.next_preferred = self.false_lemma = 0
        self.settled = self.has_learned = False
        if self.steering is not None:
            self.steering.reconsider()
        outcome = outcomes.UNKNOWN
        while not outcome and not self.db.refuted:
            conflict = self.find_conflict()
            if conflict and self.call_conflicts() >= conflict_limit and self.propagator.control.size:
                return outcomes.UNKNOWN
            if conflict:
                self.learn(conflict)
            elif self.has_learned:
                self.run_schedule()
                if self.is_encoding_due():
                    break
            elif self.db.ticks.total >= self.sharing.due:
                self.share()
            elif self.db.ticks.total >= self.attend_at:
                if self.attendant is None:
                    break
                self.call_attendant()
            elif self.propagator.control.size == self.extraction.level:
                self.extract()
            elif self.propagator.control.size < self.assumptions.size:
                outcome = self.assume(self.assumptions.data[self.propagator.control.size])
            elif self.has_new_clauses():
                outcome = outcomes.CLAUSES_ADDED
            else:
                outcome = self.ask_or_decide()
        self.settled = True
        if self.db.refuted or outcome == outcomes.UNSATISFIABLE:
            self.db.proof.tracer.core(self.core)
            return outcomes.UNSATISFIABLE
        return outcome

    def find_conflict(self) -> int:
        conflict = self.false_lemma
        self.false_lemma = 0
        if not conflict:
            conflict = self.propagator.propagate()
            if not conflict and self.stated is not None:
                conflict = self.propagate_stated()
            if conflict:
                self.dispatcher.need_reasons(False)
        return conflict

    def propagate_stated(self) -> int:
        """Let the stated constraints and the clauses take turns, up to a conflict or a fixed point of both."""
        self.dispatcher.backtrack(self.propagator.take_lowest())
        while True:
            outcome = self.dispatcher.ask_stated(self.propagator.trail)
            if outcome != outcomes.LAZILY_IMPLIED:
                return 0 if outcome == outcomes.OUTSIDE else self.attachment.attach_lemmas()
            self.attachment.assign_lazily()
            conflict = self.propagator.propagate()
            if conflict:
                return conflict

    def run_schedule(self) -> int:
        self.has_learned = False
        if self.steering is not None:
            return self.schedule.run_steered(self.assumptions.size)
        if self.decisions.warming_up and self.call_conflicts() >= self.tuning.warm_up:
            self.decisions.end_warm_up(self.assumptions.size)
        return self.schedule.run_due(self.assumptions.size)

    def share(self) -> int:
        before = self.db.ticks.total
        self.next_preferred = 0
        self.roles.forget_phases()
        self.sharing.exchange()
        self.schedule.leave_out(before)
        return 0

    def extract(self) -> int:
        before = self.db.ticks.total
        self.next_preferred = 0
        self.extraction.extract(self.assumptions.size)
        self.schedule.leave_out(before)
        return 0

    def assume(self, literal: int) -> int:
        """Decide the next assumption. If it is false, the assumptions that imply that are the core."""
        self.extraction.note_assumption()
        if self.db.values.data[literal] >= 0:
            self.propagator.decide(literal)
            return outcomes.UNKNOWN
        self.cone.trace_literal(literal)
        self.core.push(literal)
        for i in range(self.cone.frontier.size):
            self.core.push(neg(self.cone.frontier.data[i]))
        return outcomes.UNSATISFIABLE

    def has_new_clauses(self) -> int:
        if self.dispatcher.binding is None:
            return 0
        self.dispatcher.backtrack(self.propagator.take_lowest())
        return self.dispatcher.ask_binding(self.propagator.trail) != outcomes.OUTSIDE

    def ask_or_decide(self) -> int:
        """Returns SATISFIABLE at a model, and otherwise UNKNOWN."""
        literal = self.preferred_literal()
        if self.is_focused and not literal and self.next_preferred == self.preferred.size:
            return outcomes.SATISFIABLE
        outcome = outcomes.OUTSIDE if literal else self.ask_oracles()
        if outcome == outcomes.SATISFIABLE:
            literal = self.unassigned_preference()  # The oracle's model would ignore it.
        elif outcome != outcomes.OUTSIDE:
            return self.take_inferences(outcome)
        elif not literal:
            literal = self.next_decision()
            self.dispatcher.literals.size = 0
        if not literal:
            return outcomes.SATISFIABLE
        self.nodes += 1
        self.propagator.decide(literal)
        return outcomes.UNKNOWN

    def next_decision(self) -> int:
        if self.steering is not None:
            return self.steering.choose(self.assumptions)
        if self.guide is not None and self.guide.decision:
            return self.guide.decision
        return self.roles.with_phase(self.decisions.choose())

    def take_inferences(self, outcome: int) -> int:
        self.next_preferred = 0
        self.schedule.collect_transient()
        if outcome == outcomes.LAZILY_IMPLIED:
            self.attachment.assign_lazily()
        else:
            self.false_lemma = self.attachment.attach_lemmas()
        return outcomes.UNKNOWN

    def preferred_literal(self) -> int:
        """A fixed order would cripple a hard search, so after a while the preferences are only phases."""
        if self.call_conflicts() < self.tuning.preference_conflicts or self.next_preferred:
            return self.unassigned_preference()
        return 0

    def unassigned_preference(self) -> int:
        while self.next_preferred < self.preferred.size:
            self.next_preferred += 1
            if self.db.values.data[self.preferred.data[self.next_preferred - 1]] == 0:
                return self.preferred.data[self.next_preferred - 1]
        return 0

    def ask_oracles(self) -> int:
        before = self.db.ticks.total
        if before < self.dispatcher.due:
            return outcomes.OUTSIDE
        self.extraction.check_conditions()
        if self.db.outdated and self.dispatcher.has_classes:
            self.dispatcher.forget_witnesses()
            self.dispatcher.view.occurrences.release()
            self.db.copy_irredundant()
        # A literal at the root is never asked for its reason, so a checker would not learn of a lazy one.
        outcome = self.dispatcher.ask_oracles(self.tuning.lazy_reasons and self.propagator.control.size > 0)
        if self.extraction.restriction.has_new_roles:
            self.roles.update(False)
        self.schedule.leave_out(before)  # So an oracle that finds nothing does not change the search.
        return outcome

    def learn(self, conflict: int) -> int:
        self.roles.forget_phases()
        self.count_conflict()
        self.has_learned = True
        self.next_preferred = 0
        level = self.propagator.control.size
        if not level:
            self.db.refute()
            return 0
        if self.steering is not None:
            self.analysis.analyse(conflict, True)
            self.steering.note_learned(self.analysis.learned)
        else:
            self.analysis.analyse(conflict, not self.decisions.stable)  # In stable mode, shrinking delays models.
            self.update_heuristics(level)
        self.schedule.note_conflict(self.analysis.glue)
        self.decisions.backtrack(self.analysis.jump)
        clause = self.db.derive(self.analysis.learned, self.analysis.info_for(self.analysis.glue))
        if clause:
            self.db.outbox.offer(self.analysis.learned, self.analysis.glue)
            self.schedule.reduction.note_learned(clause)
            learned = self.analysis.learned.data
            reason = reasons.of_binary(learned[1]) if self.analysis.learned.size == 2 else clause
            self.propagator.assign(learned[0], reason)
        if (
            self.stated is not None
        ):  # One conflict can fetch thousands of long reasons, and the next may follow at once.
            self.schedule.collect_transient()
        return 0

    def update_heuristics(self, level: int) -> int:
        if not self.decisions.uses_queue():
            self.decisions.phases.note_consistent(self.propagator.trail, self.propagator.control.data[level - 1])
        self.analysis.add_reason_side()
        return self.decisions.bump(self.analysis.analysed)

    def write_model(self, model: Bytes) -> int:
        """After a satisfiable search, write the values of all variables, the eliminated ones too."""
        model.size = 0
        model.append_all(self.db.values)
        for i in range(self.dispatcher.literals.size):
            model.data[self.dispatcher.literals.data[i]] = 1
            model.data[neg(self.dispatcher.literals.data[i])] = -1
        self.simplifier.reconstruction.extend(model)
        return self.db.proof.tracer.model(model, self.assumptions)
