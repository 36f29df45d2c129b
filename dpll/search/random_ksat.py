"""Detects uniform random k-SAT near or past its threshold, where look-ahead beats CDCL.

It only chooses the search, so a wrong guess costs time and never changes an answer.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask, Ticks

SAMPLE = 300  # Repeated pairs are counted only for so many variables.


class RandomKSatDetector(NoGilTask):
    """`run` gives 1 if nearly all clauses have one length, are many, and spread over the variables as by chance."""

    def __init__(self, clauses: Clauses, ticks: Ticks) -> None:
        self.ticks = ticks
        self.clauses = clauses
        self.degrees = Ints()
        self.occurrences = Occurrences()
        self.latest = Ints()  # For each variable: the last sampled variable that shared a clause with it.
        self.variables = 0

    def work(self) -> int:
        length = self.clauses.longest
        if not 3 <= length <= 12 or self.clauses.literals.size < 0.97 * length * self.clauses.count:
            return 0
        self.count_degrees()
        threshold = 0.69 * (1 << length) - 1.25  # This approximates the critical ratio of clauses to variables.
        if self.clauses.count < 0.85 * threshold * self.variables or self.dispersion() > 2.0:
            return 0
        self.occurrences.build(self.clauses, self.ticks)
        if self.imbalance() > 4.0:
            return 0
        # In an encoding, or with communities, two variables meet again far more often than by chance.
        self.latest.zero(self.degrees.size)
        neighbours = 1.0 * self.clauses.literals.size * (length - 1) / self.variables
        return self.share_of_repeats() < neighbours / self.variables + 0.05

    def count_degrees(self) -> int:
        self.degrees.zero(self.clauses.variables + 1)
        degrees = self.degrees.data
        for at in range(self.clauses.literals.size):
            self.variables += degrees[var(self.clauses.literals.data[at])] == 0
            degrees[var(self.clauses.literals.data[at])] += 1
            self.ticks.add_and_poll(1)
        return 0

    def imbalance(self) -> float:
        """The squared differences between the variables' two signs, for each literal. Chance makes that about 1."""
        places = self.occurrences.starts.data
        squares = 0.0
        for variable in range(1, self.degrees.size):
            difference = 2.0 * (places[2 * variable + 1] - places[2 * variable]) - self.degrees.data[variable]
            squares += difference * difference
        return squares / self.clauses.literals.size

    def share_of_repeats(self) -> float:
        """The share of the pairs of variables in a clause that an earlier clause had too, in a sample."""
        starts = self.clauses.starts.data
        places = self.occurrences.starts.data
        meetings = 1
        repeats = 0
        for variable in range(1, min(self.clauses.variables, SAMPLE) + 1):
            for place in range(places[2 * variable], places[2 * variable + 2]):
                clause = self.occurrences.clauses.data[place]
                for at in range(starts[clause], starts[clause + 1]):
                    other = var(self.clauses.literals.data[at])
                    meetings += other != variable
                    repeats += other != variable and self.latest.data[other] == variable
                    self.latest.data[other] = variable
        return 1.0 * repeats / meetings

    def dispersion(self) -> float:
        """The variance of the variables' degrees divided by their mean, which is about 1 in a random formula."""
        mean = float(self.clauses.literals.size) / self.variables
        squares = 0.0
        for variable in range(self.degrees.size):
            if self.degrees.data[variable]:
                squares += (self.degrees.data[variable] - mean) * (self.degrees.data[variable] - mean)
        return squares / self.clauses.literals.size
