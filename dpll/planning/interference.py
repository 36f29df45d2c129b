"""Says which actions may share a time step, in the ∃-step semantics of Rintanen, Heljanko and Niemelä (2006).

The actions of a step run in one fixed order, and all read the state before the step. That is right as long as none of
them *disables* a later one, by falsifying a literal that it needs or by changing a condition of its effects.
Invariant: the clauses forbid each such pair, unless the step's other clauses do so already.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator

from dpll.planning.bits import many_bits_of
from dpll.planning.clock import Clock
from dpll.planning.task import Action, Literals, Task

MOST_BITS = 1 << 31  # With more actions times literals than this, no pair is known to be excluded already.
MOST_ACTIONS = 150_000  # The same holds with more actions, since that knowledge takes quadratic time.


def read_by(action: Action) -> Literals:
    """The literals that must stay true until this action runs, if they are true before the step."""
    if not action.conditional:
        return action.needs
    tested = (sign * x for condition, _ in action.conditional for x in condition for sign in (1, -1))
    return tuple(dict.fromkeys([*action.needs, *tested]))


class Threats:
    """For each effect, the literals that it may falsify: its negation, and the gates that depend on that."""

    def __init__(self, task: Task, clock: Clock) -> None:
        self.gates: dict[int, list[int]] = defaultdict(list)
        for gate in sorted({x for action in task.actions for x in read_by(action) if abs(x) > task.atoms}):
            clock.poll()
            for literal in task.axioms.basis_of([gate]):
                self.gates[-literal].append(gate)

    def of(self, effects: Literals) -> list[int]:
        falsified = [-x for x in effects]
        if self.gates:
            falsified += dict.fromkeys(gate for x in effects for gate in self.gates.get(x, ()))
        return falsified


def ordered(actions: list[Action], threats: Threats, clock: Clock) -> list[Action]:
    """Sort depth first, so that an action comes after those that it disables, except on a cycle.

    Actions that both read and falsify one literal disable each other in any order, so that is not taken into account.
    """
    falsified = [threats.of(action.possible_effects()) for action in clock.polling(actions)]
    readers: dict[int, list[int]] = defaultdict(list)
    for place, action in enumerate(clock.polling(actions)):
        for literal in read_by(action):
            if literal not in falsified[place]:
                readers[literal].append(place)

    def disabled_by(place: int) -> list[int]:
        return [reader for literal in falsified[place] for reader in readers.pop(literal, ())]

    return [actions[place] for place in postorder(list(range(len(actions))), disabled_by)]


def postorder(roots: list[int], successors: Callable[[int], list[int]]) -> list[int]:
    """List the places depth first, each after its successors. Of the roots and the successors, the last go first."""
    order, seen, stack = [], set(), roots[:]
    while stack:
        place = stack.pop()
        if place < 0:
            order.append(~place)
        elif place not in seen:
            seen.add(place)
            stack += [~place, *successors(place)]
    return order


class Exclusions:
    """Knows the actions whose preconditions, or whose effects, contradict each other or fall into one clique."""

    def __init__(self, actions: list[Action], cliques: list[list[int]], clock: Clock) -> None:
        self.clock = clock
        self.cliques = cliques
        self.size = len(actions)
        self.by_need = self.excluded_by([action.needs for action in actions])
        self.by_effect = self.excluded_by([action.effects for action in actions])

    def excluded_by(self, parts: list[Literals]) -> dict[int, int]:
        """For each literal, the bits of the actions whose part has a literal that cannot hold with it."""
        users = users_in(parts, self.clock)
        excluded = defaultdict(int, {-literal: bits for literal, bits in users.items()})
        for clique in self.clock.polling(self.cliques):
            members = [literal for literal in clique if literal in users]
            union = 0
            for literal in members:
                union |= users[literal]
            for literal in members:
                excluded[literal] |= union & ~users[literal]
        return excluded

    def compatible_before(self, place: int, action: Action) -> int:
        excluded = 0
        for literal in action.needs:
            excluded |= self.by_need[literal]
        for literal in action.effects:
            excluded |= self.by_effect[literal]
        earlier = (1 << place) - 1
        return earlier ^ (earlier & excluded)


def users_in(parts: list[Literals], clock: Clock) -> dict[int, int]:
    users: dict[int, list[int]] = defaultdict(list)
    for place, part in enumerate(clock.polling(parts)):
        for literal in part:
            users[literal].append(place)
    return {literal: many_bits_of(places, places[-1] + 1) for literal, places in clock.polling(users.items())}


def endangered(task: Task, threats: Threats, cliques: list[list[int]], clock: Clock) -> Iterator[Literals]:
    """For each action, yield the literals that it reads and that an earlier action of its step might falsify."""
    actions = task.actions
    if len(actions) > MOST_ACTIONS or len(actions) * task.atoms > MOST_BITS:
        yield from map(read_by, actions)
        return
    exclusions = Exclusions(actions, cliques, clock)
    falsifiers = users_in([tuple(threats.of(action.possible_effects())) for action in actions], clock)
    for place, action in enumerate(actions):
        earlier = exclusions.compatible_before(place, action)
        yield tuple([x for x in read_by(action) if x in falsifiers and falsifiers[x] & earlier])


class Chains:
    """Writes the clauses. A variable for "falsified so far" keeps their number linear."""

    def __init__(self, new_variable: Callable[[], int]) -> None:
        self.new_variable = new_variable
        self.clauses: list[int] = []  # Each ends in 0.
        self.falsifiers: dict[int, list[int]] = defaultdict(list)

    def note_effect(self, cause: int, falsified: list[int]) -> None:
        for literal in falsified:
            self.falsifiers[literal].append(cause)

    def protect(self, reader: int, literal: int) -> None:
        """Forbid the reader after each effect so far that falsifies the literal."""
        earlier = self.falsifiers[literal]
        if len(earlier) > 2:
            so_far = self.new_variable()
            for cause in earlier:
                self.clauses += -cause, so_far, 0
            earlier[:] = [so_far]
        for cause in earlier:
            self.clauses += -cause, -reader, 0
