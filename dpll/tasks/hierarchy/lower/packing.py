"""Finds k parts of a restriction that share no variable, each outside the base and without a backbone.

No literal fails in such a restriction, and each touches one part only, so both branches of any node keep k - 1 parts.
By induction the level is at least k. A part grows from a seed variable, move by move, until it is outside the base, and
then drops the moves that it does not need. Three passes over the seeds allow longer and longer moves. After them, a
local search *swaps* parts: it takes one out, changes the model near it, and tries to grow more parts there.

Invariant: `record` has the moves of `count` parts around `model`. A 0 ends each move, and a second 0 ends each part.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.lower.moves import FIXED, OPEN, Moves
from dpll.tasks.hierarchy.resumable import ResumableTask
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.random import Random
from oracles.runtime.vectors import Vectors

MOST_MOVES = 16  # A part is given up after this many moves, or after MOST_TRIES variables.
MOST_TRIES = 80
MOST_FAILURES = 200  # A pass with short moves ends when this many seeds in a row have failed.
ATTEMPTS = 5  # One swap tries this many seeds.
PATIENCE = 150  # The search ends after this many fruitless swaps for each part.


class Packing(ResumableTask):
    """A run returns 1 once swaps have long been fruitless. The view of `base_decider` holds each part in turn."""

    def __init__(self, view: ResidualView, base_decider: Decider, seed: int) -> None:
        self.view = view
        self.ticks = view.ticks
        self.base_decider = base_decider
        self.part_clauses = base_decider.view.clauses
        self.random = Random(seed)
        self.moves = Moves(view, self.random)
        self.model = Bytes()
        self.seeds = Ints()
        self.chosen = Ints()  # These are the open part's moves, each ended by 0.
        self.neighbours = Ints()
        self.tried = Ints()  # For each variable, this is the last attempt that listed it as a neighbour.
        self.numbers = Ints()  # For each open variable, this is its number within the part.
        self.record = Ints()
        self.count = 0
        self.parts = Vectors()  # Each row has the moves of one sealed part.
        self.sealed = 0
        self.removed = Ints()  # These are the moves of the part that the current swap took out.
        self.drifted = Ints()  # The current swap has flipped these variables in the model.
        self.attempt = 0
        self.passes = 0
        self.failures = 0
        self.fruitless = 0
        self.longest_move = 0

    def begin(self, model: Bytes) -> None:
        self.record.size = self.count = self.model.size = self.sealed = self.passes = self.fruitless = 0
        self.model.append_all(model)
        self.moves.start(self.model)
        self.tried.zero(self.view.clauses.variables + 1)
        self.numbers.zero(self.tried.size)
        self.seeds.size = self.attempt = 0

    def shuffle_seeds(self) -> int:
        for variable in range(1, self.tried.size):
            place = self.random.below(variable)
            self.seeds.push(variable)
            self.seeds.data[variable - 1] = self.seeds.data[place]
            self.seeds.data[place] = variable
            self.ticks.poll_every(variable)
        return 0

    def work(self) -> int:
        while self.ticks.total < self.deadline and self.fruitless < PATIENCE * (self.sealed + 1):
            if self.seeds.size and self.failures < (MOST_FAILURES if self.passes < 3 else self.tried.size):
                self.failures = 0 if self.add_part(self.seeds.pop()) else self.failures + 1
            elif self.passes < 3:
                self.longest_move = 6 if not self.passes else 20 if self.passes == 1 else 60
                self.seeds.size = self.failures = 0
                self.passes += 1
                self.shuffle_seeds()
            else:
                self.improve()
        if self.sealed > self.count:
            self.record_parts()
        return self.fruitless >= PATIENCE * (self.sealed + 1)

    def record_parts(self) -> int:
        self.record.size = 0
        for part in range(self.sealed):
            for i in range(self.parts.rows[part].size):
                self.record.push(self.parts.rows[part].data[i])
            self.record.push(0)
        for variable in range(1, self.tried.size):
            self.model.data[self.moves.true.data[variable]] = 1
            self.model.data[neg(self.moves.true.data[variable])] = -1
        self.count = self.sealed
        return 0

    def add_part(self, seed: int) -> int:
        is_grown = self.grow(seed) != 0
        if is_grown:
            self.shrink()
            self.seal(self.chosen)
        self.moves.cut_part(0)
        self.ticks.add_and_poll(4)
        return is_grown

    def seal(self, moves: Ints) -> int:
        self.parts.extend_to(self.sealed + 1)
        self.parts.rows[self.sealed].size = 0
        for i in range(moves.size):
            self.parts.push(self.sealed, moves.data[i])
            if moves.data[i]:
                self.moves.free(moves.data[i])
        self.moves.seal()
        self.sealed += 1
        return 0

    def unseal(self, part: int, moves: Ints) -> int:
        """Fix the variables of a part again, and copy its moves to `moves`. The last part takes its row."""
        moves.size = 0
        for i in range(self.parts.rows[part].size):
            moves.push(self.parts.rows[part].data[i])
            self.moves.unseal(moves.data[i])
        self.sealed -= 1
        if part < self.sealed:
            self.parts.rows[part].size = 0
            for i in range(self.parts.rows[self.sealed].size):
                self.parts.push(part, self.parts.rows[self.sealed].data[i])
        return 0

    def improve(self) -> int:
        before = self.sealed
        self.longest_move = 4 << self.random.below(7)
        self.drifted.size = 0
        if self.sealed and self.random.below(2):
            self.swap(self.random.below(self.sealed))
        else:
            variable = 1 + self.random.below(self.tried.size - 1)
            self.drift(variable)
            self.add_part(self.near(variable))
        self.fruitless = 0 if self.sealed > before else self.fruitless + 1
        return 0

    def near(self, variable: int) -> int:
        """Return a random variable that shares a clause with this one."""
        starts = self.view.occurrences.starts.data
        if starts[2 * variable] == starts[2 * variable + 2]:
            return variable
        at = starts[2 * variable] + self.random.below(starts[2 * variable + 2] - starts[2 * variable])
        clause = self.view.occurrences.clauses.data[at]
        place = self.view.clauses.starts.data[clause] + self.random.below(self.view.clauses.size_of(clause))
        return var(self.view.clauses.literals.data[place])

    def near_removed(self) -> int:
        return self.near(self.removed.data[self.random.below(self.removed.size)] or self.removed.data[0])

    def drift(self, variable: int) -> int:
        if self.moves.states.data[variable] == FIXED and self.moves.finds_move(variable, self.longest_move):
            self.moves.cut_part(0)
            for i in range(self.moves.move.size):
                self.moves.invert(self.moves.move.data[i])
            self.drifted.append_all(self.moves.move)
        return 0

    def swap(self, part: int) -> int:
        """Replace a part. That is undone unless it gives more parts, or one part that is not much larger."""
        self.unseal(part, self.removed)
        left = self.sealed
        for _ in range(self.random.below(3)):
            self.drift(self.near_removed())
        for _ in range(ATTEMPTS):
            self.add_part(self.near_removed())
        if self.sealed == left + 1 and self.parts.rows[left].size > self.removed.size + 1 + self.removed.size // 8:
            self.unseal(left, self.chosen)
        if self.sealed == left:
            while self.drifted.size:
                self.moves.invert(self.drifted.pop())
            self.seal(self.removed)
        return 0

    def grow(self, seed: int) -> int:
        self.chosen.size = 0
        self.neighbours.size = 0
        self.neighbours.push(seed)
        self.attempt += 1
        made = 0
        tries = 0
        while tries < min(self.neighbours.size, MOST_TRIES) and made < MOST_MOVES:
            variable = self.neighbours.data[tries]
            tries += 1
            if self.moves.states.data[variable] == FIXED and self.moves.finds_move(variable, self.longest_move):
                made += 1
                self.chosen.append_all(self.moves.move)
                self.chosen.push(0)
                if self.is_outside(seed):
                    return 1
        return 0

    def shrink(self) -> int:
        start = 0
        while start < self.chosen.size:
            end = start + 1
            while self.chosen.data[end - 1]:
                end += 1
            self.free_all_but(start, end)
            if self.moves.part.size and self.is_outside(0):
                for i in range(end, self.chosen.size):
                    self.chosen.data[start + i - end] = self.chosen.data[i]
                self.chosen.size -= end - start
            else:
                start = end
        return self.free_all_but(0, 0)

    def free_all_but(self, start: int, end: int) -> int:
        self.moves.cut_part(0)
        for i in range(self.chosen.size):
            if self.chosen.data[i] and not start <= i < end:
                self.moves.free(self.chosen.data[i])
        return 0

    def is_outside(self, seed: int) -> int:
        """Test whether the open part is outside the base. With a seed, also list its fixed neighbours."""
        starts = self.view.occurrences.starts.data
        self.base_decider.view.empty(self.moves.part.size)
        for i in range(self.moves.part.size):
            self.numbers.data[self.moves.part.data[i]] = i + 1
        for i in range(self.moves.part.size):
            literal = self.moves.true.data[self.moves.part.data[i]]
            for at in range(starts[literal], starts[literal + 1]):
                if not self.moves.supports.data[self.view.occurrences.clauses.data[at]]:
                    self.copy_clause(self.view.occurrences.clauses.data[at], literal, seed)
            self.ticks.add_and_poll(20 + starts[literal + 1] - starts[literal])
        return not self.base_decider.recognise()

    def copy_clause(self, clause: int, entry: int, seed: int) -> int:
        """Add a clause to the part's view. It is met through each of its true literals, and copied for the first."""
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        first = starts[clause]
        while self.moves.true.data[var(literals[first])] != literals[first]:
            first += 1
        if literals[first] != entry:
            return 0
        for at in range(starts[clause], starts[clause + 1]):
            variable = var(literals[at])
            if self.moves.states.data[variable] == OPEN:
                self.part_clauses.literals.push(2 * self.numbers.data[variable] + sign(literals[at]))
            elif seed and self.tried.data[variable] != self.attempt:
                self.tried.data[variable] = self.attempt
                self.neighbours.push(variable)
        self.ticks.add(starts[clause + 1] - starts[clause])
        return self.part_clauses.close()
