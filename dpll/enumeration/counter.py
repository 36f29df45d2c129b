"""Counts models without listing them: a sum over each decision, a product over components, and a cache.

A component without shown variables counts 1 if it has a model. After conflicts the consultant is asked about the path,
and the first branch on it that has no model is given up.

Invariant: a count is cached only if it is exact for its component alone. Decision level i belongs to frame i, from 1.
"""

from __future__ import annotations

from dpll.enumeration import parts
from dpll.enumeration.cache import Cache
from dpll.enumeration.consultant import Consultant
from dpll.enumeration.parts import Parts
from dpll.search.cdcl.engine import Engine
from dpll.search.propagator import Propagator
from oracles.core.arrays import Bytes, Ints
from oracles.core.view import View

LEAST_PATIENCE = 20_000  # steps between two questions to the consultant


class Frame:
    """A component that is being counted. Its entry stays in `pending`, below those of its current branch."""

    def __init__(self, entry: int) -> None:
        self.entry = entry
        self.is_second = False
        self.total = 0  # of the first branch
        self.factors: list[int] = []  # of the current one
        self.is_zero = False


class Counter:
    """For satisfiable clauses, each of at least two literals, all unassigned."""

    def __init__(self, view: View, is_shown: Bytes, engine: Engine) -> None:
        self.view = view
        self.meter = view.meter
        self.propagator = Propagator(view.values, view.meter)
        self.parts = Parts(view, is_shown)
        self.pending = self.parts.pending
        self.consultant = Consultant(engine, self.propagator)
        self.cache = Cache()
        self.frames: list[Frame] = []
        self.consulted_at = 0
        self.wariness = 1  # the consultant's cost is waited so many times
        self.least_patience = LEAST_PATIENCE
        self.nodes = 0

    def count(self, depths: Ints, step: float) -> int:
        self.propagator.load(self.view.clauses)
        self.parts.start(depths, step)
        self.consulted_at = self.meter.steps
        self.frames.append(Frame(-parts.FIELDS))
        self.split(self.frames[0], 0, self.parts.variables.size)
        while True:
            frame = self.frames[-1]
            if not frame.is_zero and self.pending.size > frame.entry + parts.FIELDS:
                self.take_component(frame)
            elif frame.entry >= 0:
                self.finish_branch(frame)
            else:
                return 0 if frame.is_zero else product(frame.factors)

    def split(self, frame: Frame, start: int, end: int) -> None:
        self.parts.split(start, end)
        if self.parts.free:
            frame.factors.append(power_of_two(self.parts.free))

    def take_component(self, frame: Frame) -> None:
        entry = self.pending.size - parts.FIELDS
        variable = self.pending.data[entry + 2]
        if variable:
            count = self.cache.get(self.pending.data[entry + 3], self.pending.data[entry + 4])
        else:
            count = power_of_two(self.pending.data[entry + 1] - self.pending.data[entry]) - 1
        if count is None:
            self.frames.append(Frame(entry))
            self.begin_branch(self.frames[-1], 2 * variable)
        else:
            self.deliver(frame, entry, count)

    def deliver(self, frame: Frame, entry: int, count: int) -> None:
        self.pending.size = entry
        frame.factors.append(count)
        frame.is_zero = not count

    def begin_branch(self, frame: Frame, literal: int) -> None:
        self.nodes += 1
        self.propagator.decide(literal)
        frame.is_zero = self.propagator.propagate() != 0
        if not frame.is_zero:
            self.split(frame, self.pending.data[frame.entry], self.pending.data[frame.entry + 1])
        elif self.meter.steps - self.consulted_at > self.least_patience + self.wariness * self.consultant.cost // 4:
            self.consult()

    def finish_branch(self, frame: Frame) -> None:
        if not frame.is_zero:
            frame.total += product(frame.factors)
        self.pending.size = frame.entry + parts.FIELDS
        self.propagator.backtrack(self.propagator.control.size - 1)
        variable = self.pending.data[frame.entry + 2]
        if not frame.is_second and (self.parts.is_shown.data[variable] or not frame.total):
            frame.is_second = True
            frame.factors = []
            self.begin_branch(frame, 2 * variable + 1)
        else:
            self.cache.put(self.pending.data[frame.entry + 3], self.pending.data[frame.entry + 4], frame.total)
            self.frames.pop()
            self.deliver(self.frames[-1], frame.entry, frame.total)

    def consult(self) -> None:
        """A branch without a model below one that has some counts 0 by its own component, and not by a neighbour."""
        depth = self.propagator.control.size
        while depth > 1 and not self.consultant.has_model(depth - 1):
            depth = self.consultant.blamed_depth()
        is_useful = depth < self.propagator.control.size - 2
        self.wariness = max(self.wariness >> 1, 1) if is_useful else min(2 * self.wariness, 256)
        self.consulted_at = self.meter.steps
        self.propagator.backtrack(depth)
        del self.frames[depth + 1 :]
        frame = self.frames[depth]
        frame.is_zero = True

    def progress(self) -> str:
        return f"counting: {self.nodes:,} nodes, {self.cache.table.count:,} components in the cache"


def power_of_two(exponent: int) -> int:
    one = 1
    return one << exponent


def product(factors: list[int]) -> int:
    """In halves if they are many, for a running product would be quadratic."""
    if len(factors) > 16:
        return product(factors[::2]) * product(factors[1::2])
    result = 1
    for factor in factors:
        result *= factor
    return result
