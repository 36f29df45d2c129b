"""Chooses the next decision: from the VMTF queue in focused mode, and by VSIDS activity in stable mode.

Both prefer the variables of recent conflicts. All backtracking of the search goes through here, so that the phases are
saved and the unassigned variables return to the order.
Invariant: the order of the current mode holds every active variable that is unassigned.
"""

from __future__ import annotations

from dpll.core.clause_db import ClauseDb
from dpll.core.tuning import Tuning
from dpll.search.cdcl.phases import Phases
from dpll.search.cdcl.vmtf import VmtfQueue
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.heap import Heap
from oracles.runtime.literals import var
from oracles.runtime.radix_sort import RadixSort
from oracles.runtime.random import Random


class Decisions:
    def __init__(self, db: ClauseDb, tuning: Tuning, seed: int) -> None:
        self.tuning = tuning
        self.db = db
        self.propagator = db.propagator
        self.stable = True
        self.warming_up = False  # A call starts with the queue in either mode, so an easy one never uses the heap.
        self.queue = VmtfQueue(db)
        self.activity = Heap()
        self.increment = 1.0
        self.decay = self.tuning.first_decay
        self.phases = Phases()
        self.seed = seed
        self.random = Random(seed)
        self.keys = Ints()
        self.is_deferred = Bytes()  # Such a variable is never bumped, so it is decided last.
        self.defers = False  # Whether any variable is deferred.
        self.sorter = RadixSort()
        self.mode_switches = 0
        self.restarted_levels = 0  # How many decision levels the restarts have undone.

    def grow(self, variables: int) -> int:
        self.queue.grow(variables)
        self.activity.grow(variables)
        self.is_deferred.resize(variables + 1)
        return self.phases.grow(variables)

    def enqueue_new_variables(self) -> int:
        """Put the newly active variables first: the lowest number ahead, or shuffled if there is a seed."""
        self.order_activated()
        for i in range(self.db.activated.size):
            variable = self.db.activated.data[i]
            self.queue.to_front(variable)
            self.activity.rescore(variable, self.increment * (1.0 - 1.0 / (i + 1)))
            self.db.ticks.poll_every(i)
        for i in range(self.db.activated.size - 1, -1, -1):
            self.activity.insert(self.db.activated.data[i])
            self.db.ticks.poll_every(i)
        self.db.activated.size = 0
        self.queue.rewind()
        return 0

    def order_activated(self) -> int:
        activated = self.db.activated.data
        if self.seed:
            for i in range(self.db.activated.size):
                place = self.random.below(i + 1)
                activated[i], activated[place] = activated[place], activated[i]
                self.db.ticks.poll_every(i)
        elif 8 * self.db.activated.size > self.propagator.variables:  # A sort of millions could not be interrupted.
            self.keys.zero(self.propagator.variables + 1)
            for i in range(self.db.activated.size):
                self.keys.data[activated[i]] = 1
            self.db.activated.size = 0
            for variable in range(self.propagator.variables, 0, -1):
                if self.keys.data[variable]:
                    self.db.activated.push(variable)
        else:
            self.keys.size = 0
            for i in range(self.db.activated.size):
                self.keys.push(2147483647 - activated[i])
            self.sorter.sort(self.db.activated, self.keys)
        return 0

    def defer(self, is_deferred: Bytes) -> int:
        """Make exactly the marked variables deferred, and move them behind all others in both orders."""
        has_new = False
        self.defers = False
        for variable in range(1, is_deferred.size):
            if is_deferred.data[variable] != self.is_deferred.data[variable]:
                self.is_deferred.data[variable] = is_deferred.data[variable]
                self.activity.rescore(variable, -self.increment * is_deferred.data[variable])
                has_new = has_new or is_deferred.data[variable] != 0
            self.defers |= is_deferred.data[variable] != 0
        if has_new:
            self.keys.size = 0
            self.queue.list_all(self.keys)
            for i in range(self.keys.size):
                if not is_deferred.data[self.keys.data[i]]:
                    self.queue.to_front(self.keys.data[i])
            self.queue.rewind()
        return 0

    def drop_deferred(self, variables: Ints) -> None:
        kept = 0
        for i in range(variables.size):
            variables.data[kept] = variables.data[i]
            kept += not self.is_deferred.data[variables.data[i]]
        variables.size = kept

    def enter_mode(self, stable: bool) -> None:
        self.mode_switches += stable != self.stable
        self.stable = stable
        self.queue.rewind()
        if stable:
            for variable in range(1, self.propagator.variables + 1):
                if self.db.is_free(variable):
                    self.activity.insert(variable)

    def begin_warm_up(self) -> None:
        self.warming_up = True
        self.queue.rewind()

    def end_warm_up(self, assumed: int) -> None:
        self.backtrack(assumed)
        self.warming_up = False

    def uses_queue(self) -> bool:
        return self.warming_up or not self.stable

    def best_variable(self) -> int:
        if self.uses_queue():
            return self.queue.best()
        while self.activity.size and not self.db.is_free(self.activity.top()):
            self.activity.pop()
        return self.activity.top()

    def choose(self) -> int:
        """The literal to decide, or 0 if every active variable has a value."""
        variable = self.best_variable()
        return self.phases.literal(variable, not self.uses_queue()) if variable else 0

    def bump(self, variables: Ints) -> int:
        """Move the variables of a conflict forward in the current order. This may change the array."""
        if self.defers:
            self.drop_deferred(variables)
        if self.uses_queue():
            return self.queue.bump(variables)
        scores = self.activity.scores.data
        for i in range(variables.size):
            self.activity.rescore(variables.data[i], scores[variables.data[i]] + self.increment)
        self.increment /= self.decay
        self.decay = min(self.decay + self.tuning.decay_step, self.tuning.last_decay)
        if self.increment > 1e150:
            self.increment *= 1e-150
            for variable in range(self.activity.scores.size):
                scores[variable] *= 1e-150
        return 0

    def backtrack(self, level: int) -> None:
        if level < self.propagator.control.size:
            start = self.propagator.control.data[level]
            self.phases.record(self.phases.saved, self.propagator.trail, start, self.propagator.trail.size)
            if self.stable:
                self.activity.insert_assigned(self.propagator.trail, start)
            if self.uses_queue():
                self.queue.release(self.propagator.trail, start)
            self.propagator.backtrack(level)

    def restart(self, level: int) -> None:
        """Backtrack to `level`, but reuse the decisions that would come again (van der Tak and others 2011)."""
        next_score = self.priority(self.best_variable())
        while level < self.propagator.control.size:
            if self.priority(var(self.propagator.decision_at(level))) < next_score:
                break
            level += 1
        self.restarted_levels += max(self.propagator.control.size - level, 0)
        self.backtrack(level)

    def priority(self, variable: int) -> float:
        if self.uses_queue():
            return self.queue.stamps.data[variable]
        return self.activity.scores.data[variable]
