"""Kolen's algorithms for 2-SAT, on-line (his figure 2) and off-line (figure 3), each with or without assignments.

They look for a strong component that holds a literal and its negation. This version makes two corrections to the paper:
Search expands w if it is *not* pure, and a false successor makes ¬v true, as figure 3 has it.
Invariant: every literal on `open` implies the literal that is being expanded.
"""

from __future__ import annotations

from oracles.classes.two_sat.binsat import BinSatDecider
from oracles.classes.two_sat.online.graph import DynamicImplicationGraph
from oracles.cnf.implications import ImplicationGraph
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks


class KolenSearch:
    def __init__(self, assigns: bool, ticks: Ticks) -> None:
        self.assigns = assigns
        self.ticks = ticks
        self.edges = DynamicImplicationGraph()
        self.values = Bytes()
        self.marks = Ints()
        self.mark = 1
        self.places = Ints()  # A literal's place on `open`, or 0, serves as the paper's Dfnum.
        self.open = Ints()
        self.path = Ints()  # It holds triples of a literal, its Lowlink and its next edge.
        self.queue = Ints()
        self.has_failed = False

    def grow(self, literals: int) -> int:
        self.edges.heads.resize(literals)
        self.values.resize(literals)
        self.marks.resize(literals)
        self.places.resize(literals)
        return self.open.zero(1)

    def is_pure(self, literal: int) -> bool:
        return self.edges.heads.data[literal] == 0

    def insert_clause(self, a: int, b: int) -> int:
        values = self.values.data
        self.ticks.add_and_poll(1)
        if values[a] > 0 or values[b] > 0 or a == neg(b):
            return 0
        if values[a] < 0 or (a == b and self.assigns):
            return self.assign_true(b)
        if values[b] < 0:
            return self.assign_true(a)
        self.edges.add(a, b)
        if not self.is_pure(a) and not self.is_pure(b):
            self.mark += 1
            self.search(neg(a))
        return 0

    def assign_true(self, literal: int) -> int:
        values = self.values.data
        self.queue.size = 0
        self.queue.push(literal)
        while self.queue.size and not self.has_failed:
            v = self.queue.pop()
            self.has_failed = values[v] < 0
            edge = 0 if values[v] else self.edges.heads.data[v]
            values[v] = 1
            values[neg(v)] = -1
            while edge:
                self.queue.push(self.edges.targets.data[edge])
                edge = self.edges.links.data[edge]
            self.ticks.add_and_poll(1)
        return 0

    def search(self, root: int) -> int:
        self.enter(root)
        while self.path.size and not self.has_failed:
            top = self.path.size - 3
            edge = self.path.data[top + 2]
            self.ticks.add_and_poll(1)
            if not edge:
                self.leave(top)
                continue
            self.path.data[top + 2] = self.edges.links.data[edge]
            w = self.edges.targets.data[edge]
            if self.values.data[w] <= 0 and not self.is_pure(w):
                self.follow(top, w)
        return 0

    def enter(self, v: int) -> int:
        self.marks.data[v] = self.mark
        self.places.data[v] = self.open.size
        self.path.push(v)
        self.path.push(self.open.size)
        self.path.push(self.edges.heads.data[v])
        return self.open.push(v)

    def follow(self, top: int, w: int) -> int:
        if self.values.data[w] < 0:
            self.assign_true(neg(self.path.data[top]))
            self.pop_to(1)
            self.path.size = 0
        elif self.assigns and self.places.data[neg(w)]:
            self.assign_true(w)
        elif self.marks.data[w] != self.mark:
            self.enter(w)
        elif self.places.data[w]:
            self.path.data[top + 1] = min(self.path.data[top + 1], self.places.data[w])
        return 0

    def leave(self, top: int) -> None:
        v = self.path.data[top]
        lowlink = self.path.data[top + 1]
        self.path.size = top
        if lowlink == self.places.data[v]:
            self.has_failed = self.places.data[neg(v)] > lowlink
            self.pop_to(lowlink)
        else:
            self.path.data[top - 2] = min(self.path.data[top - 2], lowlink)

    def pop_to(self, size: int) -> None:
        while self.open.size > size:
            self.places.data[self.open.pop()] = 0


class Kolen(Decider):
    """Kolen's algorithms give no model. So unless `wants_model` is false, BinSat finds one afterwards."""

    def __init__(self, view: ResidualView, is_online: bool, assigns: bool) -> None:
        Decider.__init__(self, view)
        self.is_online = is_online
        self.wants_model = True
        self.graph = ImplicationGraph()
        self.search = KolenSearch(assigns, view.ticks)
        self.binsat = BinSatDecider(view)

    def decide(self) -> int:
        self.search.grow(self.view.values.size)
        if self.is_online:
            self.insert_all()
        else:
            self.search_all()
        if self.search.has_failed:
            return outcomes.UNSATISFIABLE
        if self.wants_model:
            self.binsat.decide()
            self.model.append_all(self.binsat.model)
        return outcomes.SATISFIABLE

    def insert_all(self) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        for clause in range(self.view.clauses.count):
            self.search.insert_clause(literals[starts[clause]], literals[starts[clause + 1] - 1])
            if self.search.has_failed:
                break
        return 0

    def search_all(self) -> int:
        marks = self.search.marks.data
        self.graph.build(self.view)
        self.search.edges.chain(self.graph)
        for v in range(2, self.view.values.size, 2):
            if not (self.search.values.data[v] or self.search.is_pure(v) or marks[v] or marks[v + 1]):
                self.search.search(v)
            if self.search.has_failed:
                break
        return 0
