"""Congruence closure over AND, XOR and if-then-else gates: two gates with the same inputs have equivalent outputs.

Each irredundant clause is tried as part of a gate, and the gate is looked up by its inputs. A merge rewrites clauses,
which are tried again when the scan reaches them at the end of the arena. So equal circuits collapse from their inputs
up. An XOR is an if-then-else with opposite branches, and subsumption simplifies a gate whose inputs have become equal.

Invariant: each entry of `gates` follows by unit propagation from clauses that are still in the proof.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.search.inprocess.merging import Merging
from dpll.search.inprocess.subsumption import FEW_OCCURRENCES, Subsumption
from oracles.protocol.proof import FALSE
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.fingerprints import mixed
from oracles.runtime.literals import neg, sign, strip, var
from oracles.runtime.tuple_table import TupleTable

WIDEST_GATE = 16  # A longer clause is not tried as an AND gate.
LONGEST_SCAN = 5000  # A clause is not looked for in a longer occurrence list than this.
# A key in `gates` begins with one of these. The key of an AND gate is just its sorted inputs, which are all larger.
BRANCH = 0
IF_THEN_ELSE = 1
# These are the bits of an entry of `seen`.
VARIABLES = 1  # A ternary clause with these variables was examined.
LITERALS = 2  # A binary or ternary clause before `hashed` has these literals.


class Congruence:
    def __init__(self, merging: Merging, subsumption: Subsumption) -> None:
        self.merging = merging
        self.subsumption = subsumption
        self.dense = self.merging.dense
        self.db = self.merging.db
        self.arena = self.db.arena
        self.gates = TupleTable()  # It maps the inputs of a gate to its output.
        self.inputs: Ints = self.gates.key
        self.seen = Bytes()  # Two Bloom filters, which spare most searches for a clause that is not there.
        self.hashed = 0  # The clauses before this reference are in the filter of literals.

    def run(self, deadline: int) -> int:
        """Scan the arena until the ticks reach the deadline. Each merge moves the deadline by more than it cost."""
        self.gates.clear()
        self.seen.zero(self.arena.size)
        clause = self.hashed = layout.START
        given = self.arena.size
        while clause < self.arena.size and self.db.ticks.total < deadline and not self.db.refuted:
            if not self.arena.data[clause + layout.INFO] & (layout.LEARNED | layout.GARBAGE):
                before = self.db.ticks.total
                merges = self.merging.merges
                self.examine(clause, clause >= given)
                if merges != self.merging.merges:
                    self.subsumption.drain(self.db.ticks.total + 100_000, FEW_OCCURRENCES)
                    deadline += self.db.ticks.total - before + 1000
            self.db.ticks.add_and_poll(1)
            clause = self.db.next_clause(clause)
        self.seen.release()
        return self.gates.clear()

    def examine(self, clause: int, is_new: bool) -> int:
        size = self.arena.data[clause + layout.SIZE]
        first = clause + layout.FIRST
        if size == 2:
            return self.examine_binary(self.arena.data[first], self.arena.data[first + 1]) if is_new else 0
        may_be_branch = size == 3 and self.repeats_variables(first)
        for i in range(size if size <= WIDEST_GATE else 0):
            if self.dense.is_live(clause):
                self.try_conjunction(clause, self.arena.data[first + i])
            if may_be_branch and self.dense.is_live(clause):
                self.try_branch(
                    self.arena.data[first + i],
                    self.arena.data[first + (i + 1) % 3],
                    self.arena.data[first + (i + 2) % 3],
                )
        return 0

    def repeats_variables(self, first: int) -> bool:
        """Whether an earlier ternary clause may have had these variables, as the two clauses of a branch do."""
        key = 0
        for at in range(first, first + 3):
            key ^= mixed(var(self.arena.data[at]))
        key %= self.seen.size
        was_seen = self.seen.data[key] & VARIABLES != 0
        self.seen.data[key] = self.seen.data[key] | VARIABLES
        return was_seen

    def filter_place(self, one: int, other: int, third: int) -> int:
        return (mixed(one) ^ mixed(other) ^ mixed(third)) % self.seen.size

    def hash_new_clauses(self) -> int:
        arena = self.arena.data
        while self.hashed < self.arena.size:
            size = arena[self.hashed + layout.SIZE]
            first = self.hashed + layout.FIRST
            if size <= 3:
                place = self.filter_place(arena[first], arena[first + 1], arena[first + 2] if size == 3 else 0)
                self.seen.data[place] = self.seen.data[place] | LITERALS
            self.hashed = first + size
            self.db.ticks.add_and_poll(1)
        return 0

    def examine_binary(self, one: int, other: int) -> int:
        if self.merging.is_replaced(var(one)) or self.merging.is_replaced(var(other)):
            return 0
        return self.merging.merge(neg(one), other) if self.has_clause(neg(one), neg(other), 0) else 0

    def has_clause(self, one: int, other: int, third: int) -> bool:
        """Whether this irredundant clause is found. For a binary clause, `third` is 0."""
        self.hash_new_clauses()
        self.db.ticks.add(1)
        if not self.seen.data[self.filter_place(one, other, third)] & LITERALS:
            return False
        counts = self.dense.counts.data
        arena = self.arena.data
        rarest = one if counts[one] <= counts[other] else other
        rarest = third if third and counts[third] < counts[rarest] else rarest
        if counts[rarest] > LONGEST_SCAN:
            return False
        self.dense.flush(rarest)
        self.db.ticks.add(counts[rarest])
        for i in range(self.dense.lists.rows[rarest].size):
            clause = self.dense.lists.rows[rarest].data[i]
            if arena[clause + layout.SIZE] == (3 if third else 2):
                found = 0
                for at in range(clause + layout.FIRST, clause + layout.FIRST + arena[clause + layout.SIZE]):
                    found += (arena[at] == one) | (arena[at] == other) | (arena[at] == third)
                if found == arena[clause + layout.SIZE]:
                    return True
        return False

    def try_conjunction(self, clause: int, output: int) -> int:
        """Look for the gate output = a ∧ b ∧ ..., which is (output ¬a ¬b ...), (¬output a), (¬output b) and so on."""
        if self.dense.binaries.data[neg(output)] < self.arena.data[clause + layout.SIZE] - 1:
            return 0
        self.inputs.size = 0
        for at in range(clause + layout.FIRST, self.db.next_clause(clause)):
            literal = neg(self.arena.data[at])
            if literal != neg(output):
                if not self.dense.binaries.data[literal] or not self.has_clause(neg(output), literal, 0):
                    return 0
                self.insert_input(literal)
        self.db.ticks.add(4)
        return self.merging.merge(output, self.gates.set_default(output))

    def insert_input(self, literal: int) -> int:
        place = self.inputs.size
        self.inputs.push(literal)
        while place and self.inputs.data[place - 1] > literal:
            self.inputs.data[place] = self.inputs.data[place - 1]
            place -= 1
        self.inputs.data[place] = literal
        return 0

    def try_branch(self, unless: int, one: int, other: int) -> int:
        """Look for the second of two clauses which say that `one` is the negation of `other` if `unless` is false."""
        if self.has_clause(unless, neg(one), neg(other)):
            self.add_branch(neg(unless), strip(one), neg(other) ^ sign(one))
            self.add_branch(neg(unless), strip(other), neg(one) ^ sign(other))
        return 0

    def set_key(self, kind: int, one: int, other: int) -> int:
        self.db.ticks.add(4)
        self.inputs.size = 0
        self.inputs.push(kind)
        self.inputs.push(one)
        return self.inputs.push(other)

    def add_branch(self, condition: int, output: int, value: int) -> int:
        """Record that the output equals the value under the condition. With the other branch, that is a gate."""
        self.set_key(BRANCH, condition, output)
        self.gates.put(value)
        self.set_key(BRANCH, neg(condition), output)
        otherwise = self.merging.representative(self.gates.get())
        if not otherwise:
            return 0
        if sign(condition):
            value, otherwise = otherwise, value
        self.set_key(IF_THEN_ELSE, strip(condition), strip(value))
        self.inputs.push(otherwise ^ sign(value))
        output ^= sign(value)
        known = self.gates.set_default(output)
        if self.merging.representative(known) == self.merging.representative(output):
            return 0
        mark = self.db.proof.temporary.size
        self.db.proof.derive_by_cases(neg(output), known, FALSE, condition)
        self.db.proof.derive_by_cases(output, neg(known), FALSE, condition)
        self.merging.merge(output, known)
        return self.db.proof.forget(mark)
