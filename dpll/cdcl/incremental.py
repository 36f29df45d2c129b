"""One incremental call of CDCL: load the clauses that are new since the last call, set the assumptions, and search.

Invariant: no variable that a call names is eliminated.
"""

from __future__ import annotations

from dpll.cdcl.clause_db import ClauseDb
from dpll.cdcl.external import External
from dpll.cdcl.loader import Loader
from dpll.cdcl.search import CdclSearch
from dpll.cdcl.tuning import Tuning
from dpll.engine import clause_layout as layout
from dpll.engine.dispatch import OracleDispatcher
from dpll.proof.drat import Drat
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.cnf.view import ResidualView
from oracles.core import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask


class IncrementalCdcl(NoGilTask):
    """`run` gives the outcome under `assumptions`, with a `model` or a `core`. It takes over the view's clauses."""

    def __init__(
        self,
        source: Clauses,
        frames: Ints,
        view: ResidualView,
        dispatcher: OracleDispatcher,
        proof: Drat,
        tuning: Tuning,
        seed: int,
    ) -> None:
        self.ticks = view.ticks
        self.source = source
        self.db = ClauseDb(view.values, proof, view.ticks)
        self.loader = Loader(source, frames, self.db)
        self.db.outdated = not dispatcher.slots
        self.cdcl = CdclSearch(self.loader, view, dispatcher, tuning, seed)
        self.dispatcher = dispatcher
        self.propagator = self.db.propagator
        self.decisions = self.cdcl.decisions
        self.simplifier = self.cdcl.simplifier
        self.reconstruction = self.simplifier.reconstruction
        self.core = self.cdcl.core
        self.simplifier.keeps_variables = self.dispatcher.has_python_oracles
        self.cdcl.view.clauses = self.db.irredundant
        self.assumptions = Ints()
        self.observed = Ints()  # until they are frozen
        self.preferences = Ints()
        self.has_new_preferences = False
        self.conflict_limit = 0
        self.returned_at = self.ticks.total  # 0 during a search, and after one that an exception ended
        self.model = Bytes()

    def work(self) -> int:
        self.cdcl.nodes = 0
        self.cdcl.conflicts = 0
        self.propagator.propagations = 0
        outcome = self.solve()
        while outcome == outcomes.IMPLIED or (outcome == outcomes.SATISFIABLE and self.is_model_rejected()):
            self.cdcl.extraction.note_new_clauses()
            # Clauses that undo the search's work count as a conflict, so that the limit ends an endless supply.
            if self.take_new_clauses() or outcome == outcomes.SATISFIABLE:
                if self.cdcl.conflicts >= self.conflict_limit and not self.db.refuted:
                    return outcomes.UNKNOWN
                self.cdcl.conflicts += 1
            self.returned_at = 0
            outcome = self.cdcl.resume(self.conflict_limit)
            self.returned_at = self.ticks.total
        return outcome

    def take_new_clauses(self) -> int:
        """Load a propagator's clauses, and say whether the search had to go back for them."""
        level = self.propagator.control.size
        if self.cdcl.external.attach_new_clauses():  # type: ignore[union-attr]
            return self.propagator.control.size < level
        self.catch_up()
        return 1

    def is_model_rejected(self) -> int:
        self.cdcl.write_model(self.model)
        return self.cdcl.external.rejects(self.model) if self.cdcl.external is not None else 0

    def connect(self, connection: object, var_map: VarMap, observed: list[int], observes_all: bool) -> None:
        """None disconnects. With `observes_all`, the variables that come later are observed too."""
        self.cdcl.external = None if connection is None else External(connection, var_map, self.decisions, self.loader)
        self.observed.size = 0
        self.observed.extend(observed)
        if self.cdcl.external is not None:
            self.cdcl.external.observe(self.observed, observes_all)
        if observes_all:
            self.keep_all_variables()

    def solve(self) -> int:
        if self.returned_at:  # a caller that shares the ticks must not earn inprocessing a budget by its own work
            self.cdcl.schedule.non_search_ticks += self.ticks.total - self.returned_at
        self.returned_at = 0
        self.catch_up()
        self.set_assumptions()
        outcome = self.cdcl.search(self.conflict_limit)
        self.returned_at = self.ticks.total
        return outcome

    def catch_up(self) -> int:
        if self.source.variables > self.propagator.variables or not self.db.states.size:
            self.db.grow(self.source.variables)
            self.decisions.grow(self.source.variables)
        self.db.proof.catch_up()
        self.cdcl.recover()
        self.freeze(self.assumptions)
        self.freeze(self.observed)
        self.observed.size = 0
        if self.has_new_preferences:
            self.take_preferences()
        if self.loader.is_behind() or self.reconstruction.has_reactivated:
            self.decisions.backtrack(0)
            self.load()
        if self.db.activated.size:
            self.decisions.enqueue_new_variables()
        return 0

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

    def load(self) -> int:
        starts = self.source.starts.data
        if self.simplifier.rounds:
            for at in range(starts[self.loader.loaded], starts[self.source.count]):
                if self.db.states.data[var(self.source.literals.data[at])] == layout.ELIMINATED:
                    self.reconstruction.reactivate(var(self.source.literals.data[at]))
        if self.reconstruction.has_reactivated:
            self.reconstruction.restore()
        if self.loader.is_behind():
            self.cdcl.extraction.note_new_clauses()
        before = self.ticks.total
        self.loader.load()
        self.cdcl.schedule.non_search_ticks += self.ticks.total - before
        return 0

    def assume(self, literals: list[int]) -> None:
        self.loader.assume(self.assumptions, literals)

    def extract_eagerly(self) -> None:
        """Let the oracles extract from a small formula before the first conflict."""
        self.cdcl.extraction.is_eager = True

    def prefer(self, literals: list[int]) -> None:
        """These take the place of the earlier preferences."""
        self.preferences.size = 0
        self.preferences.extend(literals)
        self.has_new_preferences = True

    def keep_variables(self, literals: list[int]) -> None:
        """Freeze these at the next call."""
        self.observed.extend(literals)

    def keep_all_variables(self) -> None:
        """No variable is substituted or eliminated from now on."""
        self.simplifier.keeps_variables = True

    def suggest(self, literals: list[int]) -> None:
        """Set the saved phases. After a call."""
        self.decisions.backtrack(0)
        self.decisions.phases.drop_target()
        suggested = Ints()
        suggested.extend(literals)
        self.decisions.phases.record(self.decisions.phases.saved, suggested, 0, suggested.size)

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
        return 0 if self.db.refuted else self.simplifier.probe(effort) + self.simplifier.eliminate(effort)

    def is_implied(self, literal: int) -> bool:
        """Whether a literal of the trail follows from the decisions before it."""
        return self.propagator.levels.data[var(literal)] == 0 or self.propagator.reasons.data[var(literal)] != 0

    def statistics(self) -> tuple[int, int, int]:
        return self.cdcl.nodes, self.cdcl.conflicts, self.propagator.propagations

    def technique_counts(self) -> dict[str, int]:
        """What each technique has achieved over all calls. A technique that does nothing shows as 0."""
        analysis = self.cdcl.analysis
        shortened = {"minimised literals": analysis.minimised_literals, "shrunk literals": analysis.shrunk_literals}
        return self.cdcl.schedule.technique_counts() | shortened

    def restarts(self) -> int:
        return self.cdcl.schedule.restart_count()

    def failed_assumptions(self) -> list[int]:
        return self.core.tolist()

    def progress(self) -> str:
        free = 0
        for variable in range(1, self.db.states.size):
            is_fixed = self.db.values.data[2 * variable] != 0 and self.propagator.levels.data[variable] == 0
            free += self.db.states.data[variable] == layout.ACTIVE and not is_fixed
        return f"searching: {self.cdcl.conflicts:,} conflicts, {free:,} variables left"
