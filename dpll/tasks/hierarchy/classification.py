"""Classifies one formula within its limits.

Invariant: the classes are always complete; a limit or Ctrl-C only stops the work on the bounds.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dpll.solving.options import UNLIMITED
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.membership import CLASSES
from dpll.tasks.hierarchy.problem import Base, Problem
from dpll.tasks.hierarchy.scheduler import BoundScheduler
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from oracles.types.formula import as_formula
from oracles.types.result import Result, Stats, new_result, satisfied

if TYPE_CHECKING:
    from oracles.types.formula import AnyFormula

CERTIFICATE_FORMAT = 2
SECONDS_PER_NUMBER = 2e-7  # The time to write the certificate is estimated by this, and taken off the time limit.
STRIDE = 1 << 12  # The ticks between two chances to stop are the same compiled and interpreted, so a report repeats.


class Classification:
    def __init__(
        self, formula: AnyFormula, base: Base, max_level: int, seed: int, limits: Limits, step_limit: int
    ) -> None:
        untimed = Limits(None, limits.report)
        untimed.describe_by(lambda: "testing the classes")
        ticks = Ticks(untimed.poll, STRIDE)
        self.problem = Problem(as_formula(formula, Limits().ticks()), base, ticks)
        self.bounds = self.problem.bounds
        self.interrupted = False
        self.steps = ticks.total
        if self.bounds.lower.level <= max_level and self.bounds.upper.level:
            self.narrow(max_level, seed, limits, step_limit)
        ticks.poll_by(Limits().poll, UNLIMITED)
        self.seconds = limits.seconds()

    def narrow(self, max_level: int, seed: int, limits: Limits, step_limit: int) -> None:
        """Work on the bounds. A limit acts at a poll, so `steps`, the count at the last one, repeats the run."""
        bounds, ticks = self.bounds, self.problem.ticks

        def poll() -> None:
            self.steps = ticks.total
            if ticks.total >= step_limit or limits.ends_within(SECONDS_PER_NUMBER * bounds.upper.size):
                limits.interrupt()
            limits.poll()

        limits.describe_by(lambda: f"the level is between {bounds.lower.level} and {bounds.upper.level}")
        ticks.poll_by(poll, step_limit)
        try:
            poll()
            if self.problem.propagate():
                BoundScheduler(self.problem, max_level, seed).run()
            self.steps = ticks.total + 1
        except LimitReached:
            if not limits.is_over():
                raise  # A user's oracle has reached a limit of its own.
        except KeyboardInterrupt:
            self.interrupted = True

    def result(self) -> Result:
        """Return the answer as far as it is known. A member of the base is solved only now, in linear time."""
        problem, bounds = self.problem, self.bounds
        if bounds.upper.level == 0 and problem.propagate():
            recogniser = Recogniser(problem.new_tree())
            if recogniser.run():
                problem.note_tree(recogniser.tree, 0)
        if bounds.model is None:
            return new_result(Stats({}), [] if bounds.refuted else None)
        return satisfied(Stats({}), problem.formula, bounds.model)

    def certificate(self) -> dict[str, Any]:
        problem = self.problem
        bounds = {"lower": self.bounds.lower, "upper": self.bounds.upper}
        return {
            "format": CERTIFICATE_FORMAT,
            "variables": problem.formula.variables,
            "clauses": len(problem.formula),
            "base": problem.base.name,
            "built_in": problem.base.built_in is not None,
            "classes": {name: problem.membership.evidence(name) for name in CLASSES},
            **{side: {"level": bound.level, "by": bound.by, **bound.evidence()} for side, bound in bounds.items()},
        }
