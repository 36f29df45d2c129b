"""The clauses of one step of a plan, in the ∃-step semantics of Rintanen, Heljanko and Niemelä.

The actions of a step run in one fixed order, and may share it if none changes what a later one reads.

Invariant: the lowest variables are the facts before the step, and the next ones the facts after it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import reduce
from operator import and_

import dpll
from examples.sas import Action, Effect, Task


def members(bits: int) -> Iterator[int]:
    while bits:
        yield (last := bits.bit_length() - 1)
        bits ^= 1 << last


def bits_of(facts: Iterable[int]) -> int:
    return sum(1 << fact for fact in set(facts))


def companions_of(task: Task) -> list[int]:
    """For each fact, find the bit set of facts that can hold with it, by Haslum and Geffner's h² fixed point."""
    reached = bits_of([*task.initial, *task.rules])
    companions = [reached * (reached >> fact & 1) for fact in range(len(task.values))]
    changes = [
        (
            bits_of(action.needs),
            bits_of(effect.fact for effect in action.effects),
            bits_of(fact for effect in action.effects if not effect.conditions for fact in task.values[effect.fact]),
        )
        for action in task.actions
    ]
    last: list[int] = []
    while last != companions:
        last = list(companions)
        for action, (needs, adds, overwrites) in zip(task.actions, changes, strict=True):
            beside = reduce(and_, (companions[fact] for fact in action.needs), reached)
            if beside & needs == needs:
                reached |= adds
                for effect in action.effects:
                    new = (beside & ~overwrites | adds) & ~companions[effect.fact]
                    companions[effect.fact] |= new
                    for other in members(new):
                        companions[other] |= 1 << effect.fact
    return companions


class Step:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.encoder = dpll.Encoder()
        self.before, self.after = self.state("before"), self.state("after")
        self.state_size = abs(self.before[-1]) if self.before else 0
        self.companions = companions_of(task)
        self.actions = self.ordered([action for action in task.actions if self.is_possible(action.needs)])
        self.doing = [self.encoder.variable("do", place) for place in range(len(self.actions))]
        self.adders: dict[int, list[int]] = defaultdict(list)
        self.deleters: dict[int, list[int]] = defaultdict(list)
        # It has the literals that add or delete each fact in the actions so far.
        self.chains: dict[tuple[bool, int], list[int]] = defaultdict(list)
        for literal, action in zip(self.doing, self.actions, strict=True):
            self.add_action(literal, action)
        self.add_frame()
        self.add_mutexes()
        self.formula = self.encoder.formula()

    def state(self, when: str) -> list[int]:
        literals = []
        for facts in self.task.variables:
            own = [self.encoder.variable(when, fact) for fact in (facts[:1] if len(facts) == 2 else facts)]
            literals += [own[0], -own[0]] if len(facts) == 2 else own
        return literals

    def is_possible(self, facts: list[int]) -> bool:
        bits = bits_of(facts)
        return all(self.companions[fact] & bits == bits for fact in facts)

    def deleted_by(self, action: Action, effect: Effect) -> list[int]:
        values = self.task.values[effect.fact]
        known = [fact for fact in action.needs + effect.conditions if fact in values]
        return [fact for fact in known or values if fact != effect.fact]

    def ordered(self, actions: list[Action]) -> list[Action]:
        """Sort depth first, so that an action comes after those that need what it deletes, except in a cycle."""
        needers: dict[int, list[int]] = defaultdict(list)
        for place, action in enumerate(actions):
            for fact in action.needs:
                needers[fact].append(place)
        order, seen, stack = [], set(), list(range(len(actions)))
        while stack:
            place = stack.pop()
            if place < 0:
                order.append(actions[~place])
            elif place not in seen:
                seen.add(place)
                stack.append(~place)
                for effect in actions[place].effects:
                    for fact in self.deleted_by(actions[place], effect):
                        stack += needers.pop(fact, [])
        return order

    def basic_facts(self, facts: Iterable[int]) -> Iterator[int]:
        for fact in facts:
            bodies = self.task.bodies_of(fact)
            yield from [fact] if bodies is None else self.basic_facts({other for body in bodies for other in body})

    def add_action(self, literal: int, action: Action) -> None:
        derived = [fact for fact in action.needs if self.task.bodies_of(fact) is not None]
        tested = set(self.basic_facts(derived + [fact for effect in action.effects for fact in effect.conditions]))
        for fact in action.needs:
            self.encoder.add_clause([-literal, self.before[fact]])
        for fact in sorted({*action.needs, *tested}):
            self.forbid_earlier(literal, (False, fact))
        for fact in sorted(tested):
            self.forbid_earlier(literal, (True, fact))
        for effect in action.effects:
            fires = self.encoder.all_of([literal, *(self.before[fact] for fact in effect.conditions)])
            self.encoder.add_clause([-fires, self.after[effect.fact]])
            self.adders[effect.fact].append(fires)
            self.chains[True, effect.fact].append(fires)
            for fact in self.deleted_by(action, effect):
                self.deleters[fact].append(fires)
                self.chains[False, fact].append(fires)

    def forbid_earlier(self, literal: int, change: tuple[bool, int]) -> None:
        """Forbid the literal after an earlier such change. Variables for "changed so far" keep the size linear."""
        earlier = self.chains[change]
        if len(earlier) > 2:
            so_far = self.encoder.variable("so far", change, literal)
            for other in earlier:
                self.encoder.add_clause([-other, so_far])
            earlier[:] = [so_far]
        for other in earlier:
            self.encoder.add_clause([-other, -literal])

    def add_frame(self) -> None:
        for fact, (before, after) in enumerate(zip(self.before, self.after, strict=True)):
            if fact in self.task.rules:
                bodies = [self.encoder.all_of([self.after[other] for other in body]) for body in self.task.rules[fact]]
                self.encoder.add_clause([-after, self.encoder.any_of(bodies)])
                self.encoder.add_clause([after, -self.encoder.any_of(bodies)])
            elif self.task.bodies_of(fact) is None:
                self.encoder.add_clause([before, -after, *self.adders[fact]])
                if len(self.task.values[fact]) > 2:
                    self.encoder.add_clause([-before, after, *self.deleters[fact]])

    def add_mutexes(self) -> None:
        covered = list(self.companions)
        for group in [*self.task.variables, *self.task.mutex_groups]:
            bits = bits_of(group)
            if len({abs(self.after[fact]) for fact in group}) > 1:
                self.encoder.at_most(1, [self.after[fact] for fact in set(group)])
            for fact in group:
                covered[fact] |= bits
        for facts in self.task.variables:
            if len(facts) != 2:
                self.encoder.add_clause([self.after[fact] for fact in facts])
        reached = bits_of(fact for fact, bits in enumerate(self.companions) if bits)
        for fact, after in enumerate(self.after):
            if not self.companions[fact]:
                self.encoder.add_clause([-after])
                continue
            for other in members(reached & ~covered[fact] & (1 << fact) - 1):
                self.encoder.add_clause([-after, -self.after[other]])
