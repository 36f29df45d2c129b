"""Frees variables of a model by *moves*, which are sets of variables whose flip gives another model.

A variable of a move takes both values in models, so it is not in the backbone. The freed variables form the *open*
part. Finished parts are *sealed*, and all other variables are *fixed* to the model's values.
Invariant: a clause with variables of two parts has *support*, that is, a true literal that is fixed. So the restriction
to the fixed values satisfies it, and the parts stay disjoint.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, strip, var
from oracles.runtime.random import Random

FIXED = 0
OPEN = 1
SEALED = 2


class Moves:
    def __init__(self, view: ResidualView, random: Random) -> None:
        self.view = view
        self.random = random
        self.true = Ints()  # For each variable, this is its literal in the model.
        self.states = Bytes()
        self.is_flipped = Bytes()
        self.supports = Ints()  # For each clause, this counts its true literals that are fixed.
        self.true_counts = Ints()  # For each clause, this counts its true literals under the flips so far.
        self.sealed_counts = Ints()  # For each clause, this counts its sealed variables.
        self.part = Ints()  # These are the open variables.
        self.move = Ints()
        self.broken = Ints()  # The flips so far may have falsified these clauses.

    def start(self, model: Bytes) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        self.view.index()
        self.true.zero(self.view.clauses.variables + 1)
        for variable in range(1, self.true.size):
            self.true.data[variable] = 2 * variable + (model.data[2 * variable] <= 0)
        self.states.zero(self.true.size)
        self.is_flipped.zero(self.true.size)
        self.sealed_counts.zero(self.view.clauses.count)
        self.true_counts.size = 0
        for clause in range(self.view.clauses.count):
            count = 0
            for at in range(starts[clause], starts[clause + 1]):
                count += self.true.data[var(literals[at])] == literals[at]
            self.true_counts.push(count)
            self.view.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        self.supports.size = 0
        return self.supports.append_all(self.true_counts)

    def finds_move(self, variable: int, longest: int) -> int:
        """Flip a variable, and repair each falsified clause greedily. On success, free the variables of `move`."""
        known = self.part.size
        self.move.size = 0
        self.broken.size = 0
        found = self.flip(variable) != 0
        while found and self.broken.size:
            clause = self.broken.pop()
            if not self.true_counts.data[clause]:
                found = self.move.size < longest and self.flip(self.best_repair(clause)) != 0
        for i in range(self.move.size):
            self.is_flipped.data[self.move.data[i]] = 0
            self.make_true(self.true.data[self.move.data[i]])
        if not found:
            self.cut_part(known)
        return found

    def flip(self, variable: int) -> int:
        if not variable or not self.may_flip(variable):
            return 0
        self.free(variable)
        self.is_flipped.data[variable] = 1
        self.move.push(variable)
        self.make_true(neg(self.true.data[variable]))
        return 1

    def make_true(self, literal: int) -> int:
        """Update the counts for a false literal that becomes true, and list the clauses that this falsifies."""
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        true_counts = self.true_counts.data
        for at in range(starts[literal], starts[literal + 1]):
            true_counts[occurring[at]] += 1
        for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
            true_counts[occurring[at]] -= 1
            if not true_counts[occurring[at]]:
                self.broken.push(occurring[at])
        return self.view.ticks.add_and_poll(1 + starts[strip(literal) + 1] - starts[strip(literal)])

    def may_flip(self, variable: int) -> bool:
        """A fixed variable may not flip if freeing it would leave a clause with a sealed variable without support."""
        if self.states.data[variable] != FIXED:
            return self.states.data[variable] == OPEN and not self.is_flipped.data[variable]
        starts = self.view.occurrences.starts.data
        occurring = self.view.occurrences.clauses.data
        for literal in range(2 * variable, 2 * variable + 2):
            own = 1 if literal == self.true.data[variable] else 0
            for at in range(starts[literal], starts[literal + 1]):
                if self.sealed_counts.data[occurring[at]] and self.supports.data[occurring[at]] == own:
                    self.view.ticks.add(1 + at - starts[2 * variable])
                    return False
        self.view.ticks.add(1 + starts[2 * variable + 2] - starts[2 * variable])
        return True

    def best_repair(self, clause: int) -> int:
        """Return the variable that falsifies the fewest other clauses, or 0 if none may flip."""
        starts = self.view.occurrences.starts.data
        best = 0
        fewest = 0
        for place in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[place]
            if self.may_flip(var(literal)):
                breaks = self.random.below(4)
                for at in range(starts[neg(literal)], starts[neg(literal) + 1]):
                    breaks += 4 * (self.true_counts.data[self.view.occurrences.clauses.data[at]] == 1)
                if not best or breaks < fewest:
                    best = var(literal)
                    fewest = breaks
        return best

    def free(self, variable: int) -> int:
        if self.states.data[variable] == FIXED:
            self.states.data[variable] = OPEN
            self.part.push(variable)
            self.add_support(variable, -1)
        return 0

    def cut_part(self, size: int) -> None:
        while self.part.size > size:
            variable = self.part.pop()
            self.states.data[variable] = FIXED
            self.add_support(variable, 1)

    def add_support(self, variable: int, change: int) -> None:
        starts = self.view.occurrences.starts.data
        supports = self.supports.data
        literal = self.true.data[variable]
        for at in range(starts[literal], starts[literal + 1]):
            supports[self.view.occurrences.clauses.data[at]] += change
        self.view.ticks.add(1 + starts[literal + 1] - starts[literal])

    def seal(self) -> None:
        while self.part.size:
            variable = self.part.pop()
            self.states.data[variable] = SEALED
            self.add_sealed(variable, 1)

    def unseal(self, variable: int) -> None:
        if self.states.data[variable] == SEALED:
            self.states.data[variable] = FIXED
            self.add_support(variable, 1)
            self.add_sealed(variable, -1)

    def add_sealed(self, variable: int, change: int) -> None:
        starts = self.view.occurrences.starts.data
        counts = self.sealed_counts.data
        for at in range(starts[2 * variable], starts[2 * variable + 2]):
            counts[self.view.occurrences.clauses.data[at]] += change
        self.view.ticks.add(1 + starts[2 * variable + 2] - starts[2 * variable])

    def invert(self, variable: int) -> int:
        """Flip a fixed variable in the model itself."""
        self.add_support(variable, -1)
        self.true.data[variable] = neg(self.true.data[variable])
        self.add_support(variable, 1)
        return self.make_true(self.true.data[variable])
