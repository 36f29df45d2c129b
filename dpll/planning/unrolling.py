"""A solver that holds the states from time 0 to `length`, and the transitions between them.

The clauses of recursive axioms also have models in which derived atoms only support each other. Each model is checked
for that, and a loop formula is added against it.
Invariant: a model that `solve` or `minimize` returns has true states up to the time that was asked for.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import dpll
from dpll.planning.clock import Clock
from dpll.planning.step import Step
from dpll.planning.task import Action, Literals

CALL_STEPS = 3000  # A call from Python counts as so many of the solver's steps, whatever it finds.


class Unrolling:
    def __init__(self, step: Step, clock: Clock, seed: int = 0, jobs: int = 1) -> None:
        self.step = step
        self.clock = clock
        self.solver = dpll.Solver(oracles=[], seed=seed, jobs=jobs)  # The oracles were not seen to pay here.
        clock.watch(self.solver)
        self.solver.add_clause([step.goal, -step.goal])  # This makes sure that the variables of the atoms exist.
        self.solver.add_clauses(step.state or [])
        self.length = 0
        self.loops: list[Literals] = []
        self.lasting_loops = 0  # So many of them came before the latest frame.
        self.spent = 0  # This measures the work so far, in steps, so that a run repeats exactly.

    def at(self, time: int, literal: int) -> int:
        return literal + time * self.step.period if literal > 0 else literal - time * self.step.period

    def start_from(self, true: Iterable[int]) -> None:
        """Fix the state at time 0 to the one in which exactly these basic atoms are true."""
        self.solver.add_clauses([[literal] for literal in sorted(self.step.task.state_with(true), key=abs)])

    def extend_to(self, length: int) -> None:
        step = self.step
        while self.length < length:
            self.clock.poll()
            self.solver.add_clauses(step.transition or [], shift=self.length * step.period)
            self.length += 1
            for block in step.state or [], self.loops, [[step.goal, -step.goal]]:
                self.solver.add_clauses(block, shift=self.length * step.period)
            self.spent += step.loading_steps

    def solve(self, assumptions: Sequence[int], time: int, conflicts: int) -> dpll.Result | None:
        """Returns None if the conflicts did not suffice, or a model was refused."""
        self.clock.poll()
        result = self.solver.solve(assumptions=assumptions, time_limit=self.clock.left(), conflict_limit=conflicts)
        self.spent += CALL_STEPS + result.stats.steps
        return None if result.satisfiable is None or self.refuses(result, time) else result

    def minimize(self, assumptions: Sequence[int], more_costs: dict[int, int], seconds: float) -> dpll.Optimum:
        """Minimise the cost of the actions and of more literals. Each refused model earns the seconds anew."""
        step = self.step
        priced = [(doing, action.cost) for doing, action in zip(step.doing, step.task.actions, strict=True)]
        times = self.clock.polling(range(self.length))
        costs = {self.at(time, doing): cost for time in times for doing, cost in priced if cost} | more_costs
        while True:
            self.clock.poll()
            limit = seconds if (left := self.clock.left()) is None else min(seconds, left)
            optimum = self.solver.minimize(costs, assumptions=assumptions, time_limit=limit)
            if optimum.interrupted:
                self.clock.stop()
            if not self.refuses(optimum, self.length):
                return optimum

    def refuses(self, result: dpll.Result, time: int) -> bool:
        """Add the loop formulas that a model breaks up to this time, and say whether there were any."""
        axioms = self.step.task.axioms
        found: dict[Literals, None] = {}
        for moment in range(time + 1) if axioms.recursive and result.satisfiable else ():
            self.clock.poll()
            true = set(self.true_at(result, moment, range(1, self.step.goal)))
            true.update([-atom for atom in range(1, self.step.goal) if atom not in true])
            found |= dict.fromkeys(map(tuple, axioms.loop_clauses(true)))
            self.spent += 30 * self.step.goal
        self.loops += found
        self.add_at_all_times(list(found))
        return bool(found)

    def add_at_all_times(self, clauses: list[Literals]) -> None:
        for time in range(self.length + 1) if clauses else ():
            self.solver.add_clauses(clauses, shift=time * self.step.period)

    def push(self) -> None:
        self.solver.push()
        self.lasting_loops = len(self.loops)

    def pop(self) -> None:
        """The loop formulas that were found within the frame stay."""
        self.solver.pop()
        self.add_at_all_times(self.loops[self.lasting_loops :])

    def true_at(self, result: dpll.Result, time: int, variables: range) -> list[int]:
        """Those variables of step 0 whose copies at this time are true."""
        shift = time * self.step.period
        return [x - shift for x in result.true_among(range(variables.start + shift, variables.stop + shift))]

    def actions_in(self, result: dpll.Result, length: int) -> list[Action]:
        doing, actions = self.step.doing, self.step.task.actions
        return [actions[x - doing.start] for time in range(length) for x in self.true_at(result, time, doing)]
