"""Makes a plan cheaper by replacing a *window* of its actions, which is far easier than minimising a whole horizon.

The window moves along the plan, and widens after each pass for as long as its optimum is found in time. Before each
pass the plan is put into another order, in which actions that depend on each other stand together.
Invariant: whatever replaces a window leads from the state before it to all that the later actions need.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import islice
from random import Random

from dpll.planning.horizons import longer_than
from dpll.planning.interference import postorder, read_by
from dpll.planning.shortening import regressed
from dpll.planning.task import Action, Task
from dpll.planning.unrolling import Unrolling

NARROWEST = 8
CONFLICTS = 300  # A horizon that gives no plan after so many counts as too short for the window.


def reordered(task: Task, plan: list[Action], random: Random) -> list[Action]:
    """Sort depth first and at random. Two actions keep their order if one writes an atom that the other uses."""
    users: dict[int, list[int]] = defaultdict(list)  # For each atom: its last writer, and the readers since.
    writer: dict[int, int] = {}
    earlier: list[set[int]] = []
    for place, action in enumerate(plan):
        read, written = set(map(abs, task.axioms.basis_of(read_by(action)))), set(map(abs, action.possible_effects()))
        earlier.append({writer[atom] for atom in read if atom in writer})
        for atom in written:
            earlier[place].update(users.pop(atom, ()))
            writer[atom] = place
        for atom in read | written:
            users[atom].append(place)
    roots = random.sample(range(len(plan)), len(plan))
    return [plan[at] for at in postorder(roots, lambda at: random.sample(sorted(earlier[at]), len(earlier[at])))]


class Windows:
    def __init__(self, task: Task, unrolled: Callable[[Iterable[int]], Unrolling], longest: int) -> None:
        """`unrolled` gives a solver that starts in the state with these true atoms, and may grow to `longest` steps."""
        self.task = task
        self.unrolled = unrolled
        self.longest = longest
        self.random = Random(0)
        self.width = NARROWEST
        self.start = 0
        self.balance = 0  # It counts the windows of this pass that were solved in time, less those that were not.

    def propose(self, plan: list[Action], seconds: float) -> list[Action]:
        """Return the plan with its next window replaced, which may cost more."""
        if self.start >= len(plan):
            widens = self.balance > 0 and self.width < len(plan)
            self.width = self.width * 3 // 2 if widens else max(self.width // 2, NARROWEST)
            self.start = self.balance = 0
            return reordered(self.task, plan, self.random)
        start, end = self.start, min(self.start + self.width, len(plan))
        self.start = end if end == len(plan) else start + self.width // 2
        state = next(islice(self.task.trace(plan), start, None))
        _, needed = next(islice(regressed(self.task, plan), len(plan) - end, None))
        unrolling = self.unrolled(x for x in state if 0 < x <= self.task.atoms)
        found = unrolling.minimize(self.aim_at(sorted(needed), unrolling, end - start), {}, seconds)
        self.balance += 1 if found.optimal else -1
        return plan[:start] + unrolling.actions_in(found, unrolling.length) + plan[end:] if found.satisfiable else plan

    def aim_at(self, needed: list[int], unrolling: Unrolling, actions: int) -> list[int]:
        """Extend the horizon to one step more than suffices, and return the literals that are needed at its end."""
        while unrolling.length < min(actions, self.longest):
            unrolling.extend_to(length := longer_than(unrolling.length))
            result = unrolling.solve([unrolling.at(length, x) for x in needed], length, CONFLICTS)
            if result is not None and result.satisfiable:
                break
        unrolling.extend_to(unrolling.length + 1)
        return [unrolling.at(unrolling.length, x) for x in needed]
