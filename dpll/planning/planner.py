"""The planner's public functions.

Invariant: a plan is returned only after it was replayed on the task as the translator gave it.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import dpll
from dpll.planning.clock import Clock
from dpll.planning.grounding import ground, require_extra
from dpll.planning.improvement import Improvement
from dpll.planning.result import Plan
from dpll.planning.search import decide
from dpll.planning.simplification import simplified
from dpll.planning.step import Step
from dpll.planning.task import Action, Task, cost_of

if TYPE_CHECKING:
    from dpll.formats.sources import Source

# None of these may cost the user an answer that is known. The last two are other forms of a lack of memory.
STOPS = dpll.LimitReached, KeyboardInterrupt, MemoryError, ImportError, ChildProcessError


def plan(
    domain: Source,
    problem: Source,
    *,
    time_limit: float | None = None,
    cheapest: bool = False,
    jobs: int = 1,
    progress: Callable[[str], object] | None = None,
) -> Plan:
    """Find a plan for a PDDL task, or prove that there is none. The two files are paths or open files.

    With `cheapest` it goes on until the plan is proved optimal, or until the time limit or Ctrl-C.
    `progress` is called from time to time with a line that says how far the work is.
    """
    dpll.Solver(jobs=jobs).solve(time_limit=time_limit)  # These mean what they mean to a solver, so one checks them.
    if type(cheapest) is not bool:
        raise TypeError(f"cheapest must be True or False, not {cheapest!r:.60}")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function or None, not {progress!r:.60}")
    clock = Clock(time_limit, progress)
    try:
        given, goals = ground(domain, problem, clock)
        clock.begin("searching")
        step, answer = decide(simplified(given, clock), clock, jobs)
    except dpll.LimitReached:
        return Plan(None)
    if isinstance(answer, set):
        blamed = [text for place, text in enumerate(goals) if place in answer]
        return explained(given, {text: goals[text] for text in blamed}, clock, jobs)
    actions, lower_bound = improved(step, answer, clock, jobs, cheapest) if step else (answer, 0)
    actions = replayed(given, actions)
    return Plan(True, [action.name for action in actions], cost_of(actions), lower_bound)


def replayed(given: Task, actions: list[Action]) -> list[Action]:
    originals = [given.actions[action.number] for action in actions]
    if not given.is_plan(originals):
        raise dpll.OracleError("internal fault, please report it: the plan that was found does not reach the goals")
    return originals


def improved(step: Step, actions: list[Action], clock: Clock, jobs: int, cheapest: bool) -> tuple[list[Action], int]:
    """Return the best plan at the end or at a stop, and a lower bound on the cost."""
    improvement = Improvement(step, actions, clock, jobs)
    with suppress(*STOPS):
        improvement.offer(actions)
        if cheapest:
            improvement.run()
    return improvement.best, improvement.lower_bound


def explained(given: Task, goals: dict[str, int], clock: Clock, jobs: int) -> Plan:
    """Drop each of these conflicting goals in turn, if the others still have no plan."""
    blamed, needed = list(goals), set()
    with suppress(*STOPS):
        while untried := [text for text in blamed if text not in needed]:
            clock.begin(f"there is no plan; narrowing {len(blamed):,} goals down")
            others = [text for text in blamed if text != untried[0]]
            part = replace(given, goals=tuple(goals[text] for text in others))
            _, answer = decide(simplified(part, clock), clock, jobs)
            if isinstance(answer, set):
                blamed = [others[place] for place in sorted(answer)]
            else:
                replayed(part, answer)
                needed.add(untried[0])
    return Plan(False, conflicting_goals=blamed, conflict_is_minimal=needed.issuperset(blamed))


def register(environment: Any = None) -> None:
    """Make the planner the engine "dpll" of unified-planning, in its global environment or in the given one."""
    require_extra("unified_planning")
    from unified_planning.environment import get_environment

    factory = get_environment(environment).factory
    if "dpll" not in factory.engines:
        factory.add_engine("dpll", "dpll.planning.engine", "DpllPlanner")
