"""A ground planning task, and what it means to apply its actions.

Atoms are numbered from 1, and a literal is such a number with a sign. The *basic* atoms come first, and the gates of
the axioms after them. A *state* is the set of all true literals, so it has each atom with one sign.
Invariant: actions change only basic atoms.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from dpll.planning.axioms import Axioms

Literals = tuple[int, ...]
State = set[int]


class Action(NamedTuple):
    number: int  # This is its place among the actions that the translator gave.
    name: str
    cost: int
    needs: Literals
    effects: Literals
    conditional: tuple[tuple[Literals, Literals], ...]  # Each pair has a condition, and the effects under it.

    def effects_in(self, state: State) -> list[int]:
        fired = (x for condition, effects in self.conditional if state.issuperset(condition) for x in effects)
        return [*self.effects, *fired]

    def possible_effects(self) -> Literals:
        return self.effects + tuple(x for _, effects in self.conditional for x in effects)


@dataclass(frozen=True)
class Task:
    atoms: int  # This counts the basic atoms.
    axioms: Axioms
    initial: frozenset[int]  # These are the basic atoms that are true at first.
    goals: Literals
    actions: list[Action]

    def state_with(self, true: Iterable[int]) -> State:
        """The state in which exactly these basic atoms are true."""
        state = set(true)
        state.update([-atom for atom in range(1, self.atoms + 1) if atom not in state])
        self.axioms.derive(state)
        return state

    def apply(self, action: Action, state: State) -> None:
        """Change the state. As in PDDL, an atom that is both deleted and added is true afterwards."""
        for literal in sorted(action.effects_in(state) if action.conditional else action.effects):
            state.discard(-literal)
            state.add(literal)
        self.axioms.derive(state)

    def trace(self, actions: Iterable[Action]) -> Iterator[State]:
        """Yield the state before each action and after the last, up to one that does not apply. It is one object."""
        state = self.state_with(self.initial)
        yield state
        for action in actions:
            if not state.issuperset(action.needs):
                return
            self.apply(action, state)
            yield state

    def is_plan(self, actions: list[Action]) -> bool:
        reached = [state.issuperset(self.goals) for state in self.trace(actions)]
        return len(reached) > len(actions) and reached[-1]


def cost_of(actions: Iterable[Action]) -> int:
    return sum(action.cost for action in actions)
