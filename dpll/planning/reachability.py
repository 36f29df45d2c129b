"""Property-directed reachability for planning (Bradley 2011; Suda 2014). It finds long plans, or proves there is none.

*Layer* i has all states from which the goals are at most i steps away, and maybe more. It is described by *cubes*,
conjunctions of literals whose states lie outside it. An *obligation* is a reachable state that is thought to be in a
layer. It gets a successor in the layer below, or else the solver's core becomes a new cube, and the state moves one
layer up. Once two neighbouring layers are equal, no state outside them reaches the goals, and the first is outside.

Invariant: each cube contradicts a goal, and no state of a cube at level i has a successor in layer i - 1.
"""

from __future__ import annotations

from array import array
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from random import Random
from typing import TypeVar

import dpll
from dpll.planning.bits import bits_of
from dpll.planning.clock import Clock
from dpll.planning.step import Step
from dpll.planning.task import Action, Literals
from dpll.planning.unrolling import Unrolling

T = TypeVar("T")
Work = Generator[int, None, T]  # It yields the steps of each turn, and returns a T.
MOST_FAILURES = 2  # Shrinking a cube ends when so many literals in a row could not be dropped.
CONFLICTS = 1000  # A call of the solver ends after so many, so that the other searches get their turn.


@dataclass
class Obligation:
    literals: array[int]  # These describe the state: its basic atoms and its goals.
    parent: Obligation | None
    actions: list[Action]  # These lead here from the parent.
    bits: int
    checked: int  # So many of this round's cubes were compared with it, or came before it.

    def highest_outside(self, cubes: list[tuple[int, int]]) -> int:
        """The highest level of a cube that holds this state, among those that are new to it; or -1."""
        new, self.checked = cubes[self.checked :], len(cubes)
        return max((level for bits, level in new if self.bits & bits == bits), default=-1)

    def plan(self) -> list[Action]:
        steps, obligation = [], self
        while obligation.parent is not None:
            steps.append(obligation.actions)
            obligation = obligation.parent
        return [action for actions in reversed(steps) for action in actions]


def as_bits(literals: Sequence[int]) -> int:
    return bits_of(2 * abs(x) + (x < 0) for x in literals)


