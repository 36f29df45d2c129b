"""BinSat: 2-SAT in linear time, by tentative unit propagation (del Val 2000, figure 2 and footnote 1).

It assumes a literal and follows its implications depth first. A literal that its own negation implies must be true, so
it is fixed for good, and nothing is ever undone. A literal's state is 1 if it is tentatively true, 2 if it is
permanently true, and the negative of that if it is false.
Invariant: a literal is tentatively true only if all that it implies is true or it is still on the stack.
"""

from __future__ import annotations

from oracles.classes.two_sat.failed_literals import FailedLiterals
from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import ClauseLocalClass
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class BinSatDecider(ClauseLocalClass):
    """Below the root a contradiction mostly runs through a clause that has become binary, so it looks there first."""

    def __init__(self, view: ResidualView) -> None:
        ClauseLocalClass.__init__(self, view, 2, 0)
        self.values = TempPropUnit(view.ticks)
        self.failed_literals: FailedLiterals | None = None

    def decide(self) -> int:
        if self.find_violating_clause():
            return outcomes.OUTSIDE
        self.because.size = 0
        if self.candidates.size:
            self.prepare()
            assert self.failed_literals is not None
            deadline = self.ticks.total + self.view.clauses.literals.size
            self.failed_literal = self.failed_literals.search(self.candidates, self.because, deadline)
            if self.failed_literal:
                return outcomes.UNSATISFIABLE
        self.values.graph.build(self.view)
        self.failed_literal = self.values.assign_all(self.view.clauses.variables)
        if self.failed_literal:
            return outcomes.UNSATISFIABLE
        self.model.reserve(self.view.clauses.variables + 1)
        size = 0
        for variable in range(1, self.view.clauses.variables + 1):
            self.model.data[size] = 2 * variable
            size += self.values.states.data[2 * variable] > 0
        self.model.size = size
        return outcomes.SATISFIABLE

    def explain(self) -> int:
        self.prepare()
        assert self.failed_literals is not None
        return self.failed_literals.explain(self)

    def prepare(self) -> int:
        return self.allocate() if self.failed_literals is None else 0

    def allocate(self) -> int:
        """This is left out of the constructor, where it would slow the many calls that end at the root."""
        self.failed_literals = FailedLiterals(self.view)
        return 0


class TempPropUnit:
    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.graph = ImplicationGraph()
        self.states = Bytes()
        self.stack = Ints()  # It holds pairs of a literal and its next edge.
        self.queue = Ints()

    def assign_all(self, variables: int) -> int:
        """Give each variable of the graph a state. Returns a literal that fails both ways, or 0 if there is a model."""
        self.states.zero(2 * variables + 2)
        self.stack.size = 0
        starts = self.graph.starts.data
        for variable in range(1, variables + 1):
            literal = 2 * variable
            self.prefetch(starts[literal], starts[literal + 2])
            if self.states.data[literal] == 0 and starts[literal] != starts[literal + 2]:
                # Any literal will do, and one that implies nothing is done at once.
                failed_literal = self.explore(literal + (starts[literal + 1] == starts[literal + 2]))
                if failed_literal:
                    return failed_literal
        return 0

    def prefetch(self, first: int, end: int) -> None:
        """The roots' edges come in order, so the first cache misses below each root can be started early."""
        targets = self.graph.targets.data
        for edge in range(first, min(end, self.graph.targets.size - 32)):
            self.graph.starts.prefetch(targets[edge + 32])
            self.graph.targets.prefetch(self.graph.starts.data[targets[edge + 16]])

    def enter(self, literal: int) -> int:
        self.states.data[literal] = 1
        self.states.data[neg(literal)] = -1
        self.stack.push(literal)
        return self.stack.push(self.graph.starts.data[literal])

    def explore(self, root: int) -> int:
        """This is the paper's TempPropUnit, with its recursion on `stack`. Returns a literal that fails both ways."""
        states = self.states.data
        starts = self.graph.starts.data
        self.enter(root)
        while self.stack.size:
            top = self.stack.size - 2
            literal = self.stack.data[top]
            edge = self.stack.data[top + 1]
            self.ticks.add_and_poll(1)
            # The loop of a literal ends as soon as it has a permanent value; the paper leaves that implicit.
            if states[literal] != 1 or edge == starts[literal + 1]:
                self.stack.size = top
                continue
            self.stack.data[top + 1] = edge + 1
            implied = self.graph.targets.data[edge]
            if states[implied] == 0:
                self.enter(implied)
            elif states[implied] < 0 and self.fix(implied):  # Its negation is on the stack, and so implies it.
                return implied
        return 0

    def fix(self, literal: int) -> int:
        """Make a literal and all that it implies permanently true (the paper's PropUnit). Returns 1 on a conflict."""
        states = self.states.data
        starts = self.graph.starts.data
        states[literal] = 2
        states[neg(literal)] = -2
        self.queue.size = 0
        self.queue.push(literal)
        head = 0
        while head < self.queue.size:
            source = self.queue.data[head]
            head += 1
            for edge in range(starts[source], starts[source + 1]):
                implied = self.graph.targets.data[edge]
                if states[implied] == -2:
                    return 1
                if states[implied] <= 0:  # By the paper's footnote 1, a tentatively true literal can be skipped.
                    states[implied] = 2
                    states[neg(implied)] = -2
                    self.queue.push(implied)
            self.ticks.add_and_poll(1 + starts[source + 1] - starts[source])
        return 0
