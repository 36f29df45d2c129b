"""Drops the actions that a plan can do without. A model often has some, since nothing in the clauses forbids them.

Invariant: the result is a plan, and its actions are among the given ones in their order.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from dpll.planning.clock import Clock
from dpll.planning.interference import read_by
from dpll.planning.task import Action, Task

MOST_TRIED = 300_000  # Dropping actions one by one is quadratic, so it ends after applying so many actions and gates.


def regressed(task: Task, plan: list[Action]) -> Iterator[tuple[bool, set[int]]]:
    """Go back through a plan. For each action yield whether it is of use, and the basic literals needed after it."""
    basis_of = cache(task.axioms.basis_of)
    state, changes = task.state_with(task.initial), []
    for action in plan:
        changes.append([x for x in action.effects_in(state) if x not in state])
        task.apply(action, state)
    needed = basis_of(task.goals) & state
    for action, changed in zip(reversed(plan), reversed(changes), strict=True):
        is_useful = not needed.isdisjoint(changed)
        yield is_useful, needed
        state.difference_update(changed)
        state.update([-x for x in changed])
        if is_useful:
            needed = needed.difference(changed) | (basis_of(read_by(action)) & state)


def shortened(task: Task, plan: list[Action], clock: Clock) -> list[Action]:
    """First drop what nothing needs. Then drop each action in turn, with all that then fail, if the goals allow it.

    The second is the action elimination of Nakhost and Müller (2010). At the time limit it just ends.
    """
    uses = [is_useful for is_useful, _ in regressed(task, plan)]
    rest = [action for action, is_useful in zip(reversed(plan), uses, strict=True) if is_useful]  # The next is last.
    kept: list[Action] = []
    state, effort = task.state_with(task.initial), MOST_TRIED
    while rest and effort > 0 and clock.left() != 0:
        action, trial, applied = rest.pop(), set(state), []
        for later in reversed(rest):
            if trial.issuperset(later.needs):
                task.apply(later, trial)
                applied.append(later)
        effort -= len(rest) + len(applied) * len(task.axioms.gates) + len(state) // 50
        if trial.issuperset(task.goals):
            rest = applied[::-1]
        else:
            task.apply(action, state)
            kept.append(action)
    return kept + rest[::-1]
