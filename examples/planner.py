"""A SAT planner for STRIPS PDDL: one incremental solver, a horizon that grows, and the goal as assumptions.

    python -m examples.planner examples/ferry/domain.pddl examples/ferry/three-cars.pddl

Actions share a step if none deletes what a later one needs (the ∃-step semantics of Rintanen, Heljanko and Niemelä).
"""

import sys
from collections.abc import Iterator
from itertools import count
from typing import Any

from unified_planning.engines import SequentialPlanValidator

import dpll
from examples.strips import Action, Task

CONFLICTS = 5000  # for each horizon: proving that one is too short is far harder than finding a plan in a longer one


class Planner:
    def __init__(self, task: Task, solver: dpll.Solver) -> None:
        self.task = task
        self.solver = solver
        self.fresh = count(1)
        self.state = self.variables(task.facts)
        self.steps: list[list[int]] = []
        self.involved = [
            [(i, a) for i, a in enumerate(task.actions) if fact in a.needs or fact in a.adds or fact in a.deletes]
            for fact in range(task.facts)
        ]
        pairs = ((one, other) for one in range(task.facts) for other in range(one))
        self.exclusive = [(one, other) for one, other in pairs if not task.companions[one] >> other & 1]
        solver.add_clauses([[x if fact in task.initial else -x] for fact, x in enumerate(self.state)])

    def variables(self, number: int) -> list[int]:
        return [next(self.fresh) for _ in range(number)]

    def plan(self, longest: int = 500) -> list[Action] | None:
        """None if no plan of up to so many steps was found."""
        while self.task.goal is not None and len(self.steps) <= longest:
            goal = [self.state[fact] for fact in sorted(self.task.goal)]
            result = self.solver.solve(assumptions=goal, conflict_limit=CONFLICTS)
            if result.satisfiable:
                taken = (zip(step, self.task.actions, strict=True) for step in self.steps)
                return [action for step in taken for x, action in step if result.value(x)]
            self.solver.add_clauses(list(self.next_step()))
        return None

    def next_step(self) -> Iterator[list[int]]:
        before, doing = self.state, self.variables(len(self.task.actions))
        after = self.state = self.variables(self.task.facts)
        self.steps.append(doing)
        for x, action in zip(doing, self.task.actions, strict=True):
            yield from ([-x, before[fact]] for fact in action.needs)
            yield from ([-x, after[fact]] for fact in action.adds)
            yield from ([-x, -after[fact]] for fact in action.deletes)
        for fact, actions in enumerate(self.involved):
            yield [before[fact], -after[fact], *(doing[i] for i, action in actions if fact in action.adds)]
            yield [-before[fact], after[fact], *(doing[i] for i, action in actions if fact in action.deletes)]
            yield from self.interference(fact, doing)
        yield from ([-after[one], -after[other]] for one, other in self.exclusive)

    def interference(self, fact: int, doing: list[int]) -> Iterator[list[int]]:
        """A chain of "deleted so far" keeps this linear."""
        deleters: list[int] = []
        for i, action in self.involved[fact]:
            if fact in action.needs:
                if len(deleters) > 2:
                    so_far = next(self.fresh)
                    yield from ([-x, so_far] for x in deleters)
                    deleters = [so_far]
                yield from ([-x, -doing[i]] for x in deleters)
            if fact in action.deletes:
                deleters.append(doing[i])


def validated(task: Task, actions: list[Action]) -> Any:
    plan = task.plan_of(actions)
    verdict = SequentialPlanValidator().validate(task.problem, plan)
    if not verdict:
        raise ValueError(f"the plan is not valid: {verdict.reason}")
    return plan


def main(domain: str, problem: str) -> int:
    task = Task(domain, problem)
    actions = Planner(task, dpll.Solver()).plan()
    if actions is None:
        print("no plan was found")
        return 1
    for step in validated(task, actions).actions:
        print(f"({' '.join(map(str, [step.action.name, *step.actual_parameters]))})")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 3 else __doc__)
