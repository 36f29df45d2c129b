"""Yields the models or cubes of a task as lists.

Invariant: the iteration ends only when it is complete or at its `limit`; a time limit raises LimitReached.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.solving.options import UNLIMITED, SolverOptions
from dpll.tasks.enumeration.batcher import ModelBatcher
from dpll.tasks.enumeration.enumerator import CubeEnumerator
from oracles.registry import ENUMERATING
from oracles.types.formula import checked_count

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.tasks.task import Task
    from oracles.runtime.limits import Limits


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
        enumerator = CubeEnumerator(view, projection.is_projected, dispatcher, engine)
        return ModelBatcher(enumerator, projection, self.as_cubes, self.limit)

    def batches(self) -> Iterator[ModelBatcher]:
        self.limits.describe_by(lambda: f"{self.listed:,} listed")
        try:
            batcher = self.batcher()
            while batcher is not None and (rows := batcher.run()):
                self.limits.poll()
                self.listed += rows
                yield batcher
        finally:
            self.limits.describe_by(None)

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
                self.limits.poll()  # The time that the caller spends between two models counts too.
                yield literals
                guard()
