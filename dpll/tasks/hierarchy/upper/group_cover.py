"""Chooses few groups that leave the formula in a target class, by a greedy cover and local search.

The groups' trees can be applied one below the other, so k groups give a tree of Strahler number at most k. At its
leaves the determined variables are gone, and so are the clauses that a group *covers*, which means that it satisfies
them or, for the binary target, shortens them. A clause's *load* counts its remaining *heavy* literals. For the Horn
targets one literal of each variable is heavy, and a renaming is repaired by following forced flips. For the other
targets both are heavy, so the load is the length.

Invariant: between moves, no clause that is not covered has a load above the `limit`.
"""

from __future__ import annotations

from dpll.tasks.hierarchy.upper.groups import Groups
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg, var

NEIGHBOURS = 8  # A swap tries to drop this many groups near the new one.
LONGEST_REPAIR = 2000  # The repair of a renaming is given up after this many flips.


class GroupCover:
    """`heavy` is 1 if at first only the positive literals are heavy, 2 if only the negative ones, and 3 if all."""

    def __init__(self, groups: Groups, heavy: int, may_rename: bool, limit: int, is_weighted: bool) -> None:
        self.groups = groups
        self.view = self.groups.view
        self.ticks = self.view.ticks
        self.may_rename = may_rename
        self.limit = limit
        self.covered: Clauses = self.groups.shortened if self.limit == 2 else self.groups.satisfied
        self.is_heavy = Bytes()
        self.is_heavy.load(bytes([heavy & 1, heavy >> 1]) * (self.view.clauses.variables + 1))
        self.chosen = Ints()
        self.places = Ints()  # For each group, this is its place in `chosen` plus 1, or else 0.
        self.determinations = Ints()  # For each variable, this counts the chosen groups that determine it.
        self.owners = Ints()  # For each variable, this is the exclusive or of those groups.
        self.covers = Ints()  # For each clause, this counts the chosen groups that cover it.
        self.loads = Ints()
        self.overloaded = Ints()
        self.flips = Ints()  # These literals became heavy in the current move.
        self.is_flipped = Bytes()
        self.failed_clause = 0
        self.heap = Heap()
        self.is_weighted = is_weighted
        self.unpruned = Ints()  # `build` has not yet tried to drop these groups.
        self.determinations.zero(self.view.clauses.variables + 1)
        self.owners.zero(self.determinations.size)
        self.is_flipped.zero(self.determinations.size)
        self.covers.zero(self.view.clauses.count)
        self.loads.zero(self.view.clauses.count)
        for variable in range(1, self.determinations.size):
            self.weigh_variable(variable, 1)
        self.heap.grow(self.groups.lists.count)
        for group in range(self.groups.lists.count):
            self.heap.rescore(group + 1, self.gain_of(group))
            self.heap.insert(group + 1)

    def gain_of(self, group: int) -> float:
        gain = 0.0
        for at in range(self.groups.determined.starts.data[group], self.groups.determined.starts.data[group + 1]):
            variable = self.groups.determined.literals.data[at]
            if not self.determinations.data[variable]:
                gain += self.groups.weights.data[variable] if self.is_weighted else 1
        for at in range(self.covered.starts.data[group], self.covered.starts.data[group + 1]):
            clause = self.covered.literals.data[at]
            if not self.covers.data[clause] and self.loads.data[clause] > self.limit - self.may_rename:
                gain += 1.0 if self.is_weighted else 0.5
        self.ticks.add(4 + self.groups.determined.size_of(group) + self.covered.size_of(group))
        return gain

    def build(self, deadline: int) -> int:
        """Choose groups greedily, then drop those that are not needed, the last first. Return 1 when that is done."""
        while self.heap.size and self.ticks.total < deadline:
            group = self.heap.top() - 1
            gain = self.gain_of(group)
            if 0 < gain < self.heap.scores.data[group + 1]:
                self.heap.rescore(group + 1, gain)
                continue
            self.heap.pop()
            if gain > 0:
                self.add(group)
                self.unpruned.push(group)
            self.ticks.add_and_poll(4)
        while not self.heap.size and self.unpruned.size and self.ticks.total < deadline:
            self.flips.size = 0
            self.try_to_drop(self.unpruned.pop())
        return not self.heap.size and not self.unpruned.size

    def is_valid(self) -> bool:
        for clause in range(self.loads.size):
            if self.is_overloaded(clause):
                return False
        return True

    def weigh(self, literal: int, change: int) -> int:
        loads = self.loads.data
        starts = self.view.occurrences.starts.data
        for at in range(starts[literal], starts[literal + 1]):
            clause = self.view.occurrences.clauses.data[at]
            loads[clause] += change
            if change > 0 and self.is_overloaded(clause):
                self.overloaded.push(clause)
        return self.ticks.add_and_poll(1 + starts[literal + 1] - starts[literal])

    def weigh_variable(self, variable: int, change: int) -> int:
        for literal in range(2 * variable, 2 * variable + 2):
            if self.is_heavy.data[literal]:
                self.weigh(literal, change)
        return 0

    def is_overloaded(self, clause: int) -> bool:
        return self.loads.data[clause] > self.limit and not self.covers.data[clause]

    def apply(self, group: int, change: int) -> int:
        """Update all counts for a group that is added, with a `change` of 1, or dropped, with -1."""
        covers = self.covers.data
        determinations = self.determinations.data
        owners = self.owners.data
        self.overloaded.size = 0
        for at in range(self.covered.starts.data[group], self.covered.starts.data[group + 1]):
            covers[self.covered.literals.data[at]] += change
            if self.is_overloaded(self.covered.literals.data[at]):
                self.overloaded.push(self.covered.literals.data[at])
        for at in range(self.groups.determined.starts.data[group], self.groups.determined.starts.data[group + 1]):
            variable = self.groups.determined.literals.data[at]
            determinations[variable] += change
            owners[variable] ^= group
            if determinations[variable] == (change > 0):
                self.weigh_variable(variable, -change)
        return self.ticks.add_and_poll(4 + self.groups.determined.size_of(group) + self.covered.size_of(group))

    def is_chosen(self, group: int) -> bool:
        return group < self.places.size and self.places.data[group] != 0

    def add(self, group: int) -> int:
        self.places.resize(self.groups.lists.count)
        self.chosen.push(group)
        self.places.data[group] = self.chosen.size
        return self.apply(group, 1)

    def unlist(self, group: int) -> None:
        last = self.chosen.pop()
        self.chosen.data[self.places.data[group] - 1] = last
        self.places.data[last] = self.places.data[group]
        self.places.data[group] = 0

    def try_to_drop(self, group: int) -> int:
        """Drop a group and return 1. If it must stay, change nothing, set `failed_clause` and return 0."""
        flips = self.flips.size
        self.apply(group, -1)
        while self.overloaded.size:
            place = self.groups.random.below(self.overloaded.size)
            clause = self.failed_clause = self.overloaded.data[place]
            if not self.is_overloaded(clause):
                self.overloaded.data[place] = self.overloaded.data[self.overloaded.size - 1]
                self.overloaded.size -= 1
            elif not self.may_rename or not self.relieve(clause):
                self.undo_flips(flips)
                return self.apply(group, 1)
        self.unlist(group)
        return 1

    def counts(self, literal: int) -> bool:
        return self.is_heavy.data[literal] != 0 and not self.determinations.data[var(literal)]

    def relieve(self, clause: int) -> int:
        """Lower a clause's load by renaming. One of any two heavy literals must flip, so two tries suffice."""
        tries = 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            if tries < 2 and self.counts(self.view.clauses.literals.data[at]):
                tries += 1
                if self.flip_with_consequences(self.view.clauses.literals.data[at]):
                    return 1
        return 0

    def flip(self, literal: int) -> int:
        """Rename the variable of a heavy literal, so that its negation is heavy instead."""
        self.is_heavy.data[literal] = 0
        self.is_heavy.data[neg(literal)] = 1
        known = self.overloaded.size
        if not self.determinations.data[var(literal)]:
            self.weigh(literal, -1)
            self.weigh(neg(literal), 1)
        self.overloaded.size = known
        return 0

    def undo_flips(self, size: int) -> int:
        while self.flips.size > size:
            self.flip(self.flips.pop())
        return 0

    def flip_once(self, literal: int) -> int:
        if self.is_flipped.data[var(literal)]:
            return 0
        self.is_flipped.data[var(literal)] = 1
        self.flip(literal)
        self.flips.push(neg(literal))
        return 1

    def flip_with_consequences(self, literal: int) -> int:
        first = done = self.flips.size
        is_possible = self.flip_once(literal) != 0
        while is_possible and done < self.flips.size:
            is_possible = self.make_room_for(self.flips.data[done]) != 0 and done < first + LONGEST_REPAIR
            done += 1
        for i in range(first, self.flips.size):
            self.is_flipped.data[var(self.flips.data[i])] = 0
        if not is_possible:
            self.undo_flips(first)
        return is_possible

    def make_room_for(self, literal: int) -> int:
        """Flip the other heavy literals of the clauses that this one overloads. Return 0 if one has flipped before."""
        starts = self.view.clauses.starts.data
        for place in range(self.view.occurrences.starts.data[literal], self.view.occurrences.starts.data[literal + 1]):
            clause = self.view.occurrences.clauses.data[place]
            for at in range(starts[clause], starts[clause + 1] if self.is_overloaded(clause) else 0):
                other = self.view.clauses.literals.data[at]
                if other != literal and self.counts(other) and not self.flip_once(other):
                    return 0
        return 1

    def search(self, deadline: int) -> int:
        while self.chosen.size and self.ticks.total < deadline:
            group = self.chosen.data[self.groups.random.below(self.chosen.size)]
            self.flips.size = 0
            if not self.try_to_drop(group):
                self.swap(group, self.group_near(self.failed_clause))
        return self.chosen.size

    def variable_in(self, clause: int) -> int:
        place = self.groups.random.below(self.view.clauses.size_of(clause))
        return var(self.view.clauses.literals.data[self.view.clauses.starts.data[clause] + place])

    def group_near(self, clause: int) -> int:
        """Return a group that determines a variable of the clause, sometimes a newly grown one, or else -1."""
        variable = self.variable_in(clause)
        count = self.groups.lists.count
        if not self.groups.random.below(16) and not self.groups.is_full():
            self.groups.grow(2 * variable + self.groups.random.below(2))
        if count < self.groups.lists.count:
            return count
        size = self.groups.determiners.rows[variable].size
        return self.groups.determiners.rows[variable].data[self.groups.random.below(size)] if size else -1

    def swap(self, old: int, new: int) -> int:
        if new < 0 or self.is_chosen(new):
            return 0
        self.add(new)
        dropped = self.try_to_drop(old)
        tried = old
        for _ in range(NEIGHBOURS):
            other = self.chosen_near(new)
            if other >= 0 and other != new and other != tried and self.is_chosen(other):
                tried = other
                dropped += self.try_to_drop(other)
        if not dropped:
            self.apply(new, -1)
            self.unlist(new)
        return 0

    def chosen_near(self, group: int) -> int:
        """Return the only other chosen group that determines one of its variables or a neighbour of one, or else -1."""
        place = self.groups.random.below(self.groups.determined.size_of(group))
        variable = self.groups.determined.literals.data[self.groups.determined.starts.data[group] + place]
        if self.determinations.data[variable] == 2:
            return self.owners.data[variable] ^ group
        starts = self.view.occurrences.starts.data
        at = starts[2 * variable] + self.groups.random.below(starts[2 * variable + 2] - starts[2 * variable])
        variable = self.variable_in(self.view.occurrences.clauses.data[at])
        self.ticks.add(4)
        return self.owners.data[variable] if self.determinations.data[variable] == 1 else -1
