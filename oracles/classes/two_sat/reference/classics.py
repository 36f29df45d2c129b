"""The 2-SAT algorithms that del Val compares BinSat with: BTOSat, Even-Itai-Shamir and Aspvall-Plass-Tarjan.

They take a binary residual, and read the same implication graph as BinSat.

Invariant: `states` holds the permanent values; all that a permanently true literal implies is permanently true.
"""

from __future__ import annotations

from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.scc import Tarjan
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks

RUNNING = 0
DONE = 1
FAILED = 2


class Branch:
    """Depth-first unit propagation from one guess, an edge at a time."""

    def __init__(self, graph: ImplicationGraph, states: Bytes, ticks: Ticks) -> None:
        self.graph = graph
        self.states = states
        self.ticks = ticks
        self.is_reached = Bytes()
        self.trail = Ints()
        self.stack = Ints()  # It holds pairs of a literal and its next edge.

    def guess(self, literal: int) -> int:
        self.is_reached.resize(self.states.size)
        while self.trail.size:
            self.is_reached.data[self.trail.pop()] = 0
        self.stack.size = 0
        return self.enter(literal)

    def enter(self, literal: int) -> int:
        self.is_reached.data[literal] = 1
        self.trail.push(literal)
        self.stack.push(literal)
        return self.stack.push(self.graph.starts.data[literal])

    def step(self) -> int:
        top = self.stack.size - 2
        edge = self.stack.data[top + 1]
        self.ticks.add_and_poll(1)
        if edge == self.graph.starts.data[self.stack.data[top] + 1]:
            self.stack.size = top
            return RUNNING if top else DONE
        self.stack.data[top + 1] = edge + 1
        implied = self.graph.targets.data[edge]
        if self.is_reached.data[neg(implied)]:
            return FAILED
        if not self.is_reached.data[implied] and not self.states.data[implied]:
            self.enter(implied)
        return RUNNING

    def finish(self, progress: int) -> int:
        """Run to the end; if there is no conflict, make the values permanent and return 1."""
        while progress == RUNNING:
            progress = self.step()
        if progress == FAILED:
            return 0
        for i in range(self.trail.size):
            self.states.data[self.trail.data[i]] = 1
            self.states.data[neg(self.trail.data[i])] = -1
        return 1


class BTOSat(Decider):
    """Guess the positive literal, and backtrack once (del Val 2000, figure 1). Quadratic at worst."""

    def __init__(self, view: ResidualView) -> None:
        Decider.__init__(self, view)
        self.graph = ImplicationGraph()
        self.states = Bytes()
        self.positive = Branch(self.graph, self.states, view.ticks)
        self.negative = Branch(self.graph, self.states, view.ticks)

    def decide(self) -> int:
        self.graph.build(self.view)
        self.states.append_all(self.view.values)
        for literal in range(2, self.states.size, 2):
            if not self.states.data[literal] and not self.assign_variable(literal):
                return outcomes.UNSATISFIABLE
            if self.states.data[literal] > self.view.values.data[literal] == 0:
                self.model.push(literal)
        return outcomes.SATISFIABLE

    def assign_variable(self, literal: int) -> int:
        self.positive.guess(literal)
        if self.positive.finish(RUNNING):
            return 1
        self.negative.guess(neg(literal))
        return self.negative.finish(RUNNING)


class EvenItaiShamir(BTOSat):
    """Both guesses take turns, and the first to end without a conflict is kept (1976). That makes it linear."""

    def assign_variable(self, literal: int) -> int:
        self.positive.guess(literal)
        self.negative.guess(neg(literal))
        one = other = RUNNING
        while one == other == RUNNING:
            one = self.positive.step()
            other = self.negative.step()
        if one == DONE or other == FAILED:
            return self.positive.finish(one)
        return self.negative.finish(other)


class AspvallPlassTarjan(Decider):
    """No literal may share a strong component with its negation; of the two, the later in topological order is true."""

    def __init__(self, view: ResidualView) -> None:
        Decider.__init__(self, view)
        self.graph = ImplicationGraph()
        self.tarjan = Tarjan(self.graph, view.ticks)

    def decide(self) -> int:
        self.graph.build(self.view)
        self.tarjan.find()
        for literal in range(2, self.view.values.size, 2):
            if not self.tarjan.value_of(literal):
                self.failed_literal = literal
                return outcomes.UNSATISFIABLE
            if self.tarjan.value_of(literal) > 0:
                self.model.push(literal)
        return outcomes.SATISFIABLE
