"""Places one formula in the hierarchy, within the time that its pace allows.

Invariant: the classes are always complete; a time limit or Ctrl-C only stops the narrowing of the bounds.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dpll.hierarchy.membership import CLASSES
from dpll.hierarchy.narrowing import Narrowing
from dpll.hierarchy.problem import Base, Problem
from dpll.hierarchy.recogniser import Recogniser
from oracles.core.errors import LimitReached
from oracles.core.formula import as_formula
from oracles.core.model import Model
from oracles.core.pacing import Pace
from oracles.core.result import Stats, with_model, without_model
from oracles.core.slices import Callback

if TYPE_CHECKING:
    from oracles.core.formula import AnyFormula
    from oracles.core.result import Result

CERTIFICATE_FORMAT = 1


class Placing:
    def __init__(self, formula: AnyFormula, base: Base, max_level: int, seed: int, pace: Pace) -> None:
        self.untimed = Pace(None, pace.report)
        self.untimed.describe = lambda: "testing the classes"
        meter = self.untimed.meter()
        self.problem = problem = Problem(as_formula(formula, meter), base, meter)
        self.bounds = bounds = problem.bounds
        self.interrupted = False
        if bounds.lower.level <= max_level and bounds.upper.level:
            pace.describe = lambda: f"the level is between {bounds.lower.level} and {bounds.upper.level}"
            meter.pause = pace.pause
            try:
                pace.pause()
                if problem.propagate():
                    Narrowing(problem, max_level, seed).run()
            except LimitReached:
                if not pace.is_over():
                    raise  # an oracle's own
            except KeyboardInterrupt:
                self.interrupted = True
        meter.pause = Pace().pause
        self.steps, self.seconds = meter.steps, pace.seconds()

    def result(self) -> Result:
        """The answer as far as it is known. A member of the base is solved only now, in linear time."""
        problem, bounds = self.problem, self.bounds
        if bounds.upper.level == 0 and problem.propagate():
            recogniser = Recogniser(problem.new_tree(), Callback(int))
            if recogniser.run():
                problem.note_tree(recogniser.tree, 0)
        if bounds.model is None:
            return without_model(Stats({}), [] if bounds.refuted else None)
        encoding = problem.formula._encoding
        model = Model(bounds.model, encoding.numbering, frozenset(), None)
        return with_model(Stats({}), model, problem.formula.variables, encoding.used_variables)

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
