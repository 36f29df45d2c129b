"""Shares the weights of soft literals among known cores, so that the lower bound is nearly that of linear programming.

A clause whose literals all have a cost is a core as it stands. Giving core c the weight y_c raises the bound by the sum
of the y_c, as long as no literal gives more than its cost. That is the dual of the covering LP. It is solved roughly,
by the primal-dual hybrid gradient method with diagonal steps.

The result only guides the search: the caller rounds the weights, and never takes more than a literal has.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Doubles, Ints
from oracles.runtime.ticks import NoGilTask, Ticks

MOST_ROUNDS = 300
FEWEST_ROUNDS = 30
LP_BUDGET = 30_000_000  # All rounds together read about this many literals of cores.


class CoreWeights(NoGilTask):
    """`run` leaves a weight for each of `cores`. Their items are places in the list of costly literals."""

    def __init__(self, ticks: Ticks) -> None:
        self.ticks = ticks
        self.cores = Clauses(0)
        self.costs = Doubles()
        self.weights = Doubles()
        self.degrees = Ints()
        self.primal = Doubles()
        self.extrapolated = Doubles()
        self.loads = Doubles()  # A literal's load is the sum of the weights of its cores.

    def take(self, clauses: Clauses, literals: list[int], costs: list[float]) -> None:
        """The costs should have a mean of about 1. Binary clauses are left to the search for exclusions."""
        places = Ints()  # A costly literal has its index plus 1, and any other has 0.
        places.zero(2 * clauses.variables + 2)
        self.costs.zero(len(literals))
        for i in range(self.costs.size):
            places.data[literals[i]] = i + 1
            self.costs.data[i] = costs[i]
        for clause in range(clauses.count):
            if clauses.size_of(clause) > 2:
                self.take_if_core(clauses, clause, places)

    def take_if_core(self, clauses: Clauses, clause: int, places: Ints) -> int:
        self.ticks.add_and_poll(1)
        for at in range(clauses.starts.data[clause], clauses.starts.data[clause + 1]):
            if not places.data[clauses.literals.data[at]]:
                self.cores.truncate(self.cores.count)
                return 0
            self.cores.literals.push(places.data[clauses.literals.data[at]] - 1)
        return self.cores.close()

    def work(self) -> int:
        self.weights.zero(self.cores.count)
        self.degrees.zero(self.costs.size)
        self.primal.zero(self.costs.size)
        self.extrapolated.zero(self.costs.size)
        self.loads.zero(self.costs.size)
        degrees = self.degrees.data
        for at in range(self.cores.literals.size):
            degrees[self.cores.literals.data[at]] += 1
        rounds = max(min(LP_BUDGET // (self.cores.literals.size + self.costs.size + 1), MOST_ROUNDS), FEWEST_ROUNDS)
        for _ in range(rounds if self.cores.count else 0):
            self.primal_step()
            for core in range(self.cores.count):
                self.dual_step(core)
        return 0

    def primal_step(self) -> int:
        for i in range(self.costs.size):
            old = self.primal.data[i]
            slack = self.costs.data[i] - self.loads.data[i]
            self.primal.data[i] = max(old - slack / max(self.degrees.data[i], 1), 0.0)
            self.extrapolated.data[i] = 2 * self.primal.data[i] - old
            self.loads.data[i] = 0.0
        return self.ticks.add_and_poll(1 + (self.costs.size >> 1))

    def dual_step(self, core: int) -> int:
        loads = self.loads.data
        shortfall = 1.0
        for at in range(self.cores.starts.data[core], self.cores.starts.data[core + 1]):
            shortfall -= self.extrapolated.data[self.cores.literals.data[at]]
        weight = max(self.weights.data[core] + shortfall / self.cores.size_of(core), 0.0)
        self.weights.data[core] = weight
        for at in range(self.cores.starts.data[core], self.cores.starts.data[core + 1] if weight else 0):
            loads[self.cores.literals.data[at]] += weight
        return self.ticks.add_and_poll(1 + (self.cores.size_of(core) >> 1))

    def heaviest_first(self) -> list[tuple[float, list[int]]]:
        """List the cores that have a positive weight, each as a pair of that weight and its items."""
        weighted = []
        for core in range(self.cores.count):
            if self.weights.data[core] > 0:
                weighted.append((self.weights.data[core], self.cores.clause(core)))
        return sorted(weighted, reverse=True)
