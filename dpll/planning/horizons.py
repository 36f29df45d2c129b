"""Looks for a plan within several numbers of steps, called *horizons*, in turns, as Rintanen's Madagascar does.

Refuting a horizon that is just too short is far harder than solving a longer one, so none is waited for. Each is about
√2 times as long as the one before. These searches can find a plan, but never prove that there is none. Each yields the
steps of a turn, and returns a plan, or None if all horizons that fit into its memory are refuted.
Invariant: no plan fits into `refuted` steps.
"""

from __future__ import annotations

from collections.abc import Generator

from dpll.planning.clock import Clock
from dpll.planning.step import Step
from dpll.planning.task import Action
from dpll.planning.unrolling import Unrolling

Turns = Generator[int, None, list[Action] | None]
FIRST_STEERED = 5
MOST_STEERED = 20  # So many horizons are open at a time,
STEERED_CONFLICTS = 60  # and a turn has so many conflicts.
MOST_PLAIN = 3
PLAIN_CONFLICTS = 1000
PLAIN_SHARE = 0.7  # Each plain horizon gets this share of the work of the one before.
PLAIN_PATIENCE = 5  # Opening one counts as so many times the work of loading it.


def longer_than(length: int) -> int:
    return max(length + 1, round(2**0.5 * length))


def most_steps(step: Step, megabytes: float) -> int:
    """The longest horizon that fits. It is at least 1, and keeps the variables within their range."""
    return max(1, min(int(megabytes / step.megabytes), (1 << 29) // step.period))


class Horizons:
    def __init__(self, step: Step, clock: Clock) -> None:
        self.step = step
        self.clock = clock
        self.refuted = 0

    def note_refuted(self, length: int) -> None:
        self.refuted = max(self.refuted, length)
        self.clock.note("refuted", f"no plan within {self.refuted:,} steps")

    def unrolling(self, seed: int) -> Unrolling:
        unrolling = Unrolling(self.step, self.clock, seed=seed)
        unrolling.start_from(self.step.task.initial)
        return unrolling

    def steered(self, megabytes: float, seed: int = 0) -> Turns:
        """One solver holds the longest horizon and serves all, so they share its memory and what it learns.

        All open horizons get the same work. The next is opened when each has had as much as loading that one takes.
        """
        step, unrolling, longest = self.step, self.unrolling(seed), most_steps(self.step, megabytes)
        step.steer(unrolling.solver, seed)
        spent: dict[int, int] = {}  # It has the work on each open horizon.
        while (refuted := self.refuted) < longest:  # Another thread may raise it at any time.
            before = unrolling.spent
            spent = {length: steps for length, steps in spent.items() if length > refuted}
            following = min(max(longer_than(max(unrolling.length, refuted)), FIRST_STEERED), longest)
            price = step.loading_steps * (following - unrolling.length)
            if price and len(spent) < MOST_STEERED and min(spent.values(), default=price) >= price:
                unrolling.extend_to(following)
                spent[following] = 0
                self.clock.note("steered", f"trying up to {following:,} steps")
            length, loaded = min(spent, key=spent.__getitem__), unrolling.spent
            result = unrolling.solve([unrolling.at(length, step.goal)], length, STEERED_CONFLICTS)
            spent[length] += unrolling.spent - loaded
            if result is not None and result.satisfiable:
                return unrolling.actions_in(result, length)
            if result is not None:
                self.note_refuted(length)
            yield unrolling.spent - before
        return None

    def plain(self, megabytes: float) -> Turns:
        """Each of the shortest open horizons has a solver of its own, which simplifies it and branches as usual."""
        longest = most_steps(self.step, megabytes)
        running: list[Unrolling] = []
        while True:
            running = [each for each in running if each.length > self.refuted]
            following = longer_than(running[-1].length if running else self.refuted)
            efforts = [each.spent for each in running]
            if following + sum(each.length for each in running) <= longest and len(running) < MOST_PLAIN:
                efforts.append(PLAIN_PATIENCE * self.step.loading_steps * following)
            if not efforts:
                return None
            place = min(range(len(efforts)), key=lambda place: efforts[place] / PLAIN_SHARE**place)
            before = efforts[place] if place < len(running) else 0
            if place == len(running):
                running.append(self.with_goal_at(following))
            unrolling = running[place]
            result = unrolling.solve([], unrolling.length, PLAIN_CONFLICTS)
            if result is not None and result.satisfiable:
                return unrolling.actions_in(result, unrolling.length)
            if result is not None:
                self.note_refuted(unrolling.length)
            yield unrolling.spent - before

    def with_goal_at(self, length: int) -> Unrolling:
        unrolling = self.unrolling(0)
        unrolling.extend_to(length)
        unrolling.solver.add_clause([unrolling.at(length, self.step.goal)])
        return unrolling
