"""Finds the XORs among clauses in linear time.

A clause forbids one assignment of its variables. The 2^(k-1) clauses over the same k variables, with the same parity of
negations, forbid all assignments of one parity. Hashing the variables and that parity brings such clauses together.
Invariant: XOR i says that the variables in row i of `xors` sum to `parities[i]`, modulo 2.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.cnf.occurrences import Occurrences
from oracles.cnf.restriction import Restriction
from oracles.cnf.rows import XOR_ROW
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.bits import bit_parity
from oracles.runtime.literals import sign, strip, var
from oracles.runtime.ticks import Ticks

LONGEST_XOR = 30  # A longer XOR has more clauses than a formula can hold.
MOST_SCANNED = 200  # The search for subsuming clauses reads about so many occurrences of each variable.


class XorExtraction:
    def __init__(self, clauses: Clauses, occurrences: Occurrences, ticks: Ticks) -> None:
        self.clauses = clauses
        self.occurrences = occurrences
        self.ticks = ticks
        self.xors = Clauses(0)  # Each row has positive literals, in ascending order.
        self.parities = Ints()
        self.supports = Clauses(0)  # Each row has the ids of one XOR's clauses.
        self.is_member = Bytes()  # This marks the clauses that belong to an XOR and have its full length.
        self.members = 0
        self.heads = Ints()  # This hash table holds chains of clause ids plus 1, which `links` continues.
        self.links = Ints()
        self.places = Bytes()  # Each variable of the current candidate has its place in the clause, from 1.
        self.is_forbidden = Bytes()  # It is indexed by an assignment of those variables, without the first one's bit.
        self.missing = 0
        self.group = Ints()

    def find(self, allows_subsumed: bool) -> int:
        """Returns the number of XORs. With `allows_subsumed`, a shorter clause may stand for those it subsumes."""
        self.xors.clear()
        self.supports.clear()
        self.parities.size = self.members = 0
        self.is_member.zero(self.clauses.count)
        self.places.resize(self.clauses.variables + 1)
        self.fill_table()
        for bucket in range(self.heads.size):
            while self.heads.data[bucket]:
                first = self.heads.data[bucket] - 1
                if not self.links.data[first] and self.clauses.size_of(first) > 1:
                    break
                self.take_group(bucket, first, allows_subsumed)
            self.ticks.poll_every(bucket)
        return self.xors.count

    def fill_table(self) -> int:
        buckets = 16
        while buckets < self.clauses.count:
            buckets *= 2
        self.heads.zero(buckets)
        self.links.resize(self.clauses.count)
        for clause in range(self.clauses.count):
            if self.clauses.size_of(clause) <= LONGEST_XOR:
                bucket = self.hash_of(clause) & (buckets - 1)
                self.links.data[clause] = self.heads.data[bucket]
                self.heads.data[bucket] = clause + 1
            self.ticks.add_and_poll(1 + self.clauses.size_of(clause))
        return 0

    def hash_of(self, clause: int) -> int:
        literals = self.clauses.literals.data
        key = 0
        negations = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            word = var(literals[at])
            word = word * 1640531527 & 2147483647
            key += (word ^ word >> 15) * 1597334677 >> 24
            negations ^= sign(literals[at])
        return (key + negations) & 2147483647

    def take_group(self, bucket: int, first: int, allows_subsumed: bool) -> int:
        """Remove the first clause of a chain and all that belong with it, and keep them if they are an XOR."""
        size = self.clauses.size_of(first)
        self.set_places(first, 1)
        parity = bit_parity(self.signs_of(first))
        self.group.size = 0
        clause = first
        self.heads.data[bucket] = 0
        while clause >= 0:
            following = self.links.data[clause] - 1
            signs = self.signs_of(clause) if self.clauses.size_of(clause) == size else -1
            if signs >= 0 and bit_parity(signs) == parity:
                self.group.push(clause)
            else:
                self.links.data[clause] = self.heads.data[bucket]
                self.heads.data[bucket] = clause + 1
            self.ticks.add(size)
            clause = following
        full_length = self.group.size
        if self.is_complete(first, parity, allows_subsumed and size > 2):
            self.keep(first, 1 - parity, full_length)
        self.set_places(first, 0)
        return self.ticks.add_and_poll(1)

    def set_places(self, clause: int, present: int) -> None:
        start = self.clauses.starts.data[clause]
        for i in range(self.clauses.size_of(clause)):
            self.places.data[var(self.clauses.literals.data[start + i])] = present * (i + 1)

    def signs_of(self, clause: int) -> int:
        """The assignment that a clause forbids, with a bit for each place, or -1 if a variable has no place."""
        signs = 0
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            literal = self.clauses.literals.data[at]
            if not self.places.data[var(literal)]:
                return -1
            signs |= sign(literal) << self.places.data[var(literal)] - 1
        return signs

    def is_complete(self, first: int, parity: int, allows_subsumed: bool) -> int:
        self.missing = 1 << max(self.clauses.size_of(first) - 1, 0)
        if self.group.size < (self.missing >> 1 if allows_subsumed else self.missing):
            return 0
        self.is_forbidden.zero(self.missing)
        for i in range(self.group.size):
            self.forbid(self.signs_of(self.group.data[i]))
        if self.missing and allows_subsumed:
            self.add_subsuming(first, parity)
        return self.missing == 0

    def forbid(self, signs: int) -> None:
        self.missing -= not self.is_forbidden.data[signs >> 1]
        self.is_forbidden.data[signs >> 1] = 1

    def add_subsuming(self, first: int, parity: int) -> int:
        self.occurrences.build(self.clauses, self.ticks)
        starts = self.occurrences.starts.data
        size = self.clauses.size_of(first)
        for place in range(self.clauses.starts.data[first], self.clauses.starts.data[first + 1]):
            positive = strip(self.clauses.literals.data[place])
            for at in range(starts[positive], min(starts[positive + 2], starts[positive] + MOST_SCANNED + (1 << size))):
                clause = self.occurrences.clauses.data[at]
                self.ticks.add(2)
                if self.missing and self.clauses.size_of(clause) < size and self.signs_of(clause) >= 0:
                    self.forbid_extensions(clause, size, parity)
        return 0

    def forbid_extensions(self, clause: int, size: int, parity: int) -> int:
        absent = (1 << size) - 1
        for at in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
            absent -= 1 << self.places.data[var(self.clauses.literals.data[at])] - 1
        signs = self.signs_of(clause)
        missing = self.missing
        subset = absent
        while True:
            if bit_parity(signs | subset) == parity:
                self.forbid(signs | subset)
            self.ticks.add(1)
            if not subset:
                return self.group.push(clause) if self.missing < missing else 0
            subset = (subset - 1) & absent

    def keep(self, first: int, parity: int, full_length: int) -> int:
        self.append(self.clauses, first, parity)
        for i in range(full_length):
            self.is_member.data[self.group.data[i]] = 1
        self.members += full_length
        return self.supports.append(self.group)

    def append(self, rows: Clauses, row: int, parity: int) -> int:
        """Add the XOR of the variables of a row."""
        start = self.xors.literals.size
        for at in range(rows.starts.data[row], rows.starts.data[row + 1]):
            place = self.xors.literals.size
            self.xors.literals.push(0)
            positive = strip(rows.literals.data[at])
            while place > start and self.xors.literals.data[place - 1] > positive:
                self.xors.literals.data[place] = self.xors.literals.data[place - 1]
                place -= 1
            self.xors.literals.data[place] = positive
        self.xors.close()
        return self.parities.push(parity)

    def add_residue(self, members: Clauses, row: int, count: int) -> int:
        """Add that the number of true literals in a row is `count`, modulo 2. This adds no `supports`."""
        for at in range(members.starts.data[row], members.starts.data[row + 1]):
            count += sign(members.literals.data[at])
        return self.append(members, row, count & 1)

    def add_stated(self, restriction: Restriction) -> int:
        """Add the stated XORs. The support of each is the entry that has its guards."""
        for row in range(restriction.stated.count):
            if restriction.stated_kinds.data[row] == XOR_ROW:
                self.add_residue(restriction.stated, row, restriction.stated_bounds.data[row])
                self.supports.literals.push(restriction.first_stated + row)
                self.supports.close()
        return 0

    def drop_residues(self) -> None:
        self.xors.truncate(self.supports.count)
        self.parities.size = self.supports.count

    def is_affine(self) -> bool:
        return self.members == self.clauses.count

    def release_table(self) -> None:
        self.heads.release()
        self.links.release()
