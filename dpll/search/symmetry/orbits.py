"""Finds symmetries of a formula without breaking them, until they join the literals of each cell that they can.

Invariant: literals with the same leader are mapped to one another by a symmetry. One can be missed, so a true orbit
may have several leaders.
"""

from __future__ import annotations

from dpll.search.symmetry.automorphisms import Automorphisms
from dpll.search.symmetry.generators import Generators
from dpll.search.symmetry.graph import FormulaGraph
from oracles.cnf.clauses import Clauses
from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import sign
from oracles.runtime.ticks import NoGilTask

MOST_VAIN_TARGETS = 40  # An orbit is closed after so many literals in a row to which no symmetry was found.


class Orbits(NoGilTask):
    """`run` returns 1 unless it has run out of ticks."""

    def __init__(self, view: ResidualView, keeps_signs: bool, budget: int) -> None:
        """The view must be at a fixed point of propagation. The `budget` comes on top of the first refinement."""
        self.view = view
        self.ticks = self.view.ticks
        self.keeps_signs = keeps_signs  # Whether only the symmetries count that map positive literals to positive ones.
        self.budget = budget
        self.graph = FormulaGraph(self.view.values, self.ticks)
        self.no_clauses = Clauses(0)
        self.colours = Ints()
        self.automorphisms = Automorphisms(self.graph, self.colours)
        self.generators = Generators(self.view.values, self.colours, self.ticks)
        self.leaders = Ints()  # For each literal: the one that stands for its orbit, or 0 if it is not known to move.
        self.targets = Ints()

    def work(self) -> int:
        self.leaders.zero(self.graph.literals)
        for literal in range(self.graph.literals):
            self.colours.push(sign(literal) * self.keeps_signs)
        self.graph.build(self.view.clauses, self.no_clauses)
        self.automorphisms.start()
        self.generators.start()
        deadline = self.ticks.total + self.budget
        for literal in range(2, self.graph.literals):
            is_shared = self.automorphisms.right.cells.data[literal] and not self.automorphisms.right.is_alone(literal)
            if is_shared and not self.leaders.data[literal] and self.ticks.total < deadline:
                self.close(literal, deadline)
        self.leaders.zero(self.graph.literals)  # A later symmetry can join what an earlier search has missed.
        for literal in range(2, self.graph.literals):
            if not self.leaders.data[literal] and self.generators.moves.rows[literal].size:
                self.generators.find_orbit(literal)
                self.lead(literal)
        return self.ticks.total < deadline

    def close(self, literal: int, deadline: int) -> int:
        cell = self.automorphisms.right.cells.data[literal]
        self.targets.size = 0
        for position in range(self.automorphisms.right.sizes.data[cell]):  # A search reorders the cell.
            self.targets.push(self.automorphisms.right.member(cell, position))
        self.ticks.add_and_poll(self.targets.size)
        self.generators.find_orbit(literal)
        latest = literal  # Symmetries between neighbours move few literals, so more of them outlast an assignment.
        misses = 0
        for i in range(self.targets.size):
            target = self.targets.data[i]
            if self.generators.is_in_orbit.contains(target):
                latest = target
            elif target > literal and misses < MOST_VAIN_TARGETS and self.ticks.total < deadline:
                misses += 1
                if self.automorphisms.find(latest, target, deadline):
                    self.generators.add(self.automorphisms.completion)
                    latest = target
                    misses = 0
        self.lead(literal)
        return 0

    def lead(self, literal: int) -> None:
        for i in range(self.generators.orbit.size):
            self.leaders.data[self.generators.orbit.data[i]] = literal
