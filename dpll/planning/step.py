"""The clauses of one time step, which a solver takes again and again with shifted variables.

A step has `period` variables. First come those of the *state*: the atoms under their own numbers, the variable `goal`,
and auxiliaries. Then come one for each action, one for each conditional effect, and more auxiliaries.
Invariant: the models of a transition between two states are sequences of actions that lead from one to the other.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from dataclasses import replace
from random import Random

import dpll
from dpll.planning.clock import Clock
from dpll.planning.interference import Chains, Threats, endangered, ordered
from dpll.planning.invariants import Invariants
from dpll.planning.task import Action, Literals, Task


class Step:
    def __init__(self, task: Task, invariants: Invariants, clock: Clock) -> None:
        self.clock = clock
        possible = [action for action in clock.polling(task.actions) if invariants.allow(action.needs)]
        threats = Threats(task, clock)
        self.task = task = replace(task, actions=ordered(possible, threats, clock))
        self.cliques = invariants.cliques(10_000 + sum(len(action.needs + action.effects) for action in possible))
        self.goal = task.atoms + len(task.axioms.gates) + 1  # This variable implies all goals.
        self.state = self.state_clauses(invariants.unreachable())
        self.period = max(self.goal, max(map(abs, self.state), default=0))
        self.doing = range(self.period + 1, self.period + len(task.actions) + 1)  # These are the actions' variables.
        self.period += len(task.actions)
        self.needs: dict[int, Literals] = dict(zip(self.doing, (a.needs for a in task.actions), strict=True))
        self.achievers: dict[int, list[int]] = defaultdict(list)
        self.transition = array("i")
        caused = self.add_actions(threats)
        self.add_effects(caused)  # The period is known only now, and with it the variables of the next state.
        self.add_frame()
        numbers, clauses = len(self.state) + len(self.transition), self.state.count(0) + self.transition.count(0)
        # A solver takes about so much work and memory for each step. The factors are measured.
        self.loading_steps = 3 * numbers
        self.megabytes = (45 * clauses + 9 * numbers + 130 * self.period) / 1e6

    def new_variable(self) -> int:
        self.period += 1
        return self.period

    def next(self, literal: int) -> int:
        return literal + self.period if literal > 0 else literal - self.period

    def state_clauses(self, unreachable: list[int]) -> array[int]:
        encoder = dpll.Encoder(variables=self.goal)
        clauses = array("i")
        for clique in self.clock.polling(self.cliques):
            if len(clique) == 2:
                clauses.extend([-clique[0], -clique[1], 0])
            else:
                encoder.at_most(1, clique)
        clauses.extend(x for clause in self.clock.polling(encoder.formula()) for x in (*clause, 0))
        clauses.extend(x for literal in unreachable for x in (-literal, 0))
        clauses.extend(x for goal in self.task.goals for x in (-self.goal, goal, 0))
        for gate, inputs in self.clock.polling(self.task.axioms.gates.items()):
            clauses.extend(x for literal in inputs for x in (-gate, literal, 0))
            clauses.extend([gate, *(-x for x in inputs), 0])
        return clauses

    def add_actions(self, threats: Threats) -> list[tuple[int, Literals]]:
        """Add the preconditions and the order of the actions. Returns each variable that has effects, with those."""
        chains, caused = Chains(self.new_variable), []
        at_risk = endangered(self.task, threats, self.cliques, self.clock)
        for doing, action, reads in self.clock.polling(zip(self.doing, self.task.actions, at_risk, strict=True)):
            for literal in action.needs:
                self.transition.extend((-doing, literal, 0))
            for literal in reads:
                chains.protect(doing, literal)
            causes = [(doing, action.effects)]
            causes += [(self.add_condition(doing, action, when), effects) for when, effects in action.conditional]
            for cause, effects in causes:
                chains.note_effect(cause, threats.of(effects))
            caused += causes
        self.transition.extend(chains.clauses)
        return caused

    def add_condition(self, doing: int, action: Action, condition: Literals) -> int:
        """Return a variable that is true exactly if the action is taken while the condition holds."""
        fires = self.new_variable()
        self.needs[fires] = (doing, *condition)
        self.transition.extend(x for literal in (doing, *condition) for x in (-fires, literal, 0))
        self.transition.extend([fires, -doing, *(-x for x in condition), 0])
        return fires

    def add_effects(self, caused: list[tuple[int, Literals]]) -> None:
        """A deletion needs no clause if an addition implies it through a clique."""
        cliques_of: dict[int, set[int]] = defaultdict(set)
        for place, clique in enumerate(self.cliques):
            for literal in clique:
                cliques_of[literal].add(place)
        for cause, effects in self.clock.polling(caused):
            filled = set().union(*[cliques_of[x] for x in effects if x > 0])
            for literal in effects:
                self.achievers[literal].append(cause)
                if literal > 0 or filled.isdisjoint(cliques_of[-literal]):
                    self.transition.extend((-cause, self.next(literal), 0))

    def add_frame(self) -> None:
        """A literal becomes true only through one of its achievers."""
        for atom in self.clock.polling(range(1, self.task.atoms + 1)):
            for literal in atom, -atom:
                self.transition.extend([literal, -self.next(literal), *self.achievers[literal], 0])

    def steer(self, solver: dpll.Solver, seed: int) -> None:
        """Tell a solver what supports each literal. It prefers earlier achievers, so the seed shuffles them."""
        gates, random = self.task.axioms.gates, Random(seed)
        achievers = {x: random.sample(causes, len(causes)) for x, causes in self.clock.polling(self.achievers.items())}
        choices = {-gate: [-x for x in inputs] for gate, inputs in gates.items()}
        needs = self.needs | gates | {self.goal: self.task.goals}
        solver.steer(self.period, achievers=achievers, needs=needs, choices=choices)
