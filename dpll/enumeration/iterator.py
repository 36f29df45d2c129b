"""Yields the models or cubes of a task as lists.

Invariant: the iteration ends only when it is complete or at its `limit`; a time limit raises LimitReached.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.enumeration.batcher import ModelBatcher
from dpll.enumeration.enumerator import CubeEnumerator
from dpll.solving.options import UNLIMITED, SolverOptions
from oracles.core.formula import checked_count
from oracles.registry import ENUMERATING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.projection.task import Task
    from oracles.runtime.limits import Limits


RELATIVE_EFFORT = 36  # an oracle may spend one tick for so many of the enumerator's


class ModelIterator:
    def __init__(self, task: Task, as_cubes: bool, limit: int | None, limits: Limits) -> None:
        self.task = task
        self.as_cubes = as_cubes
        self.limit = UNLIMITED if limit is None else min(checked_count(limit, "limit", 1 << 4096), UNLIMITED)
        self.limits = limits
        self.ticks = limits.ticks()
        self.listed = 0

    def batcher(self) -> ModelBatcher | None:
        propagated = self.task.propagate(self.ticks)
        if propagated is None:
            return None
        view, projection = propagated
        options = self.task.options
        if options.is_default:
            options = SolverOptions("auto", ENUMERATING, 0, options.check)
        dispatcher = options.enumerating_dispatcher(view, self.task.var_map)
        engine = options.checking_engine(view.clauses, self.task.var_map, self.ticks)
        dispatcher.limit_effort(RELATIVE_EFFORT)
        enumerator = CubeEnumerator(view, projection.is_projected, dispatcher, engine)
        return ModelBatcher(enumerator, projection, self.as_cubes, self.limit)

    def batches(self) -> Iterator[ModelBatcher]:
        self.limits.describe = lambda: f"{self.listed:,} listed"
        try:
            batcher = self.batcher()
            while batcher is not None and (rows := batcher.run()):
                self.limits.poll()
                self.listed += rows
                yield batcher
        finally:
            self.limits.describe = str  # it refers to this object

    def lists(self, guard: Callable[[], None] | None = None) -> Iterator[list[int]]:
        """`guard` is called each time the iterator is advanced."""
        if guard is None and self.limits.deadline is None:
            for batcher in self.batches():
                yield from batcher.lists()
            return
        guard = guard or self.limits.poll
        guard()
        for batcher in self.batches():
            for literals in batcher.lists():
                self.limits.poll()  # the caller's time counts too
                yield literals
                guard()
