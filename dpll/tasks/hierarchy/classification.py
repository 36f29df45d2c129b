"""Classifies one formula within its limits.

Invariant: the classes are always complete; a limit or Ctrl-C only stops the work on the bounds.
"""

from __future__ import annotations

from time import perf_counter
from typing import TYPE_CHECKING, Any

from dpll.solving.options import UNLIMITED
from dpll.tasks.hierarchy.exact.recogniser import Recogniser
from dpll.tasks.hierarchy.membership import CLASSES
from dpll.tasks.hierarchy.problem import Base, Problem
from dpll.tasks.hierarchy.scheduler import BoundScheduler
from dpll.tasks.structure.description import Description
from dpll.tasks.structure.root_answer import RootAnswer, root_answer
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from oracles.types.formula import as_cnf
from oracles.types.result import Result, Stats, new_result, satisfied

if TYPE_CHECKING:
    from oracles.types.formula import AnyFormula

CERTIFICATE_FORMAT = 2
SECONDS_PER_NUMBER = 2e-7  # The time to write the certificate is estimated by this, and taken off the time limit.
LEAST_DESCRIBING = 1.0  # The structure may take half of the time that is left, but at least so many seconds.
STRIDE = 1 << 12  # The ticks between two chances to stop are the same compiled and interpreted, so a report repeats.


class Classification:
    def __init__(
        self,
        formula: AnyFormula,
        base: Base,
        max_level: int,
        seed: int,
        limits: Limits,
        step_limit: int,
        describes: bool = False,
    ) -> None:
        untimed = Limits(None, limits.report)
        untimed.describe_by(lambda: "testing the classes")
        ticks = Ticks(untimed.poll, STRIDE)
        self.problem = Problem(as_cnf(formula, Limits().ticks()), base, ticks)
        self.bounds = self.problem.bounds
        self.interrupted = False
        self.steps = ticks.total
        self.description: Description | None = None
        if describes:
            self.describe_within(limits)
        if self.bounds.lower.level <= max_level and self.bounds.upper.level and not self.interrupted:
            self.narrow(max_level, seed, limits, step_limit)
        ticks.poll_by(Limits().poll, UNLIMITED)
        self.seconds = limits.seconds()

    def describe_within(self, limits: Limits) -> None:
        """It has ticks of its own, so that the steps of the bounds are the same with it and without."""
        seconds = None if limits.deadline is None else max((limits.deadline - perf_counter()) / 2, LEAST_DESCRIBING)
        own = Limits(seconds, limits.report)
        own.describe_by(lambda: "looking for structure")
        self.description = Description(self.problem.formula, self.problem.membership.classes)
        try:
            self.description.make(own.ticks())
        except LimitReached:
            pass
        except KeyboardInterrupt:
            self.interrupted = True

    def described(self) -> Description:
        if self.description is None:
            description = Description(self.problem.formula, self.problem.membership.classes)
            description.make(Limits().ticks())
            self.description = description
        return self.description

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

    def root_answer(self) -> RootAnswer:
        """Ask the oracles now, if the work on the bounds was ended before it got that far."""
        if self.description is not None:
            return self.description.answer
        return self.problem.root_answer or root_answer(self.problem.formula, Limits().ticks())

    def result(self) -> Result:
        """Return the answer as far as it is known. A member of the base is solved only now, in linear time."""
        problem, bounds = self.problem, self.bounds
        if bounds.upper.level == 0 and problem.propagate():
            recogniser = Recogniser(problem.new_tree())
            if recogniser.run():
                problem.note_tree(recogniser.tree, 0)
        if bounds.model is None and not bounds.refuted:
            problem.note_answer(self.root_answer())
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
