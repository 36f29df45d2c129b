"""Looks for ever cheaper plans, until one is proved cheapest or the time is over.

It minimises the cost within ever longer horizons. Once a horizon is solved to its optimum, `lower_bound.py` bounds the
cost of all longer plans. The calls get more time in each round, and `exploration.py` and `windows.py` take turns.
Invariant: `best` is a plan, and no plan costs less than `lower_bound`.
"""

from __future__ import annotations

from collections.abc import Iterable

import dpll
from dpll.planning.clock import Clock
from dpll.planning.exploration import Exploration
from dpll.planning.horizons import longer_than, most_steps
from dpll.planning.lower_bound import go_on_after
from dpll.planning.shortening import shortened
from dpll.planning.step import Step
from dpll.planning.task import Action, cost_of
from dpll.planning.unrolling import Unrolling
from dpll.planning.windows import Windows

FIRST_SECONDS = 0.25  # A call for a whole horizon gets so long in the first round.
MOST_MISSES = 2  # A round goes on to longer horizons until so many were not solved in time.
WINDOWS_TURN = 8  # The windows then get so many times the seconds of a call in all,
WINDOW_SHARE = 0.4  # and each of them this share,
LONGEST_WINDOW = 2  # but at most so many seconds.
MEGABYTES = 400  # `minimize` holds its clauses twice, and a number in Python for each action.


class Improvement:
    def __init__(self, step: Step, plan: list[Action], clock: Clock, jobs: int) -> None:
        self.step = step
        self.task = step.task
        self.clock = clock
        self.jobs = jobs
        self.best = plan
        self.lower_bound = 0
        self.longest = most_steps(step, MEGABYTES)
        self.unsolved = 1  # The horizons before this one have given all that they can.
        self.exploration = Exploration(self.task, clock)
        self.windows = Windows(self.task, self.unrolled, self.longest)

    def is_open(self) -> bool:
        return self.lower_bound < cost_of(self.best)

    def run(self) -> None:
        """Without a time limit, it also ends if no longer horizon fits into memory."""
        seconds = FIRST_SECONDS
        while self.is_open() and (self.unsolved <= self.longest or self.clock.deadline is not None):
            self.clock.poll()
            self.explore(seconds)
            length, misses = self.unsolved, 0
            while self.is_open() and misses < MOST_MISSES and length <= self.longest:
                misses += not self.solve_horizon(length, seconds)
                length = longer_than(length)
                self.unsolved = self.unsolved if misses else length
            self.replace_windows(seconds)
            seconds *= 2

    def offer(self, plan: list[Action]) -> None:
        plan = shortened(self.task, plan, self.clock)
        self.best = min(plan, self.best, key=cost_of)  # An equally cheap plan is taken, since it has other windows.

    def unrolled(self, true: Iterable[int]) -> Unrolling:
        self.clock.begin(f"improving: the cost is between {self.lower_bound:,} and {cost_of(self.best):,}")
        unrolling = Unrolling(self.step, self.clock, jobs=self.jobs)
        unrolling.start_from(true)
        return unrolling

    def explore(self, seconds: float) -> None:
        turn = Clock(seconds)
        while self.is_open() and turn.left() and not self.exploration.is_full():
            if (plan := self.exploration.expand()) is not None:
                self.offer(plan)
            self.lower_bound = max(self.lower_bound, self.exploration.bound)

    def solve_horizon(self, length: int, seconds: float) -> bool:
        """Returns whether the time sufficed."""
        unrolling = self.unrolled(self.task.initial)
        unrolling.extend_to(length)
        within = unrolling.minimize([unrolling.at(length, self.step.goal)], {}, seconds)
        if within.satisfiable:
            self.offer(unrolling.actions_in(within, length))
        if not is_settled(within, cost_of(self.best)):
            return False
        beyond = unrolling.minimize([], go_on_after(unrolling), seconds)
        bound = cost_of(self.best) if beyond.satisfiable is False else min(beyond.lower_bound, cost_of(self.best))
        self.lower_bound = max(self.lower_bound, bound)
        return is_settled(beyond, cost_of(self.best))

    def replace_windows(self, seconds: float) -> None:
        turn = Clock(WINDOWS_TURN * seconds)
        while self.is_open() and turn.left():
            self.offer(self.windows.propose(self.best, min(WINDOW_SHARE * seconds, LONGEST_WINDOW)))


def is_settled(optimum: dpll.Optimum, known: int) -> bool:
    """Whether the call has shown that it has no model cheaper than its own, or than the known cost."""
    return optimum.satisfiable is False or optimum.optimal or optimum.lower_bound >= known
