"""Visits the reachable states one by one, the cheapest first, by Dijkstra's method.

On a task with few states this settles at once what clauses take long to show: that there is no plan, or no cheaper one.
It gives up when it holds too many states.
Invariant: no plan costs less than `bound`.
"""

from __future__ import annotations

from collections.abc import Generator
from heapq import heappop, heappush

from dpll.planning.bits import bits_of, members_of
from dpll.planning.clock import Clock
from dpll.planning.task import Action, Task

MOST_BYTES = 100_000_000
STATE_BYTES = 300  # A state takes about so many, and one more for every seven atoms.


class Exploration:
    """A state is kept as the bits of its true basic atoms."""

    def __init__(self, task: Task, clock: Clock) -> None:
        self.task = task
        self.clock = clock
        self.bound = 0
        self.spent = 0  # This is in the solver's steps, so that it compares with the other searches.
        first = bits_of(task.initial)
        self.waiting = [(0, first)]
        self.best_way: dict[int, tuple[int, int, Action | None]] = {first: (0, first, None)}  # Its cost, and last step.

    def is_full(self) -> bool:
        return len(self.best_way) * (STATE_BYTES + self.task.atoms // 7) > MOST_BYTES

    def search(self) -> Generator[int, None, list[Action] | set[int] | None]:
        """Yield the steps of each turn, and return a plan, or all goals if there is none, or None to give up."""
        while self.waiting and not self.is_full():
            before = self.spent
            if (plan := self.expand()) is not None:
                return plan
            yield self.spent - before
        return None if self.waiting else set(self.task.goals)

    def expand(self) -> list[Action] | None:
        """Visit the next state. If it meets the goals, return the way to it, which is a cheapest plan."""
        self.clock.poll()
        self.bound, bits = heappop(self.waiting)
        if self.bound > self.best_way[bits][0]:
            return None
        task, state = self.task, self.task.state_with(members_of(bits))
        if state.issuperset(task.goals):
            return self.way_to(bits)
        possible = [action for action in task.actions if state.issuperset(action.needs)]
        for action in possible:
            following, cost = bits, self.bound + action.cost
            for literal in action.effects_in(state):  # The task is simplified, so no two of these contradict.
                following = following | 1 << literal if literal > 0 else following & ~(1 << -literal)
            if following not in self.best_way or cost < self.best_way[following][0]:
                self.best_way[following] = cost, bits, action
                heappush(self.waiting, (cost, following))
        self.spent += 300 + 10 * (task.atoms + len(task.actions)) + 100 * len(task.axioms.gates) + 200 * len(possible)
        return None

    def way_to(self, bits: int) -> list[Action]:
        way = []
        while (last := self.best_way[bits])[2] is not None:
            way.append(last[2])
            bits = last[1]
        return way[::-1]
