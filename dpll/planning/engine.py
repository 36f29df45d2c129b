"""The planner as an engine of unified-planning, whose problem `writer.py` turns into PDDL.

Invariant: it declares only the features that PDDL with action costs can state.
"""

from __future__ import annotations

import warnings
from io import StringIO
from typing import IO, Any

from unified_planning.engines import Engine, LogLevel, LogMessage, OptimalityGuarantee, PlanGenerationResult
from unified_planning.engines import PlanGenerationResultStatus as Status
from unified_planning.engines.mixins import OneshotPlannerMixin
from unified_planning.model import ProblemKind
from unified_planning.model.problem_kind_versioning import LATEST_PROBLEM_KIND_VERSION
from unified_planning.plans import ActionInstance, SequentialPlan

import dpll
from dpll.planning.clock import Clock
from dpll.planning.grounding import PddlError
from dpll.planning.planner import plan
from dpll.planning.result import Plan
from dpll.planning.writer import Writer

FEATURES = (
    "ACTION_BASED",
    *("FLAT_TYPING", "HIERARCHICAL_TYPING"),
    *("NEGATIVE_CONDITIONS", "DISJUNCTIVE_CONDITIONS", "EXISTENTIAL_CONDITIONS", "UNIVERSAL_CONDITIONS", "EQUALITIES"),
    *("CONDITIONAL_EFFECTS", "FORALL_EFFECTS"),
    *("STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS", "FLUENTS_IN_BOOLEAN_ASSIGNMENTS"),
    *("PLAN_LENGTH", "ACTIONS_COST", "STATIC_FLUENTS_IN_ACTIONS_COST", "INT_NUMBERS_IN_ACTIONS_COST"),
    "UNDEFINED_INITIAL_NUMERIC",  # An action whose cost is not defined does not apply.
)
OUT_OF_TIME = "no plan was found in time"


class DpllPlanner(Engine, OneshotPlannerMixin):  # type: ignore[misc]
    """Its `params` are `cheapest` and `jobs`, as in `dpll.planning.plan`."""

    def __init__(self, cheapest: bool = False, jobs: int = 1) -> None:
        Engine.__init__(self)
        OneshotPlannerMixin.__init__(self)
        self.cheapest = cheapest
        self.jobs = jobs

    @property
    def name(self) -> str:
        return "dpll"

    @staticmethod
    def supported_kind() -> ProblemKind:
        return ProblemKind(FEATURES, version=LATEST_PROBLEM_KIND_VERSION)

    @staticmethod
    def supports(problem_kind: ProblemKind) -> bool:
        return bool(problem_kind <= DpllPlanner.supported_kind())

    @staticmethod
    def satisfies(optimality_guarantee: OptimalityGuarantee) -> bool:
        return bool(optimality_guarantee == OptimalityGuarantee.SATISFICING)

    def _solve(
        self, problem: Any, heuristic: Any = None, timeout: float | None = None, output_stream: IO[str] | None = None
    ) -> PlanGenerationResult:
        clock = Clock(timeout)
        if heuristic is not None:
            warnings.warn("dpll ignores the heuristic", stacklevel=3)
        if not self.supports(kind := problem.kind):  # The library only warns if the engine was asked for by name.
            lacking = ", ".join(sorted(kind.features - set(FEATURES)))
            return self.failure(Status.UNSUPPORTED_PROBLEM, f"dpll does not support {lacking}")
        progress = None if output_stream is None else lambda line: print(line, file=output_stream)
        try:
            writer = Writer(problem, clock)
            files = StringIO(writer.domain()), StringIO(writer.problem_text())
            answer = plan(*files, time_limit=clock.left(), cheapest=self.cheapest, jobs=self.jobs, progress=progress)
        except dpll.LimitReached:
            return self.failure(Status.TIMEOUT, OUT_OF_TIME)
        except PddlError as error:
            return self.failure(Status.UNSUPPORTED_PROBLEM, str(error))
        except MemoryError as error:
            return self.failure(Status.MEMOUT, str(error))
        return self.result_of(answer, problem, writer)

    def result_of(self, answer: Plan, problem: Any, writer: Writer) -> PlanGenerationResult:
        if answer.solvable is None:
            return self.failure(Status.TIMEOUT, OUT_OF_TIME)
        if answer.actions is None:
            goals = writer.with_own_names(" ".join(answer.conflicting_goals or ()))
            return self.failure(Status.UNSOLVABLE_PROVEN, f"no plan reaches these goals together: {goals}")
        steps = [list(map(writer.things.__getitem__, line.strip("()").split())) for line in answer.actions]
        found = SequentialPlan([ActionInstance(step[0], step[1:]) for step in steps], problem.environment)
        is_optimal = answer.optimal and problem.quality_metrics
        return PlanGenerationResult(Status.SOLVED_OPTIMALLY if is_optimal else Status.SOLVED_SATISFICING, found, "dpll")

    def failure(self, status: Status, message: str) -> PlanGenerationResult:
        level = LogLevel.INFO if status in (Status.TIMEOUT, Status.UNSOLVABLE_PROVEN) else LogLevel.ERROR
        return PlanGenerationResult(status, None, self.name, log_messages=[LogMessage(level, message)])
