"""The strategies for one problem, put together. It can be advanced by some ticks at a time.

A strategy is set up at its first turn, so an easy problem pays for the cores alone.
Invariant: all that is known about the optimum is in `incumbent`.
"""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from dpll.incremental.minimising.branch_and_bound import BranchAndBound
from dpll.incremental.minimising.cores import CoreSearch
from dpll.incremental.minimising.improvement import Improvement, LocalSearch, NeighbourhoodSearch, Tightening
from dpll.tasks.optimisation.incumbent import Incumbent
from dpll.tasks.optimisation.turns import Turns

if TYPE_CHECKING:
    from dpll.incremental.minimising.beside import Beside
    from dpll.incremental.minimising.decomposition import Decomposition
    from dpll.incremental.problem import Problem
    from dpll.tasks.optimisation.objective import Objective
    from dpll.tasks.optimisation.turns import Strategy
    from oracles.protocol.call import Call


class Minimisation:
    def __init__(self, problem: Problem, incumbent: Incumbent, call: Call, breaks_symmetry: bool) -> None:
        self.problem, self.incumbent, self.call, self.breaks_symmetry = problem, incumbent, call, breaks_symmetry
        options, is_connected = problem.options, problem.session.connection is not None
        self.tuning = options.tuning
        self.has_thread = options.jobs > 1 and not is_connected  # A propagator is called from one thread only.
        self.cores = CoreSearch(problem, incumbent, call, breaks_symmetry)
        self.turns = Turns([self.cores] if self.has_thread else [self.cores, *self.improvers(call)], call.ticks)
        self.thread_at = (
            0 if self.cores.starts_at else self.tuning.improvement_delay + self.tuning.setup_delay * problem.size
        )
        # A user's oracle must see the user's numbers, and a propagator may link any variables.
        self.may_split = not is_connected and True not in options.is_users
        self.decomposition: Decomposition | None = None

    def improvers(self, call: Call) -> list[Strategy]:
        shared = Improvement(self.problem, self.incumbent, call, self.cores.is_linear)
        finds_first = self.cores.starts_at > 0
        return [
            Tightening(shared, finds_first),
            LocalSearch(shared),
            NeighbourhoodSearch(shared),
            BranchAndBound(shared),
        ]

    @cached_property
    def beside(self) -> Beside:
        from dpll.incremental.minimising.beside import Beside

        beside = Beside(self.call, self.incumbent)
        beside.take(Turns(self.improvers(beside.call), beside.call.ticks))
        return beside

    def advance(self, ticks: int) -> None:
        deadline = self.call.ticks.total + ticks
        while self.is_open(deadline):
            if self.is_split_due():
                self.split()
            elif self.has_thread and self.turns.elapsed >= self.thread_at:
                self.run_beside(min(deadline, self.call.ticks.total + self.tuning.beside_length))
            else:
                self.turns.take_one()

    def run_beside(self, deadline: int) -> None:
        """Let the thread have one of the jobs for a while."""
        started, helpers = self.turns.elapsed, self.cores.helpers
        self.beside.turns.count_elsewhere(started)
        self.cores.use_helpers(helpers - 1)
        with self.beside:
            while self.is_open(deadline) and not self.is_split_due():
                if not self.beside.wait_until(self.cores.starts_at):
                    self.turns.take_one()
        self.cores.use_helpers(helpers)
        self.thread_at = started + int((self.turns.elapsed - started) / self.beside.wanted_share())

    def is_open(self, deadline: int) -> bool:
        return self.call.ticks.total < deadline and not self.incumbent.is_closed()

    def is_split_due(self) -> bool:
        is_large = len(self.incumbent.objective.costs) >= self.tuning.least_split
        return (
            self.may_split and self.incumbent.has_model and (is_large or self.turns.elapsed >= self.tuning.split_delay)
        )

    def split(self) -> None:
        from dpll.incremental.minimising.decomposition import Decomposition

        self.may_split = False
        decomposition = Decomposition(self.problem, self.incumbent, self.for_part)
        if decomposition.batches:
            self.decomposition, self.has_thread = decomposition, False
            self.turns = Turns([decomposition], self.call.ticks)

    def for_part(self, problem: Problem, objective: Objective) -> Minimisation:
        return Minimisation(problem, Incumbent(objective, 0, None), self.call, self.breaks_symmetry)

    def finish(self) -> None:
        """Call this after the last turn, even if a limit has ended it."""
        if self.decomposition is not None:
            self.decomposition.offer()
