"""One incremental call of CDCL: load the clauses that are new since the last call, set the assumptions, and search.

Other modules call this class the *engine*.
Invariant: no variable that a call names is eliminated.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core.clause_db import ClauseDb
from dpll.core.dispatch import TheoryDispatcher
from dpll.core.loader import Loader
from dpll.core.row_propagator import RowPropagator
from dpll.core.search import Search
from dpll.core.tuning import Tuning
from dpll.search.cdcl.search import CdclSearch
from dpll.search.cdcl.steering import Steering
from dpll.search.cdcl.supports import Supports
from oracles.cnf.clauses import Clauses
from oracles.cnf.rows import PROPAGATED, ConstraintRows
from oracles.cnf.var_map import VarMap
from oracles.protocol.theory import TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class IncrementalCdcl(Search):
    """`run` gives the outcome under `assumptions`, with a `model` or a `core`."""

    def __init__(self, source: Clauses, frames: Ints, dispatcher: TheoryDispatcher, tuning: Tuning, seed: int) -> None:
        """From now on the dispatcher's view shows this search's irredundant clauses."""
        self.db = ClauseDb(dispatcher.view.values, dispatcher.proof, dispatcher.ticks)
        Search.__init__(self, dispatcher, tuning, self.db.propagator)
        self.source = source
        self.loader = Loader(source, frames, self.db)
        self.cdcl = CdclSearch(self.loader, dispatcher, tuning, self.core, seed)
        self.decisions = self.cdcl.decisions
        self.simplifier = self.cdcl.simplifier
        self.reconstruction = self.simplifier.reconstruction
        self.dispatcher.view.show(self.db.irredundant)
        if not self.dispatcher.has_classes:
            self.db.drop_irredundant()
        if self.dispatcher.keeps_variables:
            self.keep_all_variables()
        self.assumptions = Ints()
        self.to_freeze = Ints()
        self.preferences = Ints()
        self.has_new_preferences = False
        self.returned_at = self.ticks.total  # This is 0 during a search, and after one that an exception has ended.
        self.model = Bytes()
        self.resumes = False
        self.rows: ConstraintRows | None = None

    def work(self) -> int:
        if self.returned_at:  # A caller that shares the ticks must not earn inprocessing a budget by its own work.
            self.cdcl.schedule.leave_out(self.returned_at)
        self.returned_at = 0
        if not self.resumes:
            self.catch_up()
            self.set_assumptions()
            self.cdcl.begin_call()
        self.resumes = False
        while True:
            outcome = self.cdcl.search(self.conflict_limit)
            self.returned_at = self.ticks.total
            is_model = outcome == outcomes.SATISFIABLE and not self.cdcl.is_focused
            if is_model:
                self.cdcl.write_model(self.model)
                outcome = self.dispatcher.check_model(self.model)
            if outcome != outcomes.CLAUSES_ADDED:
                return outcome
            # Clauses that undo the search's work count as a conflict, so that the limit ends an endless supply.
            if self.take_new_clauses() or is_model:
                if self.cdcl.call_conflicts() >= self.conflict_limit and not self.db.refuted:
                    return outcomes.UNKNOWN
                self.cdcl.count_conflict()
            self.returned_at = 0

    def take_new_clauses(self) -> int:
        """Load the clauses of a user's propagator, and say whether the search had to go back for them."""
        level = self.propagator.control.size
        self.cdcl.extraction.note_new_clauses()
        if self.cdcl.attachment.attach_originals(self.loader):
            return self.propagator.control.size < level
        self.catch_up()
        return 1

    def take_model(self) -> Bytes:
        """Give the model away, so that the next call does not overwrite it."""
        model, self.model = self.model, Bytes()
        return model

    def connect(self, theory: TheoryPropagator | None) -> None:
        self.dispatcher.bind(theory)

    def read_rows(self, rows: ConstraintRows) -> None:
        """Obey these stated constraints, which must be the same object at each call, and show them to the oracles."""
        self.rows = rows
        self.cdcl.extraction.restriction.read_rows(rows)
        if self.cdcl.stated is None and self.rows.propagated:
            self.cdcl.bind_stated(RowPropagator(rows, self.db))
            self.db.drop_irredundant()

    def lower_bound_of(self, row: int, bound: int) -> None:
        """Give a sum that is propagated a lower bound than it had."""
        assert self.rows is not None
        self.decisions.backtrack(0)
        self.dispatcher.backtrack(self.propagator.take_lowest())
        if self.cdcl.stated is not None:
            self.cdcl.stated.take_slack(row, self.rows.bounds.data[row] - bound)
        self.rows.set_bound(row, bound)

    def arrays(self) -> tuple[Bytes, Ints, Ints]:
        """The values, the trail, and where each level starts on it. They are only to be read."""
        return self.db.values, self.propagator.trail, self.propagator.control

    def follow_oracle(self, guide: TheoryPropagator) -> None:
        self.keep_all_variables()
        self.cdcl.follow_oracle(guide)

    def take_wanted_rows(self) -> list[int]:
        """The rows that would serve better as clauses. After this call the search stops early when there are more."""
        self.cdcl.allow_encoding(self.tuning.encoding_interval)
        if self.cdcl.stated is None:
            return []
        return self.cdcl.stated.take_wanted()

    def share(
        self, swap: Callable[[bytes], bytes] | None, receivers: int = 0, interval: int = 0, delay: int = 0
    ) -> None:
        self.cdcl.sharing.connect(swap, receivers, interval, delay)

    def call_back(self, attendant: Callable[[list[int]], int] | None, delay: int) -> None:
        self.cdcl.call_back(attendant, delay)

    def pause_after(self, ticks: int) -> None:
        """The next run stops after so many ticks. It goes on exactly where a pause or an attendant ended the last."""
        self.resumes = self.db.states.size > 0 and not self.loader.is_behind()
        self.cdcl.call_back(None, ticks)

    def follow(self, leader: IncrementalCdcl) -> None:
        """Take on the question that another engine of the same clauses is working on."""
        self.assumptions.size = 0
        self.assumptions.append_all(leader.assumptions)
        self.conflict_limit = leader.conflict_limit
        if leader.rows is not None:
            self.read_rows(leader.rows)
        if self.preferences.tobytes() != leader.preferences.tobytes():
            self.prefer(leader.preferences.tolist())

    def adopt(self, model: bytes, core: list[int]) -> None:
        """Take the answer that another engine has found."""
        self.model.load(model)
        self.core.size = 0
        self.core.extend(core)

    def reschedule(self, tuning: Tuning) -> None:
        """From now on the modes and the intervals of inprocessing are those of this table."""
        self.cdcl.schedule.retune(tuning)

    def is_connected(self) -> bool:
        return self.dispatcher.binding is not None

    def copy_of_source(self) -> Clauses:
        return self.source.copy()

    def retire(self, selector: int) -> None:
        self.loader.retire(selector)

    def catch_up(self) -> int:
        if self.source.variables > self.propagator.variables or not self.db.states.size:
            self.db.grow(self.source.variables)
            self.decisions.grow(self.source.variables)
        self.db.proof.tracer.catch_up()
        self.cdcl.recover()
        self.freeze(self.assumptions)
        self.freeze(self.to_freeze)
        self.to_freeze.size = 0
        if self.has_new_preferences:
            self.take_preferences()
        if self.cdcl.stated is not None and self.cdcl.stated.is_behind():
            self.load_rows(self.cdcl.stated)
        if self.loader.is_behind() or self.reconstruction.has_reactivated:
            self.decisions.backtrack(0)
            self.load()
        if self.db.activated.size:
            self.decisions.enqueue_new_variables()
        return 0

    def load_now(self) -> None:
        """Take the new clauses and variables without a search."""
        self.catch_up()

    def freeze(self, literals: Ints) -> int:
        """A variable that one call names is likely to be named again, so it is never eliminated afterwards."""
        for i in range(literals.size):
            frozen = self.db.frozen.data
            frozen[var(literals.data[i])] |= layout.BY_USER
            self.reconstruction.reactivate(var(literals.data[i]))
        return 0

    def take_preferences(self) -> int:
        self.freeze(self.preferences)
        self.decisions.backtrack(0)
        self.decisions.phases.force(self.preferences)
        self.cdcl.preferred.size = 0
        self.cdcl.preferred.append_all(self.preferences)
        self.has_new_preferences = False
        return 0

    def load_rows(self, stated: RowPropagator) -> int:
        self.decisions.backtrack(0)
        self.dispatcher.backtrack(self.propagator.take_lowest())
        self.cdcl.extraction.note_new_clauses()
        for row in range(stated.loaded, stated.rows.terms.count):
            if stated.rows.states.data[row] == PROPAGATED:
                for at in range(stated.rows.terms.starts.data[row], stated.rows.terms.starts.data[row + 1]):
                    self.reconstruction.reactivate(var(stated.rows.terms.literals.data[at]))
        return stated.load()

    def load(self) -> int:
        starts = self.source.starts.data
        if self.reconstruction.stack.size:
            for at in range(starts[self.loader.loaded], starts[self.source.count]):
                if self.db.states.data[var(self.source.literals.data[at])] == layout.ELIMINATED:
                    self.reconstruction.reactivate(var(self.source.literals.data[at]))
        if self.reconstruction.has_reactivated:
            self.reconstruction.restore()
        if self.loader.is_behind():
            self.cdcl.extraction.note_new_clauses()
        before = self.ticks.total
        self.loader.load()
        self.cdcl.schedule.leave_out(before)
        return 0

    def assume(self, literals: list[int]) -> None:
        self.loader.assume(self.assumptions, literals)

    def extract_eagerly(self) -> None:
        """Let the oracles extract from a small formula before the first conflict."""
        self.cdcl.extraction.be_eager()

    def prefer(self, literals: list[int]) -> None:
        """These take the place of the earlier preferences."""
        self.preferences.size = 0
        self.preferences.extend(literals)
        self.has_new_preferences = True

    def steer(self, supports: Supports | None, var_map: VarMap) -> None:
        """Decide by this table from now on, or with None as usual."""
        if supports is None:
            self.cdcl.steer(None)
        elif self.cdcl.steering is None or self.cdcl.steering.supports is not supports:
            self.keep_all_variables()
            self.cdcl.steer(Steering(supports, var_map, self.db, self.tuning, self.decisions.seed))

    def keep_variables(self, literals: list[int]) -> None:
        """Freeze these at the next call."""
        self.to_freeze.extend(literals)

    def keep_all_variables(self) -> None:
        """No variable is substituted or eliminated from now on."""
        self.simplifier.keep_variables()

    def suggest(self, literals: list[int]) -> None:
        """Set the saved phases to these literals. The engine must have run before."""
        self.decisions.backtrack(0)
        self.decisions.phases.drop_target()
        suggested = Ints()
        suggested.extend(literals)
        self.decisions.phases.record(self.decisions.phases.saved, suggested, 0, suggested.size)

    def insist_on(self, literals: list[int]) -> None:
        """Decisions take these phases, whatever the search has saved. The engine must have run before."""
        insisted = Ints()
        insisted.extend(literals)
        self.decisions.backtrack(0)
        self.decisions.phases.force_only(insisted)

    def set_assumptions(self) -> int:
        """Keep the decision levels of the prefix that these assumptions share with the last call's."""
        shared = 0
        while shared < min(self.assumptions.size, self.cdcl.assumptions.size):
            if self.assumptions.data[shared] != self.cdcl.assumptions.data[shared]:
                break
            shared += 1
        self.decisions.backtrack(shared)
        self.cdcl.assumptions.size = 0
        return self.cdcl.assumptions.append_all(self.assumptions)

    def simplify(self, effort: int) -> int:
        """One round of inprocessing at the root, as if the search had taken `effort` ticks."""
        self.db.propagate_root()
        if self.db.refuted:
            return 0
        self.simplifier.merge_and_vivify(effort)
        return self.simplifier.eliminate(effort, True)

    def is_implied(self, literal: int) -> bool:
        """Whether a literal of the trail follows from the decisions before it."""
        return not self.propagator.is_decision(var(literal))

    def node_count(self) -> int:
        return self.cdcl.nodes

    def conflict_count(self) -> int:
        return self.cdcl.conflicts

    def deduct_conflicts(self) -> None:
        """The next run goes on with the same call, so it gets only what the last has left of the limit."""
        self.conflict_limit = max(self.conflict_limit - self.cdcl.call_conflicts(), 0)

    def technique_counts(self) -> dict[str, int]:
        """What each technique has achieved over all calls. A technique that does nothing shows as 0."""
        analysis = self.cdcl.analysis
        shortened = {"minimised literals": analysis.minimised_literals, "shrunk literals": analysis.shrunk_literals}
        return self.cdcl.schedule.technique_counts() | shortened

    def lazy_counts(self) -> dict[str, int]:
        """How many literals the oracles have implied lazily, and for how many of them the search needed the reason."""
        return {"implied": self.cdcl.attachment.lazy_literals, "explained": self.propagator.explained}

    def sharing_counts(self) -> dict[str, int]:
        return {"imported clauses": self.cdcl.sharing.imported}

    def restarts(self) -> int:
        return self.cdcl.schedule.restarts.count

    def progress(self) -> str:
        free = 0
        for variable in range(1, self.db.states.size):
            is_fixed = self.db.values.data[2 * variable] != 0 and self.propagator.levels.data[variable] == 0
            free += self.db.states.data[variable] == layout.ACTIVE and not is_fixed
        return f"searching: {self.cdcl.call_conflicts():,} conflicts, {free:,} variables left"
