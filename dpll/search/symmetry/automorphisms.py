"""Searches for a symmetry that maps one given literal to another, by individualisation and refinement.

As in saucy (Darga, Sakallah and Markov 2008), there are two partitions. The literal gets a cell of its own on the left,
and its image on the right. More literals follow until `Completion` can guess the rest. The search never goes back on an
earlier level, so it can miss a symmetry.
Invariant: a permutation is accepted only after `is_symmetry` has checked it against the clauses, so a fault in the
partitions costs time, and never an answer.
"""

from __future__ import annotations

from dpll.search.symmetry.completion import Completion
from dpll.search.symmetry.graph import FormulaGraph
from dpll.search.symmetry.partition import Partition
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.literals import neg

MOST_IMAGES = 16  # On a deeper level, so many images are tried for a literal.


class Automorphisms:
    """Between two searches, `right` is the partition that all symmetries of interest respect."""

    def __init__(self, graph: FormulaGraph, colours: Ints) -> None:
        self.graph = graph
        self.colours = colours  # A symmetry must keep the colour and the value of each literal.
        self.left = Partition(graph)
        self.right = Partition(graph)
        self.completion = Completion(self.left, self.right)
        self.has_left = False  # Whether the left side has been set up for this graph.
        self.chosen = 0  # The literal that stays individualised on the left, for the next search.
        self.culprit = 0  # A literal of the clause that refuted the last guess, which is not alone in its cell.
        self.candidates = Ints()
        self.image = Ints()
        self.checked = Marks()

    def start(self) -> int:
        """Call this after each build of the graph."""
        self.has_left = False
        self.chosen = 0
        return self.right.start(self.colours)

    def separate(self, literals: Ints) -> int:
        """From now on only the symmetries count that map these literals to one another."""
        if self.has_left:
            self.left.undo(self.right.count)
            self.chosen = 0
            self.left.separate(literals)
        return self.right.separate(literals)

    def find(self, literal: int, image: int, deadline: int) -> int:
        """Both must be in one cell. Returns 1 if `completion` then has a symmetry that maps one to the other."""
        common = self.right.count
        if not self.has_left:
            self.left.copy(self.right)
            self.completion.start()
            self.has_left = True
        if self.chosen != literal:
            self.left.undo(common)
            self.left.individualise(literal)
            self.chosen = literal
        first_level = self.left.count
        is_found = self.right.individualise_like(image, self.left) and self.descend(common, deadline)
        self.right.undo(common)
        self.left.undo(first_level)
        return is_found

    def descend(self, common: int, deadline: int) -> int:
        """A guess can cost as much as the whole descent, so one is made only when the depth has doubled."""
        depth = 0
        while self.graph.ticks.total < deadline:
            depth += 1
            self.culprit = 0
            self.completion.collect(common)
            literal = self.completion.open_literal()
            if (not literal or not depth & (depth - 1)) and self.completion.guess(deadline) and self.is_symmetry():
                return 1
            if not (literal or self.culprit) or not self.individualise_both(literal or self.culprit):
                break
        return 0

    def individualise_both(self, literal: int) -> int:
        """Individualise a literal on the left, and on the right some literal that has the same effect."""
        level = self.left.count
        self.list_candidates(literal)
        self.left.individualise(literal)
        for i in range(min(self.candidates.size, MOST_IMAGES)):
            if self.right.individualise_like(self.candidates.data[i], self.left):
                return 1
            self.right.undo(level)
        return 0

    def list_candidates(self, literal: int) -> int:
        """The images that would move the fewest further literals come first."""
        cell = self.left.cells.data[literal]
        self.candidates.size = 0
        if self.right.cells.data[literal] == cell:
            self.candidates.push(literal)
        for i in range(self.completion.differing.size):
            if self.right.cells.data[self.completion.differing.data[i]] == cell:
                self.candidates.push(self.completion.differing.data[i])
        for position in range(min(self.right.sizes.data[cell], MOST_IMAGES)):
            other = self.right.member(cell, position)
            if other != literal and not self.completion.is_differing.contains(other):
                self.candidates.push(other)
        return 0

    def is_symmetry(self) -> int:
        """Whether the guess permutes the literals, respects negation, values and colours, and keeps the clauses."""
        values = self.graph.values.data
        self.checked.clear(self.graph.vertices)
        for i in range(self.completion.differing.size):
            literal = self.completion.differing.data[i]
            image = self.completion.image_of(literal)
            if not self.completion.is_differing.contains(image) or not self.checked.add(image):
                return 0
            if self.completion.image_of(neg(literal)) != neg(image) or values[literal] != values[image]:
                return 0
            if self.colours.data[literal] != self.colours.data[image]:
                return 0
        for i in range(self.completion.differing.size):
            if not self.keeps_clauses_of(self.completion.differing.data[i]):
                return 0
        return 1

    def keeps_clauses_of(self, literal: int) -> int:
        starts = self.graph.starts.data
        neighbours = self.graph.neighbours.data
        for place in range(starts[literal], starts[literal + 1]):
            vertex = neighbours[place]
            self.image.size = self.culprit = 0
            if vertex < self.graph.literals:
                self.add_image(literal)
                self.add_image(vertex)
            elif self.checked.add(vertex):
                for at in range(starts[vertex], starts[vertex + 1]):
                    self.add_image(neighbours[at])
            if self.image.size and not self.graph.has_clause(self.image):
                return 0
        self.graph.ticks.add_and_poll(self.graph.degree(literal))
        return 1

    def add_image(self, literal: int) -> int:
        if not self.culprit and not self.left.is_alone(literal):
            self.culprit = literal
        return self.image.push(self.completion.image_of(literal))
