"""Finds at-most-k constraints that are encoded by unary counters: totalizers, and sequential counters.

A *node* counts some input literals: its output r is a literal that becomes true when r of them are. A leaf's only
output is its input. Two nodes a and b merge if clauses (¬a_i ¬b_j c_(i+j)) give outputs for the sum. A sequential
counter is a tree in which each merge adds one leaf. An output may be missing, where the encoding has no use for it.
Invariant: if r inputs of a node are true, so is its output r by unit propagation. A missing output is TRUE, and those
past the end of the row are FALSE, which is what bounds the number of true inputs.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.protocol.proof import FALSE, TRUE
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.heap import Heap
from oracles.runtime.literals import neg
from oracles.runtime.vectors import Vectors

NO_NODE = -1
MOST_PARTNERS = 16  # tried for one merge
MOST_CLAIMS = 30  # on one literal, which ends the walk round a cycle of clauses


class Counters:
    def __init__(self, restriction: Restriction, graph: BinaryGraph, found: Cardinalities) -> None:
        self.restriction = restriction
        self.graph = graph
        self.found = found
        self.clauses = self.restriction.clauses
        self.occurrences = self.restriction.occurrences
        self.ticks = self.restriction.ticks
        self.outputs = Vectors()
        self.guards = Vectors()
        self.children = Ints()  # two for each node, the larger first; one that only passes a count on has no second
        self.sizes = Ints()  # how many inputs each has
        self.is_merged = Ints()
        self.owners = Ints()  # for each literal: the inner node that has it as an output, plus 1
        self.is_inner = Bytes()  # whether it looks like the first output of an inner node
        self.first_merges = Ints()  # pairs of inputs
        self.waiting = Heap()  # nodes plus 1, the smallest on top, so that siblings meet
        self.blocked = Ints()  # nodes whose true partner may not be built yet
        self.has_unbuilt = False
        self.deadline = 0
        self.latest = 0
        self.is_forced = False
        self.new_size = 0  # of the merge that is being tried
        self.claims = Bytes()  # for each literal: how many nodes have had it as an output
        self.is_paired = Bytes()
        self.first_outputs = Ints()
        self.marks = Marks()
        self.common = Ints()  # the candidates for one output
        self.row = Ints()  # the outputs of the merge that is being tried
        self.row_guards = Ints()
        self.partners = Ints()

    def find(self, deadline: int, latest: int) -> int:
        """Returns 0 if the deadline came first. Work that finds a counter moves it, but not past `latest`."""
        self.children.size = self.sizes.size = self.is_merged.size = 0
        self.first_merges.size = self.first_outputs.size = 0
        while self.waiting.size:
            self.waiting.pop()
        self.blocked.size = 0
        self.deadline = deadline
        self.latest = latest
        self.is_inner.zero(2 * self.clauses.variables + 2)
        for clause in range(self.clauses.count):
            if self.clauses.size_of(clause) == 3:
                if self.note_first_merges(self.clauses.starts.data[clause]):
                    self.deadline += 100  # for the first merges
                if self.ticks.total > self.deadline:
                    return 0
        self.owners.zero(self.is_inner.size if self.first_merges.size else 0)
        self.claims.zero(self.owners.size)
        self.is_paired.zero(self.owners.size)
        for i in range(self.first_merges.size):
            self.is_paired.data[self.first_merges.data[i]] = 1
        for i in range(self.first_outputs.size):
            self.mark_inner(self.first_outputs.data[i])
        for i in range(0, self.first_merges.size, 2):
            one = self.first_merges.data[i]
            other = self.first_merges.data[i + 1]
            if not self.is_inner.data[one] and not self.is_inner.data[other]:
                before = self.ticks.total
                if self.merge_if_counting(self.new_leaf(one), self.new_leaf(other)):
                    self.deadline += min(self.ticks.total - before, 2000)
        self.extend_waiting()
        while self.blocked.size and self.ticks.total < self.deadline:
            before = self.ticks.total
            node = self.blocked.pop()
            self.extend(node, True)
            self.reward(node, before)
            self.extend_waiting()
        for node in range(self.sizes.size):
            if not self.is_merged.data[node] and 1 < self.outputs.rows[node].size < self.sizes.data[node]:
                self.add_constraint(node)
        return self.waiting.size + self.blocked.size == 0

    def reward(self, node: int, before: int) -> None:
        """Work on a node that looks like part of a counter is free, up to what a true counter would need."""
        length = self.length_of(node)
        if length > 1 and self.output(node, length - 1) != TRUE:
            self.deadline += min(
                3 * (self.ticks.total - before), 300 * length * (length * length + self.sizes.data[node])
            )
        self.deadline = min(self.deadline, self.latest)

    def extend_waiting(self) -> int:
        while self.waiting.size and self.ticks.total < self.deadline:
            before = self.ticks.total
            node = self.waiting.top() - 1
            self.waiting.pop()
            self.extend(node, False)
            self.reward(node, before)
        return 0

    def note_first_merges(self, start: int) -> int:
        """Look for (¬a ¬b c2) where a and b both imply some c1."""
        literals = self.clauses.literals.data
        known = self.first_merges.size
        for i in range(3):
            one = neg(literals[start + i])
            other = neg(literals[start + (i + 1) % 3])
            if self.graph.degree(one) and self.graph.degree(other):
                self.list_shared_successors(one, other)
                if self.common.size:
                    self.first_merges.push(one)
                    self.first_merges.push(other)
                self.first_outputs.append_all(self.common)
        return self.first_merges.size > known

    def list_shared_successors(self, one: int, other: int) -> int:
        self.common.size = 0
        self.marks.clear(self.is_inner.size)
        targets = self.graph.targets.data
        for edge in range(self.graph.starts.data[one], self.graph.starts.data[one + 1]):
            self.marks.add(targets[edge])
        for edge in range(self.graph.starts.data[other], self.graph.starts.data[other + 1]):
            if self.marks.contains(targets[edge]):
                self.common.push(targets[edge])
        return self.ticks.add_and_poll(1 + (self.graph.degree(one) + self.graph.degree(other) >> 2))

    def mark_inner(self, literal: int) -> int:
        """And what it is passed on to, where a sibling's inputs are all false."""
        self.partners.size = 0
        self.partners.push(literal)
        while self.partners.size:
            output = self.partners.pop()
            if not self.is_inner.data[output]:
                self.is_inner.data[output] = 1
                for edge in range(self.graph.starts.data[output], self.graph.starts.data[output + 1]):
                    false = neg(self.graph.targets.data[edge])
                    if (
                        self.graph.degree(false) <= 3
                        and self.graph.degree(output) <= 2
                        and not self.is_paired.data[false]
                    ):
                        self.partners.push(neg(false))
        return 0

    def new_node(self, larger: int, smaller: int, size: int) -> int:
        node = self.sizes.size
        self.outputs.extend_to(node + 1)
        self.guards.extend_to(node + 1)
        self.outputs.rows[node].size = self.guards.rows[node].size = 0
        self.children.push(larger)
        self.children.push(smaller)
        self.sizes.push(size)
        self.is_merged.push(0)
        return node

    def new_leaf(self, literal: int) -> int:
        node = self.new_node(NO_NODE, NO_NODE, 1)
        self.outputs.push(node, literal)
        return node

    def size_of(self, node: int) -> int:
        return 0 if node == NO_NODE else self.sizes.data[node]

    def length_of(self, node: int) -> int:
        return 0 if node == NO_NODE else self.outputs.rows[node].size

    def output(self, node: int, count: int) -> int:
        return (
            TRUE if count == 0 else FALSE if count > self.length_of(node) else self.outputs.rows[node].data[count - 1]
        )

    def consequence(self, clause: int, one: int, other: int) -> int:
        """The literal that a clause implies from these two; FALSE if it contradicts them; TRUE if it says nothing."""
        start = self.clauses.starts.data[clause]
        size = self.clauses.starts.data[clause + 1] - start
        if size > 3:
            return TRUE
        rest = FALSE
        for at in range(start, start + size):
            literal = self.clauses.literals.data[at]
            if literal != neg(one) and literal != neg(other):
                if rest != FALSE:
                    return TRUE
                rest = literal
        # A clause without one of the two is the business of a smaller sum.
        return rest if size - (rest != FALSE) == (one != TRUE) + (other != TRUE) else TRUE

    def scan_consequences(self, one: int, other: int, wanted: int) -> int:
        """Mark them, and note the guards of the clause for `wanted`. Returns 1 if the two contradict each other."""
        self.marks.clear(self.is_inner.size)
        if one == neg(other):
            return 1
        rarer = neg(other) if one == TRUE else neg(one)
        if other != TRUE and self.restriction.occurrence_count(neg(other)) < self.restriction.occurrence_count(rarer):
            rarer = neg(other)
        self.ticks.add_and_poll(2 + 2 * self.restriction.occurrence_count(rarer))
        for at in range(self.occurrences.starts.data[rarer], self.occurrences.starts.data[rarer + 1]):
            clause = self.occurrences.clauses.data[at]
            implied = self.consequence(clause, one, other)
            if wanted != TRUE and implied in (wanted, FALSE):
                self.restriction.add_guards(clause, self.row_guards)
            if implied == FALSE:
                return 1
            if implied != TRUE and not self.marks.contains(implied):
                self.marks.add(implied)
                self.common.push(implied)
        return 0

    def list_consequences(self, one: int, other: int) -> int:
        self.common.size = 0
        return self.scan_consequences(one, other, TRUE)

    def keep_consequences(self, one: int, other: int) -> int:
        known = self.common.size
        is_contradictory = self.scan_consequences(one, other, TRUE) != 0
        self.common.size = 0
        for i in range(known):
            if is_contradictory or self.marks.contains(self.common.data[i]):
                self.common.push(self.common.data[i])
        return 0

    def output_of_sum(self, one: int, other: int, count: int) -> int:
        is_possible = False
        for i in range(max(count - self.length_of(other), 0), min(count, self.length_of(one)) + 1):
            a = self.output(one, i)
            b = self.output(other, count - i)
            if a == TRUE and b == TRUE:
                return TRUE
            if is_possible:
                self.keep_consequences(a, b)
            else:
                is_possible = not self.list_consequences(a, b)
            if is_possible and not self.common.size:
                return TRUE
        return self.choose_output() if is_possible else FALSE

    def choose_output(self) -> int:
        """Two counters may begin with the same inputs. Then take the literal that goes on with the previous output."""
        previous = self.row.data[self.row.size - 1] if self.row.size else TRUE
        chosen = TRUE
        for i in range(self.common.size):
            literal = self.common.data[i]
            if self.is_available(literal) and (chosen == TRUE or self.shares_neighbour(literal, previous)):
                chosen = literal
        return chosen

    def is_available(self, literal: int) -> bool:
        """The higher outputs of siblings look like the inputs of a smaller counter. The larger node wins a literal."""
        return self.size_of(self.owners.data[literal] - 1) < self.new_size and self.claims.data[literal] < MOST_CLAIMS

    def claim(self, literal: int, node: int) -> None:
        if self.owners.data[literal]:
            self.is_merged.data[self.owners.data[literal] - 1] = 1  # it goes no further
        self.owners.data[literal] = node + 1
        self.claims.data[literal] = self.claims.data[literal] + 1

    def shares_neighbour(self, one: int, other: int) -> int:
        self.marks.clear(self.is_inner.size)
        for side in range(2 if other != TRUE else 0):
            false = neg(one if side else other)
            for at in range(self.occurrences.starts.data[false], self.occurrences.starts.data[false + 1]):
                clause = self.occurrences.clauses.data[at]
                for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    literal = self.clauses.literals.data[place]
                    if side and self.marks.contains(literal):
                        return 1
                    if not side:
                        self.marks.add(literal)
                self.ticks.add(self.clauses.size_of(clause))
        return 0

    def try_merge(self, one: int, other: int) -> int:
        """Fill `row`, and rate it: 0 if it neither counts on nor overflows, and more for each output that it has."""
        self.row.size = 0
        self.new_size = self.size_of(one) + self.size_of(other)
        rating = 1
        for count in range(1, self.length_of(one) + self.length_of(other) + 1):
            output = self.output_of_sum(one, other, count)
            if output == FALSE:
                return rating
            self.row.push(output)
            rating += output != TRUE
        self.ticks.add(self.row.size)
        return rating if self.row.data[self.row.size - 1] != TRUE else 0

    def merge_if_counting(self, one: int, other: int) -> int:
        if not self.try_merge(one, other):
            return 0
        self.row_guards.size = 0
        for i in range(self.length_of(one) + 1 if self.restriction.has_guards() else 0):
            for j in range(0 if i else 1, min(self.length_of(other), self.row.size + 1 - i) + 1):
                wanted = self.row.data[i + j - 1] if i + j <= self.row.size else FALSE
                if wanted != TRUE:
                    self.scan_consequences(self.output(one, i), self.output(other, j), wanted)
        is_larger = self.size_of(one) >= self.size_of(other)
        node = self.new_node(
            one if is_larger else other, other if is_larger else one, self.size_of(one) + self.size_of(other)
        )
        for i in range(self.row.size):
            self.outputs.push(node, self.row.data[i])
            if self.row.data[i] != TRUE:
                self.claim(self.row.data[i], node)
        for i in range(self.row_guards.size):
            self.guards.push(node, self.row_guards.data[i])
        self.is_merged.data[one] = 1
        if other != NO_NODE:
            self.is_merged.data[other] = 1
        self.waiting.grow(node + 1)
        self.waiting.rescore(node + 1, -self.sizes.data[node])
        self.waiting.insert(node + 1)
        return 1

    def extend(self, node: int, is_forced: bool) -> int:
        """Merge a node with its best partner. While a better one may come, a merge must have all its outputs."""
        self.is_forced = is_forced
        if self.is_merged.data[node] or not self.list_partners(node):
            return 0
        best = NO_NODE
        highest = self.try_merge(node, NO_NODE)
        highest = highest if highest > 2 else min(highest, 1)  # a single output may be the negation of a last input
        for i in range(self.partners.size):
            partner = self.partners.data[i]
            rating = self.try_merge(node, partner)
            if rating > highest or (rating == highest and rating and self.size_of(partner) > self.size_of(best)):
                best = partner
                highest = rating
        if not is_forced and ((self.has_unbuilt and best == NO_NODE) or self.try_merge(node, best) <= self.row.size):
            return self.blocked.push(node)
        return self.merge_if_counting(node, best)

    def list_partners(self, node: int) -> int:
        """Those in the clauses of the node's lowest and highest output. Returns 0 if it has no output."""
        self.has_unbuilt = False
        lowest = 1
        while self.output(node, lowest) == TRUE:
            lowest += 1
        self.partners.size = 0
        if lowest > self.length_of(node):
            return 0
        if 1 < lowest == self.length_of(node):  # the counter ends here; its last input implies this negation
            self.partners.push(self.new_leaf(neg(self.output(node, lowest))))
            return 1
        for side in range(2):
            false = neg(self.output(node, self.length_of(node) if side else lowest))
            for at in range(self.occurrences.starts.data[false], self.occurrences.starts.data[false + 1]):
                clause = self.occurrences.clauses.data[at]
                for place in range(self.clauses.starts.data[clause], self.clauses.starts.data[clause + 1]):
                    literal = neg(self.clauses.literals.data[place])
                    if self.clauses.size_of(clause) <= 3 and literal != neg(false):
                        self.add_partner(node, literal, self.clauses.size_of(clause) == 3)
                self.ticks.add_and_poll(3)
        return 1

    def add_partner(self, node: int, literal: int, is_in_sum: bool) -> int:
        partner = self.owners.data[literal] - 1
        if partner == NO_NODE and self.is_inner.data[literal]:
            self.has_unbuilt |= is_in_sum
            if not self.is_forced:
                return 0
        if partner == NO_NODE:
            is_doubtful = is_in_sum and self.is_inner.data[neg(literal)] != 0
            if self.partners.size < MOST_PARTNERS and (self.is_forced or not is_doubtful):
                self.partners.push(self.new_leaf(literal))
            return 1
        for i in range(self.partners.size):
            if self.partners.data[i] == partner:
                return 1
        if partner != node and not self.is_merged.data[partner]:
            self.partners.push(partner)
        return 1

    def add_constraint(self, root: int) -> int:
        """Its members are the inputs from left to right."""
        self.row.size = self.partners.size = 0
        self.partners.push(root)
        while self.partners.size:
            node = self.partners.pop()
            for i in range(self.guards.rows[node].size):
                self.found.pending_guards.push(self.guards.rows[node].data[i])
            if self.children.data[2 * node] == NO_NODE:
                self.row.push(self.output(node, 1))
            else:
                for count in range(1, self.length_of(node) + 1):
                    self.found.note_role(self.output(node, count), self.sizes.data[root])
            for side in range(1, -1, -1):
                if self.children.data[2 * node + side] != NO_NODE:
                    self.partners.push(self.children.data[2 * node + side])
        for i in range(self.row.size):
            self.found.note_role(self.row.data[i], -self.row.size - 1)
        self.ticks.add_and_poll(self.row.size)
        return self.found.add(self.row, self.length_of(root), root)
