"""Makes a ground task smaller, and brings it into the form that the encoding needs.

Atoms that never change become constants, and gates of constants or of one input go. So do the actions and atoms that
cannot matter to the goals. Afterwards no action both adds and deletes an atom, and the atoms are numbered densely.
Invariant: a plan of the result is one of the task, and the cheapest plans of both cost the same.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from dpll.planning.axioms import Axioms
from dpll.planning.clock import Clock
from dpll.planning.task import Action, Literals, Task

MOST_INLINED = 32  # A conjunction in a condition is replaced by its inputs if it has at most so many.


def simplified(task: Task, clock: Clock) -> Task:
    """The goals of the result correspond to those of the task, one by one."""
    return relevant_part(Folding(task, clock).folded(), clock)


class Folding:
    """Replaces each literal by a constant, by an equal literal or by itself."""

    def __init__(self, task: Task, clock: Clock) -> None:
        self.task = task
        self.clock = clock
        self.highest = max(task.axioms.gates, default=task.atoms)
        self.gates: dict[int, Literals] = {}
        self.components: list[list[int]] = []
        self.plain: set[int] = set()  # These gates are part of no cycle.
        self.true = self.add_gate(())
        self.image: dict[int, int] = {}
        made = {x for action in clock.polling(task.actions) for x in action.possible_effects()}
        for atom in range(1, task.atoms + 1):
            first = atom if atom in task.initial else -atom
            self.replace(first, first if -first in made else self.true)
        for component in clock.polling(task.axioms.components):
            self.fold(component)

    def replace(self, literal: int, image: int) -> None:
        self.image[literal], self.image[-literal] = image, -image

    def add_gate(self, inputs: Literals) -> int:
        self.highest += 1
        self.gates[self.highest] = inputs
        self.components.append([self.highest])
        self.plain.add(self.highest)
        return self.highest

    def fold(self, component: list[int]) -> None:
        given = self.task.axioms.gates
        if not self.task.axioms.is_recursive(component):
            self.replace(abs(component[0]), self.all_of(self.condition(given[abs(component[0])])))
            return
        for literal in component:
            self.replace(literal, literal)
        self.gates |= {abs(literal): tuple(self.image[x] for x in given[abs(literal)]) for literal in component}
        self.components.append(component)

    def all_of(self, inputs: Literals | None) -> int:
        if inputs is None:
            return -self.true
        return self.add_gate(inputs) if len(inputs) > 1 else inputs[0] if inputs else self.true

    def condition(self, literals: Literals) -> Literals | None:
        """The conjunction of the literals' images, or None if it is false."""
        images = dict.fromkeys(map(self.image.__getitem__, literals))
        for gate in sorted(self.plain.intersection(images)):
            if len(self.gates[gate]) <= MOST_INLINED:
                del images[gate]
                images |= dict.fromkeys(self.gates[gate])
        return None if -self.true in images or any(-x in images for x in images) else tuple(images)

    def action(self, action: Action) -> Action | None:
        if (needs := self.condition(action.needs)) is None:
            return None
        if not action.conditional:
            given = set(action.effects)
            winning = (x for x in dict.fromkeys(action.effects) if x > 0 or -x not in given)
            return action._replace(needs=needs, effects=self.changes(winning, needs))
        effects = self.without_clashes(action, needs)
        changes = {condition: self.changes(made, needs + condition) for condition, made in effects.items()}
        always = changes.pop((), ())
        conditional = tuple((condition, made) for condition, made in changes.items() if made)
        return action._replace(needs=needs, effects=always, conditional=conditional)

    def changes(self, effects: Iterable[int], known: Literals) -> Literals:
        """Leave out the effects on constants, and those that hold already."""
        return tuple([x for x in effects if self.image[x] == x and x not in known])

    def without_clashes(self, action: Action, needs: Literals) -> dict[Literals, dict[int, None]]:
        """Return the effects under each condition. A deletion now also requires that no addition of its atom fires."""
        known = set(needs)
        changes: list[tuple[int, Literals]] = []
        for given, effects in (((), action.effects), *action.conditional):
            condition = self.condition(given)
            if condition is not None and known.isdisjoint(-x for x in condition):
                changes += [(effect, tuple(x for x in condition if x not in known)) for effect in effects]
        additions: dict[int, list[Literals]] = defaultdict(list)
        for effect, condition in changes:
            additions[effect].append(condition)
        grouped: dict[Literals, dict[int, None]] = defaultdict(dict)
        for effect, condition in changes:
            rivals = [other for other in additions[-effect] if effect < 0 and all(-x not in condition for x in other)]
            unless = [-self.all_of(tuple(x for x in other if x not in condition)) for other in rivals]
            if -self.true not in unless:
                grouped[tuple(dict.fromkeys([*condition, *unless]))][effect] = None
        return grouped

    def folded(self) -> Task:
        task = self.task
        actions = list(filter(None, map(self.action, self.clock.polling(task.actions))))
        goals = tuple(self.image[goal] for goal in task.goals)
        return Task(task.atoms, Axioms(self.gates, self.components), task.initial, goals, actions)


def wanted_by_goals(task: Task, clock: Clock) -> tuple[set[int], list[Action]]:
    """Return the literals that a plan can have use for, and the actions that may make one of them true."""
    makers: dict[int, list[Action]] = defaultdict(list)
    for action in clock.polling(task.actions):
        for literal in action.possible_effects():
            makers[literal].append(action)
    wanted: set[int] = set()
    useful: dict[int, Action] = {}
    waiting = list(task.goals)
    for literal in clock.polling(waiting):
        if literal in wanted:
            continue
        wanted.add(literal)
        if abs(literal) > task.atoms:
            waiting += task.axioms.inputs_of(literal)
        for action in makers.get(literal, ()):
            if action.number not in useful:
                useful[action.number] = action
                waiting += action.needs
                waiting += [sign * x for condition, _ in action.conditional for x in condition for sign in (1, -1)]
    return wanted, [useful[number] for number in sorted(useful)]


def relevant_part(task: Task, clock: Clock) -> Task:
    wanted, useful = wanted_by_goals(task, clock)
    atoms = sorted(set(map(abs, wanted)))
    image = {sign * atom: sign * number for number, atom in enumerate(atoms, 1) for sign in (1, -1)}

    def renamed(literals: Iterable[int]) -> Literals:
        return tuple([image[x] for x in literals if x in image])

    def renamed_action(action: Action) -> Action:
        conditional = ((renamed(condition), renamed(effects)) for condition, effects in action.conditional)
        kept = tuple(pair for pair in conditional if pair[1]) if action.conditional else ()
        return Action(action.number, action.name, action.cost, renamed(action.needs), renamed(action.effects), kept)

    gates = {image[gate]: renamed(inputs) for gate, inputs in task.axioms.gates.items() if gate in image}
    components = [list(renamed(component)) for component in task.axioms.components if component[0] in image]
    actions = list(map(renamed_action, clock.polling(useful)))
    initial = frozenset(renamed(task.initial))
    return Task(len(atoms) - len(gates), Axioms(gates, components), initial, renamed(task.goals), actions)
