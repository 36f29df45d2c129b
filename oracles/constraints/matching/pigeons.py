"""Refutes, in DRAT, a formula with more pigeons than holes, by Cook's reduction in a cubic number of lines.

A step removes a pigeon p and one of its holes h. For each other hole j of p, new variables say: if p is in j, then j
takes over the pigeons of h. That is again a pigeonhole formula. Removing the smallest first keeps a sparse formula
sparse. A hole is a list of entries (pigeon, x, s) in the order of the pigeons, where s says that an x up to this one is
true.
Invariant: the proof has (¬x s), (¬s' s) and (¬s' ¬x) for each entry and the s' before it, and for each pigeon the
clause of its x and of the `context`.
"""

from __future__ import annotations

from oracles.protocol.proof import DELETED, EXPIRING, FALSE, KEPT, TEMPORARY, Proof
from oracles.runtime.arrays import Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks
from oracles.runtime.vectors import Vectors

NOBODY = 2147483647


class Pigeonhole:
    def __init__(self, proof: Proof, ticks: Ticks) -> None:
        self.proof = proof
        self.ticks = ticks
        self.context = Ints()  # This is the clause that is being proved.
        self.holes = Vectors()
        self.hole_count = 0
        self.pigeons = Vectors()  # Each pigeon has pairs of a hole and its x there.
        self.pigeon_count = 0
        self.heap = Heap()  # It holds the pigeons that are left, the one with the fewest holes on top.
        self.merged = Ints()  # These are the new entries of one hole.
        self.replaced = Ints()  # It holds triples of a pigeon, a hole, and the pigeon's new x there.

    def start(self, holes: int, context: Ints) -> int:
        self.holes.extend_to(holes)
        for hole in range(holes):
            self.holes.rows[hole].size = 0
        self.hole_count = holes
        self.pigeon_count = self.context.size = 0
        return self.context.append_all(context)

    def begin_pigeon(self) -> int:
        self.pigeons.extend_to(self.pigeon_count + 1)
        self.pigeons.rows[self.pigeon_count].size = 0
        self.pigeon_count += 1
        return 0

    def add_place(self, hole: int, literal: int) -> int:
        """Let the latest pigeon sit in a hole. By unit propagation the literal must exclude the hole's other ones."""
        pigeon = self.pigeon_count - 1
        size = self.holes.rows[hole].size
        if literal == FALSE:
            return 0
        is_repeated = size > 0 and self.holes.rows[hole].data[size - 3] == pigeon
        size -= 3 * is_repeated
        previous = self.holes.rows[hole].data[size - 1] if size else FALSE
        self.proof.derive(neg(previous), neg(literal), FALSE)
        if is_repeated:
            literal = self.proof.disjunction(self.holes.rows[hole].data[size + 1], literal)
        self.holes.rows[hole].size = size
        self.holes.push_pair(hole, pigeon, literal)
        self.holes.push(hole, self.proof.disjunction(previous, literal))
        self.set_place(pigeon, hole, literal)
        return self.ticks.add_and_poll(200)

    def set_place(self, pigeon: int, hole: int, literal: int) -> int:
        """Set the literal that puts a pigeon in a hole. FALSE removes that place."""
        places = self.pigeons.rows[pigeon].data
        size = self.pigeons.rows[pigeon].size
        for at in range(0, size, 2):
            if places[at] == hole:
                places[at] = places[size - 2]
                places[at + 1] = places[size - 1]
                self.pigeons.rows[pigeon].size = size - 2
                break
        return 0 if literal == FALSE else self.pigeons.push_pair(pigeon, hole, literal)

    def write_pigeon(self, pigeon: int, mode: int) -> int:
        self.proof.set_mode(mode)
        self.proof.push_all(self.context)
        for at in range(1, self.pigeons.rows[pigeon].size, 2):
            self.proof.push(self.pigeons.rows[pigeon].data[at])
        self.proof.end_clause()
        self.proof.set_mode(TEMPORARY)
        return self.ticks.add_and_poll(5 * self.pigeons.rows[pigeon].size)

    def write_hole(self, hole: int, mode: int) -> int:
        entries = self.holes.rows[hole].data
        self.proof.set_mode(mode)
        for at in range(0, self.holes.rows[hole].size, 3):
            previous = entries[at - 1] if at else FALSE
            self.write_entry(previous, entries[at + 1], entries[at + 2], FALSE)
        self.proof.set_mode(TEMPORARY)
        return 0

    def write_entry(self, previous: int, literal: int, prefix: int, case: int) -> int:
        if literal != prefix:
            self.write_pair(neg(literal), prefix, case)
        self.write_pair(neg(previous), prefix, case)
        self.write_pair(neg(previous), neg(literal), case)
        return self.ticks.add_and_poll(100)

    def write_pair(self, one: int, other: int, case: int) -> int:
        if case == FALSE:
            return self.proof.derive(one, other, FALSE)
        return self.proof.derive_by_cases(one, other, FALSE, case)

    def refute(self, mark: int) -> int:
        """Prove the context in a temporary line. The lines since `mark` only set the formula up, and are deleted."""
        self.heap.grow(self.pigeon_count)
        for hole in range(self.hole_count):
            self.write_hole(hole, KEPT)
        for pigeon in range(self.pigeon_count):
            self.write_pigeon(pigeon, KEPT)
            self.heap.rescore(pigeon + 1, -self.pigeons.rows[pigeon].size)
            self.heap.insert(pigeon + 1)
        self.proof.forget(mark)
        while self.pigeons.rows[self.heap.top() - 1].size:
            pigeon = self.heap.top() - 1
            self.heap.pop()
            self.remove(pigeon)
            assert self.heap.size, "there are as many holes as pigeons"
        self.write_pigeon(self.heap.top() - 1, TEMPORARY)
        while self.heap.size:
            self.write_pigeon(self.heap.top() - 1, DELETED)
            self.heap.pop()
        for hole in range(self.hole_count):
            self.write_hole(hole, DELETED)
        return 0

    def remove(self, pigeon: int) -> int:
        places = self.pigeons.rows[pigeon].data
        removed = places[0]
        for at in range(0, self.pigeons.rows[pigeon].size, 2):
            if self.holes.rows[places[at]].size < self.holes.rows[removed].size:
                removed = places[at]
        mark = self.proof.temporary.size
        self.replaced.size = 0
        for at in range(0, self.pigeons.rows[pigeon].size, 2):
            if places[at] != removed:
                self.take_over(places[at], removed, pigeon, places[at + 1])
        for at in range(0, self.holes.rows[removed].size, 3):
            if self.holes.rows[removed].data[at] != pigeon:
                self.move(self.holes.rows[removed].data[at], removed)
        self.write_pigeon(pigeon, DELETED)
        self.write_hole(removed, EXPIRING)
        self.holes.rows[removed].size = 0
        return self.proof.forget(mark)

    def pigeon_at(self, hole: int, at: int) -> int:
        return self.holes.rows[hole].data[at] if at < self.holes.rows[hole].size else NOBODY

    def take_over(self, hole: int, removed: int, leaving: int, case: int) -> int:
        """Replace a hole by the removed one where `case` is true, without the pigeon that is leaving."""
        self.merged.size = 0
        own = other = 0
        while min(self.pigeon_at(hole, own), self.pigeon_at(removed, other)) != NOBODY:
            pigeon = min(self.pigeon_at(hole, own), self.pigeon_at(removed, other))
            literal = moved = FALSE
            if self.pigeon_at(hole, own) == pigeon:
                literal = self.holes.rows[hole].data[own + 1]
                own += 3
            if self.pigeon_at(removed, other) == pigeon:
                moved = self.holes.rows[removed].data[other + 1]
                other += 3
            if pigeon != leaving:
                if moved != FALSE:
                    literal = self.new_place(pigeon, hole, case, moved, literal)
                then = self.holes.rows[removed].data[other - 1] if other else FALSE
                otherwise = self.holes.rows[hole].data[own - 1] if own else FALSE
                self.add_entry(pigeon, literal, self.proof.if_then_else(case, then, otherwise), case)
        self.write_hole(hole, EXPIRING)
        self.holes.rows[hole].size = 0
        for i in range(self.merged.size):
            self.holes.push(hole, self.merged.data[i])
        return 0

    def new_place(self, pigeon: int, hole: int, case: int, moved: int, old: int) -> int:
        literal = self.proof.if_then_else(case, moved, old)
        self.replaced.push(pigeon)
        self.replaced.push(hole)
        self.replaced.push(literal)
        self.proof.derive(neg(old), literal, FALSE)
        return literal

    def add_entry(self, pigeon: int, literal: int, prefix: int, case: int) -> int:
        self.proof.set_mode(KEPT)
        self.write_entry(self.merged.data[self.merged.size - 1] if self.merged.size else FALSE, literal, prefix, case)
        self.proof.set_mode(TEMPORARY)
        self.merged.push(pigeon)
        self.merged.push(literal)
        return self.merged.push(prefix)

    def move(self, pigeon: int, removed: int) -> int:
        """Give a pigeon of the removed hole its new clause."""
        self.write_pigeon(pigeon, EXPIRING)
        self.set_place(pigeon, removed, FALSE)
        for at in range(0, self.replaced.size, 3):
            if self.replaced.data[at] == pigeon:
                self.set_place(pigeon, self.replaced.data[at + 1], self.replaced.data[at + 2])
        self.heap.rescore(pigeon + 1, -self.pigeons.rows[pigeon].size)
        return self.write_pigeon(pigeon, KEPT)
