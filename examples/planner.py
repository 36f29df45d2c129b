"""A SAT planner for PDDL, after Rintanen's Madagascar: several horizons share the time, each with its own solver.

python -m examples.planner examples/ferry/domain.pddl examples/ferry/three-cars.pddl
"""

import argparse
import sys
from array import array
from collections.abc import Callable, Iterator

import dpll
from examples.sas import Action, Task, UnsupportedTask
from examples.step_encoding import Step

LONGEST = 500  # No plan with more steps is sought.
GROWTH = 1.4  # Each horizon is longer than the one before by this factor.
SHARE = 0.7  # Each horizon gets this share of the effort of the one before.
CONFLICTS = 1000  # A horizon's solver runs for so many conflicts at a time.


class Horizon:
    """A solver whose models are the plans of `length` steps."""

    def __init__(self, step: Step, flat: list[int], length: int, solver: dpll.Solver) -> None:
        self.step, self.solver = step, solver
        self.spent = 0
        self.doing: list[tuple[int, Action]] = []
        task, size = step.task, step.state_size
        stride = step.formula.variables - size
        solver.add_clauses([[x] if task.holds([fact], task.initial) else [-x] for fact, x in enumerate(step.before)])
        state, preferred = list(range(1, size + 1)), []
        goal = [step.before[fact] for fact in task.goal]
        for time in range(length):
            variables = [*state, *range(size + time * stride + 1, size + (time + 1) * stride + 1)]
            renamed = [0, *variables, *(-x for x in reversed(variables))]  # A negative literal counts from the end.
            solver.add_clauses(array("i", map(renamed.__getitem__, flat)))
            self.doing += [(renamed[x], action) for x, action in zip(step.doing, step.actions, strict=True)]
            preferred += goal
            state, goal = variables[size : 2 * size], [renamed[step.after[fact]] for fact in task.goal]
        solver.add_clauses([[x] for x in goal])
        if length % 2:  # This helps in some domains and harms in others, so only some horizons do it.
            solver.prefer(preferred[::-1])  # Try to reach each goal as early as the others allow.

    def plan_in(self, result: dpll.Result | dpll.Optimum) -> list[Action]:
        return [action for x, action in self.doing if result.value(x)]


def lengths() -> Iterator[int]:
    length = 0
    while length <= LONGEST:
        yield length
        length = max(length + 1, round(GROWTH * length))


def search(task: Task, new_solver: Callable[[], dpll.Solver] = dpll.Solver) -> tuple[Horizon, list[Action]] | None:
    """Run several horizons in turns, as refuting one that is just too short is far harder than solving a longer one."""
    step = Step(task)
    flat = [x for clause in step.formula for x in (*clause, 0)]
    waiting = list(lengths()) if step.is_possible(task.goal) else []
    running: list[Horizon] = []
    while waiting or running:
        efforts = [horizon.spent for horizon in running] + [20 * len(flat) * length for length in waiting[:1]]
        place = min(range(len(efforts)), key=lambda place: efforts[place] / SHARE**place)
        if place == len(running):
            running.append(Horizon(step, flat, waiting.pop(0), new_solver()))
        result = running[place].solver.solve(conflict_limit=CONFLICTS)
        if result.satisfiable:
            return running[place], running[place].plan_in(result)
        running[place].spent += result.stats.steps
        if result.satisfiable is False:
            del running[: place + 1]
    return None


def pruned(task: Task, plan: list[Action]) -> list[Action]:
    """Drop each action that the goal can do without, along with those that then no longer apply."""
    assert task.applicable(plan) == plan
    place = 0
    while place < len(plan):
        shorter = task.applicable(plan[:place] + plan[place + 1 :])
        plan, place = (plan, place + 1) if shorter is None else (shorter, place)
    return plan


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m examples.planner", description="Print a plan for a PDDL task.")
    parser.add_argument("domain")
    parser.add_argument("problem")
    parser.add_argument(
        "--cheapest", action="store_true", help="within the horizon found; Ctrl-C gives the best so far"
    )
    arguments = parser.parse_args()
    try:
        task = Task(arguments.domain, arguments.problem)
    except (UnsupportedTask, OSError) as error:
        sys.exit(f"error: {error}")
    found = search(task)
    if found is None:
        print("no plan was found")
        return 1
    horizon, plan = found
    plan = pruned(task, plan)
    if arguments.cheapest:
        best = horizon.solver.minimize({x: action.cost for x, action in horizon.doing})
        if best.cost is not None and best.cost < sum(action.cost for action in plan):
            plan = pruned(task, horizon.plan_in(best))
        print(f"; cost = {sum(action.cost for action in plan)}, at least {best.lower_bound} in this horizon")
    for action in plan:
        print(f"({action.name})")
    return 0


if __name__ == "__main__":
    sys.exit(main())
