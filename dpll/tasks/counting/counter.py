"""Counts models as sharpSAT does (Thurley 2006): a sum over each decision, a product over components, and a cache.

A component without counted variables counts 1 if it has a model. With a `Guide`, every branch is known to have one.
Without, CDCL checks the path after conflicts for the first branch that has no model, and that branch is abandoned.
Invariant: a count is cached only if it is exact for its component alone. Decision level i belongs to frame i, from 1.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.tasks.counting.cache import Cache
from dpll.tasks.counting.component_oracles import ComponentOracles
from dpll.tasks.counting.components import FIELDS, ComponentAnalyzer
from dpll.tasks.counting.guide import Guide
from dpll.tasks.counting.semirings import Counting
from dpll.tasks.counting.shared_counts import SharedCounts
from dpll.tasks.counting.truth_table import TruthTable
from dpll.tasks.sat_check import SatCheck
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, var

UNCACHED_TABLE = 9  # A truth table of up to so many variables costs less than a look into the cache.
SHARED_RATIO = 200_000  # A count is shared only if it has taken more than one in so many of all ticks.
CHECK_INTERVAL = 20_000  # At least this many ticks pass between two SAT checks.


class Frame:
    """A component that is being counted. Its entry stays in `pending`, below those of its current branch."""

    def __init__(self, entry: int, began_at: int) -> None:
        self.entry = entry
        self.began_at = began_at
        self.is_second = False
        self.literal = 0  # The decision of the current branch.
        self.undone = 0  # The live clauses are restored to this point after it.
        self.total = 0  # This is the sum over the finished branches.
        self.factors: list[int] = []  # Their product is the value of the current branch so far.
        self.is_zero = False


class Counter:
    """The clauses must be satisfiable, and each must have at least two literals, all of them unassigned."""

    def __init__(
        self,
        oracles: ComponentOracles,
        engine: IncrementalCdcl,
        semiring: Counting,
        cache: Cache,
    ) -> None:
        self.semiring = semiring
        self.literals = Ints()
        self.oracles = oracles
        self.view, self.live = self.oracles.view, self.oracles.live
        self.ticks = self.view.ticks
        self.propagator = ClausePropagator(self.view.values, self.ticks)
        self.components = ComponentAnalyzer(self.live, self.oracles.is_projected)
        self.table = TruthTable(self.live)
        self.largest_table = 0
        self.guide: Guide | None = None
        self.model = Bytes()  # That of the guide, or empty.
        self.pending = self.components.pending
        self.sat_check = SatCheck(engine, self.propagator)
        self.cache = cache
        self.frames: list[Frame] = []
        self.checked_at = 0
        self.backoff = 1  # The wait between SAT checks is proportional to this and to their cost.
        self.check_interval = CHECK_INTERVAL
        self.nodes = 0
        self.shared: SharedCounts | None = None

    def start(
        self, depths: Ints, step: float, weights: list[int], largest_table: int, guiding: IncrementalCdcl | None
    ) -> None:
        """With an engine for a guide, it keeps a model. Components of up to so many variables get a truth table,
        unless a user's oracle counts, which is to see them all.
        """
        self.largest_table = largest_table if self.semiring.is_plain and not self.oracles.functions else 0
        self.propagator.load(self.view.clauses)
        self.live.start()
        self.live.quantify()
        self.components.start()
        self.components.order_by(depths, step, weights)
        if guiding is not None:
            self.guide = Guide(guiding, self.propagator, self.live)
            self.guide.start()
            self.model = self.guide.model
        self.checked_at = self.ticks.total
        self.frames.append(Frame(-FIELDS, 0))
        self.split(self.frames[0], 0, self.components.variables.size)

    def share(self, shared: SharedCounts) -> None:
        """Other counters work on the same clauses meanwhile. Call this before `start`."""
        self.shared = shared

    def first_literal(self, variable: int) -> int:
        """The first branch follows the model, but counters that share their counts start from different ends."""
        literal = 2 * variable + (self.model.size > 0 and self.model.data[2 * variable] < 0)
        if self.shared is not None and self.shared.starts_opposite(len(self.frames)):
            return neg(literal)
        return literal

    def leave(self, frame: Frame) -> None:
        """Undo the branch of the deepest frame."""
        self.live.restore(frame.undone, self.model)
        self.propagator.backtrack(self.propagator.control.size - 1)

    def count(self, deadline: int) -> int | None:
        """Return the count, or None if the ticks reach the deadline first. Another call then resumes the search."""
        while self.ticks.total < deadline:
            frame = self.frames[-1]
            if not frame.is_zero and self.pending.size > frame.entry + FIELDS:
                self.take_component(frame)
            elif frame.entry >= 0:
                self.finish_branch(frame)
            else:
                return 0 if frame.is_zero else self.semiring.times(frame.factors)
        return None

    def split(self, frame: Frame, start: int, end: int) -> None:
        self.components.split(start, end)
        if self.components.free.size:
            frame.factors.append(self.semiring.of_free(self.components.free))

    def take_component(self, frame: Frame) -> None:
        entry = self.pending.size - FIELDS
        start, end = self.pending.data[entry], self.pending.data[entry + 1]
        count: int | None
        if self.pending.data[entry + 2]:
            self.list_only_clause(start, end)
            count = self.semiring.of_clause(self.literals)
        elif self.guide is not None and not self.pending.data[entry + 5]:
            count = 1
        elif end - start <= min(self.largest_table, UNCACHED_TABLE):
            count = self.table.count(self.components.variables, start, end)
        else:
            count = self.cache.get(self.pending.data[entry + 3], self.pending.data[entry + 4])
        if count is None and self.semiring.is_plain:
            if end - start <= self.largest_table:
                count = self.table.count(self.components.variables, start, end)
            else:
                count = self.oracles.count(self.components.variables, start, end)
            if count is not None:
                self.cache.put(self.pending.data[entry + 3], self.pending.data[entry + 4], count)
        if count is None and self.shared is not None:
            count = self.shared.get(self.pending.data[entry + 3], self.pending.data[entry + 4])
        if count is None:
            self.frames.append(Frame(entry, self.ticks.total))
            self.begin_branch(self.frames[-1], self.first_literal(self.components.best_variable(start, end)))
        else:
            self.deliver(frame, entry, count)

    def list_only_clause(self, start: int, end: int) -> None:
        self.literals.resize(end - start)  # A plain count needs only the length of the clause.
        if not self.semiring.is_plain:
            self.oracles.collect(self.components.variables, start, end)
            clause = self.oracles.clauses.data[0]
            self.literals.size = 0
            for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
                if not self.view.values.data[self.view.clauses.literals.data[at]]:
                    self.literals.push(self.view.clauses.literals.data[at])

    def list_last_level(self) -> None:
        self.literals.size = 0
        for i in range(self.propagator.control.data[self.propagator.control.size - 1], self.propagator.trail.size):
            if self.live.is_counted.data[var(self.propagator.trail.data[i])]:
                self.literals.push(self.propagator.trail.data[i])

    def deliver(self, frame: Frame, entry: int, count: int) -> None:
        self.pending.size = entry
        frame.factors.append(count)
        frame.is_zero = not count

    def begin_branch(self, frame: Frame, literal: int) -> None:
        assert not self.view.values.data[literal], "a pending component lost a variable to its neighbour"
        self.nodes += 1
        frame.literal, frame.undone = literal, self.live.undo.size
        start, end, first = (
            self.pending.data[frame.entry],
            self.pending.data[frame.entry + 1],
            self.propagator.trail.size,
        )
        self.propagator.decide(literal)
        frame.is_zero = self.propagator.propagate() != 0 or not self.enter(first, start, end)
        if not frame.is_zero:
            self.live.quantify()
            self.split(frame, start, end)
        elif (
            self.guide is None
            and self.ticks.total - self.checked_at > self.check_interval + self.backoff * self.sat_check.cost // 4
        ):
            self.check_path()

    def enter(self, first: int, start: int, end: int) -> bool:
        """Take in the trail from its place `first` on. Returns False if the guide finds no model of the component."""
        self.live.follow(self.propagator.trail, first)
        if self.guide is None or self.guide.mend(first):
            return True
        first = self.propagator.trail.size
        has_model = self.guide.search(self.components.variables, start, end)
        self.live.follow(self.propagator.trail, first)
        return has_model

    def finish_branch(self, frame: Frame) -> None:
        assert self.propagator.control.size == len(self.frames) - 1, "each frame has one decision level"
        if not frame.is_zero:
            if not self.semiring.is_plain:
                self.list_last_level()
                frame.factors.append(self.semiring.of_literals(self.literals))
            frame.total = self.semiring.plus(frame.total, self.semiring.times(frame.factors))
        self.pending.size = frame.entry + FIELDS
        self.leave(frame)
        if not frame.is_second and (self.pending.data[frame.entry + 5] or not frame.total):
            frame.is_second = True
            frame.factors = []
            self.begin_branch(frame, neg(frame.literal))
        else:
            size = self.pending.data[frame.entry + 1] - self.pending.data[frame.entry]
            assert not self.semiring.is_plain or not frame.total >> size, "a component's clause excludes an assignment"
            self.cache.put(self.pending.data[frame.entry + 3], self.pending.data[frame.entry + 4], frame.total)
            if self.shared is not None and (self.ticks.total - frame.began_at) * SHARED_RATIO > self.ticks.total:
                high, low = self.pending.data[frame.entry + 3], self.pending.data[frame.entry + 4]
                self.shared.put(high, low, frame.total, (self.ticks.total - frame.began_at) / (1.0 + self.ticks.total))
            self.frames.pop()
            self.deliver(self.frames[-1], frame.entry, frame.total)

    def check_path(self) -> None:
        """Find the first unsatisfiable branch. Its parent has a model, so its own component counts 0."""
        depth = self.propagator.control.size
        while depth > 1 and not self.sat_check.has_model(depth - 1):
            depth = self.sat_check.core_depth()
        is_useful = depth < self.propagator.control.size - 2
        self.backoff = max(self.backoff >> 1, 1) if is_useful else min(2 * self.backoff, 256)
        self.checked_at = self.ticks.total
        while len(self.frames) > depth + 1:
            self.leave(self.frames.pop())
        frame = self.frames[depth]
        frame.is_zero = True

    def progress(self) -> str:
        return f"counting: {self.nodes:,} nodes, {self.cache.size() >> 20:,} MB in the cache"
