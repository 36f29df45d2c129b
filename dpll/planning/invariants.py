"""Finds pairs of literals that never hold together, by the h² fixed point of Haslum and Geffner (2000).

It looks at all basic atoms, and at the negations that a condition or a goal reads. Gates count as always possible.
The pairs are then grouped into cliques, since at-most-one constraints take far fewer clauses than their pairs.
Invariant: whatever this rules out, no reachable state has it.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from dpll.planning.bits import bits_of, members_of, transposed
from dpll.planning.clock import Clock
from dpll.planning.task import Action, Task

MOST_LITERALS = 30_000  # With more, the table of pairs would take over 100 MB, and no invariant is sought.


class Rule(NamedTuple):
    """What one effect needs and makes, as places in the table of pairs."""

    needs: list[int]
    needed: int  # These are the same as bits.
    makes: list[int]
    beside: int  # These bits are all that the action may make at the same time,
    spared: int  # and these all that it may leave as it was.


class Invariants:
    def __init__(self, task: Task, clock: Clock) -> None:
        self.clock = clock
        read = [*task.goals, *(x for action in clock.polling(task.actions) for x in action.needs)]
        read += [x for action in task.actions for condition, _ in action.conditional for x in condition]
        negative = sorted({x for x in read if -task.atoms <= x < 0})
        self.literals = [*range(1, task.atoms + 1), *negative] if task.atoms + len(negative) <= MOST_LITERALS else []
        self.places = {literal: place for place, literal in enumerate(self.literals)}
        first = self.places_of(task.state_with(task.initial))
        self.reached = bits_of(first)
        # For each literal, these are the literals that can hold with it. It is among them if it can hold at all.
        self.companions = [self.reached * (self.reached >> place & 1) for place in range(len(self.literals))]
        self.close([rule for action in clock.polling(task.actions) for rule in self.rules_of(action)])

    def places_of(self, literals: Iterable[int]) -> list[int]:
        places = self.places
        return [places[x] for x in literals if x in places]

    def rules_of(self, action: Action) -> Iterable[Rule]:
        beside = bits_of(self.places_of(action.possible_effects()))
        for condition, effects in (((), action.effects), *action.conditional):
            if makes := self.places_of(effects):
                needs = self.places_of(action.needs + condition)
                spared = ~bits_of(self.places_of([-x for x in action.effects + effects]))
                yield Rule(needs, bits_of(needs), makes, beside, spared)

    def close(self, rules: list[Rule]) -> None:
        """Apply the rules until nothing changes. They fill rows, and a transposition then mirrors the new pairs."""
        before: list[int] = []
        while before != self.companions:
            before = list(self.companions)
            self.apply(rules)
            self.clock.poll()
            self.companions = list(map(int.__or__, self.companions, transposed(self.companions)))

    def apply(self, rules: list[Rule]) -> None:
        companions = self.companions
        for needs, needed, makes, beside, spared in self.clock.polling(rules):
            common = self.reached
            for place in needs:
                common &= companions[place]
            if common & needed == needed:
                common = common & spared | beside
                self.reached |= beside
                for place in makes:
                    companions[place] |= common

    def allow(self, literals: Iterable[int]) -> bool:
        """Whether the literals may hold together."""
        places = self.places_of(literals)
        bits = bits_of(places)
        return all(self.companions[place] & bits == bits for place in places)

    def unreachable(self) -> list[int]:
        return [x for place, x in enumerate(self.literals) if not self.companions[place] >> place & 1]

    def cliques(self, most: int) -> list[list[int]]:
        """Greedily cover the mutexes by cliques with at most so many members in all. The best come first."""
        possible = bits_of(place for place, row in enumerate(self.companions) if row >> place & 1)
        mutexes = [possible & ~row if possible >> place & 1 else 0 for place, row in enumerate(self.companions)]
        # A literal and its negation need no clause.
        uncovered = [row & ~bits_of(self.places_of([-x])) for row, x in zip(mutexes, self.literals, strict=True)]
        cliques: list[list[int]] = []
        waiting = list(range(len(mutexes)))
        while waiting := [place for place in waiting if uncovered[place]]:
            for place in self.clock.polling(waiting):
                if uncovered[place]:
                    clique = grown_clique(place, mutexes, uncovered)
                    most -= len(clique)
                    if most < 0:
                        return cliques
                    cliques.append([self.literals[member] for member in clique])
                    outside = ~bits_of(clique)
                    for member in clique:
                        uncovered[member] &= outside
        return cliques


def grown_clique(first: int, mutexes: list[int], uncovered: list[int]) -> list[int]:
    """Each new member covers a new mutex. Of the first few candidates, it is the one that leaves the most others."""
    clique, candidates, gaining = [first], mutexes[first], uncovered[first]
    while choices := candidates & gaining:
        lowest = (choices & -choices).bit_length() - 1
        tried = [lowest, *(place for place, _ in zip(members_of(choices), range(3), strict=False))]
        member = max(tried, key=lambda place: (choices & mutexes[place]).bit_count())
        clique.append(member)
        candidates &= mutexes[member]
        gaining |= uncovered[member]
    return clique
