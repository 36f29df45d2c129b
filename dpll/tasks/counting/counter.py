"""Counts models as sharpSAT does (Thurley 2006): a sum over each decision, a product over components, and a cache.

A component without projected variables counts 1 if it has a model. After conflicts, CDCL checks the path for the first
branch that has no model, and that branch is abandoned.
Invariant: a count is cached only if it is exact for its component alone. Decision level i belongs to frame i, from 1.
"""

from __future__ import annotations

from dpll.core.propagator import ClausePropagator
from dpll.search.cdcl.incremental import IncrementalCdcl
from dpll.tasks.counting.cache import Cache
from dpll.tasks.counting.component_oracles import ComponentOracles
from dpll.tasks.counting.components import FIELDS, ComponentAnalyzer
from dpll.tasks.counting.semirings import Counting
from dpll.tasks.sat_check import SatCheck
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var

CHECK_INTERVAL = 20_000  # At least this many ticks pass between two SAT checks.


class Frame:
    """A component that is being counted. Its entry stays in `pending`, below those of its current branch."""

    def __init__(self, entry: int) -> None:
        self.entry = entry
        self.is_second = False
        self.total = 0  # This is the sum over the finished branches.
        self.factors: list[int] = []  # Their product is the value of the current branch so far.
        self.is_zero = False


class Counter:
    """The clauses must be satisfiable, and each must have at least two literals, all of them unassigned."""

    def __init__(
        self,
        view: ResidualView,
        is_projected: Bytes,
        engine: IncrementalCdcl,
        oracles: ComponentOracles,
        semiring: Counting,
        cache: Cache,
    ) -> None:
        self.semiring = semiring
        self.literals = Ints()
        self.oracles = oracles
        self.view = view
        self.ticks = view.ticks
        self.propagator = ClausePropagator(view.values, view.ticks)
        self.components = ComponentAnalyzer(view, is_projected)
        self.pending = self.components.pending
        self.sat_check = SatCheck(engine, self.propagator)
        self.cache = cache
        self.frames: list[Frame] = []
        self.checked_at = 0
        self.backoff = 1  # The wait between SAT checks is proportional to this and to their cost.
        self.check_interval = CHECK_INTERVAL
        self.nodes = 0

    def start(self, depths: Ints, step: float) -> None:
        self.propagator.load(self.view.clauses)
        self.components.start(depths, step)
        self.checked_at = self.ticks.total
        self.frames.append(Frame(-FIELDS))
        self.split(self.frames[0], 0, self.components.variables.size)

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
        start, end, variable = self.pending.data[entry], self.pending.data[entry + 1], self.pending.data[entry + 2]
        if variable:
            count = self.cache.get(self.pending.data[entry + 3], self.pending.data[entry + 4])
        else:
            self.list_only_clause(start, end)
            count = self.semiring.of_clause(self.literals)
        if count is None and self.semiring.is_plain:
            count = self.oracles.count(self.components.variables, start, end)
            if count is not None:
                self.cache.put(self.pending.data[entry + 3], self.pending.data[entry + 4], count)
        if count is None:
            self.frames.append(Frame(entry))
            self.begin_branch(self.frames[-1], 2 * variable)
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
            if self.components.is_projected.data[var(self.propagator.trail.data[i])]:
                self.literals.push(self.propagator.trail.data[i])

    def deliver(self, frame: Frame, entry: int, count: int) -> None:
        self.pending.size = entry
        frame.factors.append(count)
        frame.is_zero = not count

    def begin_branch(self, frame: Frame, literal: int) -> None:
        assert not self.view.values.data[literal], "a pending component lost a variable to its neighbour"
        self.nodes += 1
        self.propagator.decide(literal)
        frame.is_zero = self.propagator.propagate() != 0
        if not frame.is_zero:
            self.split(frame, self.pending.data[frame.entry], self.pending.data[frame.entry + 1])
        elif self.ticks.total - self.checked_at > self.check_interval + self.backoff * self.sat_check.cost // 4:
            self.check_path()

    def finish_branch(self, frame: Frame) -> None:
        assert self.propagator.control.size == len(self.frames) - 1, "each frame has one decision level"
        if not frame.is_zero:
            if not self.semiring.is_plain:
                self.list_last_level()
                frame.factors.append(self.semiring.of_literals(self.literals))
            frame.total = self.semiring.plus(frame.total, self.semiring.times(frame.factors))
        self.pending.size = frame.entry + FIELDS
        self.propagator.backtrack(self.propagator.control.size - 1)
        variable = self.pending.data[frame.entry + 2]
        if not frame.is_second and (self.components.is_projected.data[variable] or not frame.total):
            frame.is_second = True
            frame.factors = []
            self.begin_branch(frame, 2 * variable + 1)
        else:
            size = self.pending.data[frame.entry + 1] - self.pending.data[frame.entry]
            assert not self.semiring.is_plain or not frame.total >> size, "a component's clause excludes an assignment"
            self.cache.put(self.pending.data[frame.entry + 3], self.pending.data[frame.entry + 4], frame.total)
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
        self.propagator.backtrack(depth)
        del self.frames[depth + 1 :]
        frame = self.frames[depth]
        frame.is_zero = True

    def progress(self) -> str:
        return f"counting: {self.nodes:,} nodes, {self.cache.size() >> 20:,} MB in the cache"