class Reachability:
    def __init__(self, step: Step, clock: Clock) -> None:
        self.step = step
        self.task = step.task
        self.clock = clock
        self.unrolling = Unrolling(step, clock)
        self.unrolling.extend_to(1)
        self.solver = self.unrolling.solver
        self.unmet = {-goal for goal in self.task.goals}
        self.described = sorted({*range(1, self.task.atoms + 1), *map(abs, self.task.goals)})
        self.described_next = list(map(step.next, self.described))
        self.selectors: list[int] = []  # Each puts the successor into its layer, and so implies the next selector.
        self.levels: list[dict[Literals, int]] = []  # These have the cubes of each level, each with its bits.
        self.recent: list[tuple[int, int]] = []  # These are the bits and the level of each cube of this round.
        self.counted = 0
        self.random = Random(0)
        self.add_level()
        for literal in sorted(self.unmet):
            self.add_cube((literal,), 0)

    def search(self) -> Work[list[Action] | set[int]]:
        """Return a plan, or some goals that no plan reaches together."""
        while True:
            self.add_level()
            if (plan := (yield from self.block_first_state())) is not None:
                return plan
            if (level := (yield from self.push_cubes())) is not None:
                return self.blamed_goals([cube for cubes in self.levels[level:] for cube in cubes])

    def add_level(self) -> None:
        self.selectors.append(self.solver.new_variable())
        self.levels.append({})
        if len(self.selectors) > 1:
            self.solver.add_clause([-self.selectors[-2], self.selectors[-1]])
        self.clock.note("reachability", f"{len(self.levels):,} layers")

    def add_cube(self, cube: Literals, level: int) -> None:
        bits = as_bits(cube)
        for cubes in self.levels[: level + 1]:
            for subsumed in [other for other, more in cubes.items() if more & bits == bits]:
                del cubes[subsumed]
        self.levels[level][cube] = bits
        self.recent.append((bits, level))
        self.solver.add_clause([-self.selectors[level], *(self.step.next(-x) for x in cube)])

    def obligation(self, true: list[int], parent: Obligation | None, actions: list[Action]) -> Obligation:
        """A core prefers early assumptions. So the unmet goals come first, and then the true atoms, which say most."""
        known = set(true)
        false = [-atom for atom in self.described if atom not in known]
        literals = sorted(true + false, key=lambda literal: literal not in self.unmet)
        return Obligation(array("i", literals), parent, actions, as_bits(literals), len(self.recent))

    def block_first_state(self) -> Work[list[Action] | None]:
        """Return a plan, or None once the first state is outside the last layer."""
        first = self.task.state_with(self.task.initial)
        level = top = len(self.levels) - 1
        self.recent = []
        waiting: list[list[Obligation]] = [[] for _ in self.levels]
        waiting[top].append(self.obligation([atom for atom in self.described if atom in first], None, []))
        while level <= top:
            if not waiting[level]:
                level += 1
                continue
            obligation = waiting[level].pop()
            if not level:
                return obligation.plan()
            outside = obligation.highest_outside(self.recent)
            if outside < level:
                result = yield from self.successor(obligation.literals, level - 1)
                if result.satisfiable:
                    waiting[level].append(obligation)
                    level -= 1
                    waiting[level].append(self.following(obligation, result))
                    continue
                outside = yield from self.learn(obligation.literals, result, level)
            if outside < top:
                waiting[outside + 1].append(obligation)
        return None

    def following(self, parent: Obligation, result: dpll.Result) -> Obligation:
        true = [x - self.step.period for x in result.true_among(self.described_next)]
        return self.obligation(true, parent, self.unrolling.actions_in(result, 1))

    def successor(self, literals: Sequence[int], layer: int) -> Work[dpll.Result]:
        """Ask whether a state with these literals has a successor in the layer."""
        assumptions = [self.selectors[layer], *[-x for x in self.selectors[:layer][-1:]], *literals]
        while True:
            result = self.unrolling.solve(assumptions, 1, CONFLICTS)
            spent, self.counted = self.unrolling.spent - self.counted, self.unrolling.spent
            yield spent + 10 * len(literals)
            if result is not None:
                return result

    def in_core(self, literals: Sequence[int], result: dpll.Result) -> list[int]:
        """The literals that the core blames, with one that contradicts a goal."""
        blamed = set(result.core or ())
        if blamed.isdisjoint(self.unmet):
            blamed.add(next(x for x in literals if x in self.unmet))
        return [x for x in literals if x in blamed]

    def learn(self, state: Sequence[int], result: dpll.Result, level: int) -> Work[int]:
        """Make a small cube from the core, and return the highest level at which it holds."""
        cube = self.in_core(state, result)
        failures = 0
        for literal in self.random.sample(cube, len(cube)):
            rest = [x for x in cube if x != literal]
            if len(rest) < len(cube) and not self.unmet.isdisjoint(rest):
                result = yield from self.inductive(rest, level - 1)
                cube, failures = (cube, failures + 1) if result.satisfiable else (self.in_core(rest, result), 0)
            if failures == MOST_FAILURES:
                break
        while level < len(self.levels) - 1 and not (yield from self.inductive(cube, level)).satisfiable:
            level += 1
        self.add_cube(tuple(cube), level)
        return level

    def inductive(self, cube: list[int], layer: int) -> Work[dpll.Result]:
        """A successor within the cube does not count: it is no nearer to the goals than the cube's other states."""
        self.unrolling.push()
        self.solver.add_clause([self.step.next(-x) for x in cube])
        result = yield from self.successor(cube, layer)
        self.unrolling.pop()
        return result

    def push_cubes(self) -> Work[int | None]:
        """Move each cube up that also holds at the next level. Returns a level that is left without cubes, if any."""
        for level in range(len(self.levels) - 1):
            for cube in list(self.levels[level]):
                if cube in self.levels[level] and not (yield from self.successor(cube, level)).satisfiable:
                    self.add_cube(cube, level + 1)
            if not self.levels[level]:
                return level
        return None

    def blamed_goals(self, cubes: list[Literals]) -> set[int]:
        """Some goals that together contradict all these cubes. The proof holds for them alone."""
        blamed: set[int] = set()
        for cube in sorted(cubes, key=lambda cube: len(self.unmet.intersection(cube))):
            if blamed.isdisjoint(cube):
                blamed.add(next(x for x in cube if x in self.unmet))
        return {-x for x in blamed}
