"""Splits what is left of a component into components that share no variable.

A component is a range of `variables`. Splitting only reorders that range, so memory is linear however deep the search.
Its fingerprint covers its variables and its unsatisfied long clauses, which fix its binary ones too (Thurley 2006).

Invariant: `pending` holds, for each component found and not yet taken: its range, the variable to branch on, and the
two words of its fingerprint.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.runtime.arrays import Bytes, Doubles, Ints, Longs, Marks
from oracles.runtime.fingerprints import Fingerprint
from oracles.runtime.literals import var
from oracles.runtime.vectors import Vectors

FIELDS = 5


class ComponentAnalyzer:
    def __init__(self, view: ResidualView, is_projected: Bytes) -> None:
        self.view = view
        self.is_projected = is_projected
        self.partners = Vectors()  # A variable's row lists the variables with which it shares a binary clause.
        self.occurring = Vectors()  # A variable's row lists its longer clauses.
        self.priorities = Doubles()  # A variable's score is its priority plus its frequency in the component.
        self.frequencies = Ints()
        self.variables = Ints()
        self.found = Ints()
        self.seen = Marks()  # It marks what this split has met. The clauses are numbered after the variables.
        self.fingerprint = Fingerprint()
        self.pending = Longs()
        self.free = (
            Ints()
        )  # It has the positive literal of each projected variable that the last split found in no clause.

    def start(self, depths: Ints, step: float) -> int:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        count = self.view.clauses.variables + 1
        self.partners.extend_to(count)
        self.occurring.extend_to(count)
        self.priorities.zero(count)
        self.frequencies.zero(count)
        for variable in range(1, count):
            self.variables.push(variable)
            self.priorities.data[variable] = 1e15 * self.is_projected.data[variable] - step * depths.data[variable]
        for clause in range(self.view.clauses.count):
            for at in range(starts[clause], starts[clause + 1]):
                if starts[clause + 1] - starts[clause] == 2:
                    self.partners.push(var(literals[at]), var(literals[2 * starts[clause] + 1 - at]))
                else:
                    self.occurring.push(var(literals[at]), clause)
            self.view.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return 0

    def split(self, start: int, end: int) -> int:
        variables = self.variables.data
        self.seen.clear(self.frequencies.size + self.view.clauses.starts.size)
        self.free.size = 0
        self.found.size = 0
        kept = end  # The assigned variables move to the end of the range.
        for i in range(end - 1, start - 1, -1):
            variable = variables[i]
            if self.view.values.data[2 * variable]:
                kept -= 1
                variables[kept] = variable
            elif not self.seen.contains(variable):
                self.gather(variable, start)
        for i in range(self.found.size):
            variables[start + i] = self.found.data[i]
        return self.view.ticks.add_and_poll(end - start)

    def gather(self, first: int, offset: int) -> int:
        """Find the component of the variable `first` by breadth-first search, and add it to `pending` or to `free`."""
        begin = self.found.size
        done = begin
        self.fingerprint.begin()
        self.meet(first)
        while done < self.found.size:
            self.visit(self.found.data[done])
            done += 1
        if done == begin + 1:
            return self.free.push(2 * first) if self.is_projected.data[first] else 0
        top = self.pending.size
        self.pending.resize(top + FIELDS)
        self.pending.data[top] = offset + begin
        self.pending.data[top + 1] = offset + done
        self.pending.data[top + 2] = self.best_from(begin)
        self.pending.data[top + 3] = self.fingerprint.high
        self.pending.data[top + 4] = self.fingerprint.low
        return 0

    def meet(self, variable: int) -> int:
        frequencies = self.frequencies.data
        if self.seen.add(variable):
            frequencies[variable] = 0
            self.found.push(variable)
        frequencies[variable] += 1
        return 0

    def visit(self, variable: int) -> int:
        values = self.view.values.data
        partners = self.partners.rows[variable].data
        occurring = self.occurring.rows[variable].data
        self.fingerprint.add(variable)
        for i in range(self.partners.rows[variable].size):
            if not values[2 * partners[i]]:
                self.meet(partners[i])
        for i in range(self.occurring.rows[variable].size):
            place = self.frequencies.size + occurring[i]
            if self.seen.add(place) and not self.view.is_satisfied(occurring[i]):
                self.fingerprint.add(place)
                self.meet_clause(occurring[i])
        cost = 2 + self.partners.rows[variable].size + 2 * self.occurring.rows[variable].size
        return self.view.ticks.add_and_poll(cost)

    def meet_clause(self, clause: int) -> int:
        literals = self.view.clauses.literals.data
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            if not self.view.values.data[literals[at]]:
                self.meet(var(literals[at]))
        return 0

    def best_from(self, begin: int) -> int:
        """Choose the variable to branch on, a projected one if possible. 0 means one clause of projected variables."""
        best = 0
        highest = -1e300
        is_one_clause = True
        for i in range(begin, self.found.size):
            variable = self.found.data[i]
            frequency = self.frequencies.data[variable] - (i == begin)
            score = self.priorities.data[variable] + frequency
            is_one_clause = is_one_clause and frequency == 1 and self.is_projected.data[variable] != 0
            if score > highest:
                best = variable
                highest = score
        return 0 if is_one_clause else best
