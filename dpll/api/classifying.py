"""The public function `classify`, and the report that it returns."""

from __future__ import annotations

from functools import cached_property

from dpll.solving.options import UNLIMITED
from oracles.runtime.limits import Limits
from oracles.storage import upgraded, versioned
from oracles.types.formula import checked_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from dpll.tasks.hierarchy.bounds import Bounds
    from dpll.tasks.hierarchy.classification import Classification
    from oracles.types.formula import AnyFormula
    from oracles.types.oracle import Oracle
    from oracles.types.result import Result


class _Default(int):
    """A default that can be told from the same number given on purpose."""


TIME_LIMIT = _Default(10)
_STORED = (
    "classes",
    "base",
    "lower",
    "upper",
    "interrupted",
    "steps",
    "backdoor",
    "certificate",
    "structure",
    "settled_by",
)

_SUMMARISED = ("classes", "base", "upper", "settled_by", "structure", "satisfiable")


class Report:
    """How far a formula is from tractable.

    `classes` says for each class whether the formula is in it. `lower` and `upper` are proven bounds on its level over
    `base`. `interrupted` says whether Ctrl-C cut the work short. As a `step_limit`, `steps` repeats this report.

    >>> report = classify([[1, 2, 3], [-1, -2, -3]])
    >>> report.classes["renamable-horn"], report.lower, report.upper, report.satisfiable
    (False, 1, 1, True)
    """

    classes: dict[str, bool]
    base: str
    lower: int
    upper: int
    interrupted: bool
    steps: int | None
    _classification: Classification  # A pickle leaves this out, and holds all that is made from it instead.

    def __init__(self) -> None:
        raise TypeError("only classify makes a Report")

    @property
    def level(self) -> int | None:
        """The level if the bounds meet, else None."""
        return self.lower if self.lower == self.upper else None

    @cached_property
    def backdoor(self) -> list[int] | None:
        """Variables whose deletion leaves the propagated formula in the base; None if none were looked for."""
        listed = self._classification.bounds.backdoor
        return None if listed is None else listed()

    @property
    def satisfiable(self) -> bool | None:
        """The answer if the work has shown it, as a complete tree always does; else None."""
        return self._result.satisfiable

    @property
    def model(self) -> list[int] | None:
        return self._result.model

    @cached_property
    def _result(self) -> Result:
        return self._classification.result()

    @cached_property
    def certificate(self) -> dict[str, Any]:
        """The evidence for the classes and both bounds, ready for `json.dump`. `dpll check` verifies it."""
        return self._classification.certificate()

    @cached_property
    def structure(self) -> dict[str, Any] | None:
        """The shares of the classes, XORs, cardinality constraints, gates, symmetry, components and treewidth.

        It is None only in a report that a release without it has pickled.

        >>> classify([[1, 2], [-1, -2], [2, 3], [-2, -3], [4, 5, 6]]).structure["xor"]["rank"]
        2
        """
        return self._classification.described().figures

    @cached_property
    def settled_by(self) -> str | None:
        """The name of the built-in oracle that decides the formula at the root, if one does."""
        return self._classification.described().answer.oracle

    @property
    def summary(self) -> str:
        """A sentence or two on why the formula is easy, or that nothing shows it to be."""
        from dpll.formats.structure import why_easy

        return why_easy({name: getattr(self, name) for name in _SUMMARISED})

    def __getstate__(self) -> dict[str, Any]:
        return versioned("Report", {name: getattr(self, name) for name in _STORED} | {"result": self._result})

    def __setstate__(self, stored: dict[str, Any]) -> None:
        state = upgraded("Report", stored)
        vars(self).update({name: state[name] for name in _STORED}, _result=state["result"])

    def __repr__(self) -> str:
        level = self.lower if self.lower == self.upper else f"{self.lower} to {self.upper}"
        return f"<Report: level {level} over {self.base}>"


def result_of(report: Report) -> Result:
    return report._result


def bounds_of(report: Report) -> Bounds:
    return report._classification.bounds


def seconds_of(report: Report) -> float:
    return report._classification.seconds


def classify(
    formula: AnyFormula,
    *,
    base: str | Oracle = "renamable-horn",
    max_level: int | None = None,
    time_limit: float | None = TIME_LIMIT,
    step_limit: int | None = None,
    seed: int = 0,
) -> Report:
    """Find the classes that a formula is in, and its level in Pretolani's hierarchy or bounds on it.

    `base` is "renamable-horn", "horn", "dual-horn", "binary", "q-horn", "affine" or a hereditary Oracle. The work ends
    when the bounds meet, when the level is shown to exceed `max_level`, at `time_limit` seconds, or at Ctrl-C. A
    `step_limit` takes the place of the default time limit, and gives the same report on any machine.

    >>> classify([[1, 2, 3], [-1, -2, -3], [4, 5, 6], [-4, -5, -6]]).level
    2
    """
    limits = Limits(None if time_limit is TIME_LIMIT and step_limit is not None else time_limit)
    return report_on(formula, base, max_level, seed, limits, step_limit)


def report_on(
    formula: AnyFormula,
    base: str | Oracle,
    max_level: int | None,
    seed: int,
    limits: Limits,
    step_limit: int | None = None,
    describes: bool = False,
) -> Report:
    """With `describes`, the structure is found at once and within the limits, instead of on first use."""
    from dpll.tasks.hierarchy.classification import Classification
    from dpll.tasks.hierarchy.problem import Base

    highest = UNLIMITED if max_level is None else checked_count(max_level, "max_level", UNLIMITED)
    steps = UNLIMITED if step_limit is None else checked_count(step_limit, "step_limit", UNLIMITED)
    classification = Classification(
        formula, Base(base), highest, checked_count(seed, "seed", (1 << 64) - 1), limits, steps, describes
    )
    report = object.__new__(Report)
    report.classes = dict(classification.problem.membership.classes)
    report.base = classification.problem.base.name
    report.lower, report.upper = classification.bounds.lower.level, classification.bounds.upper.level
    report.interrupted, report.steps = classification.interrupted, classification.steps
    report._classification = classification
    return report
