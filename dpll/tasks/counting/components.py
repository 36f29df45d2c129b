"""Splits what is left of a component into components that share no variable.

A component is a range of `variables`. Splitting only reorders that range, so memory is linear however deep the search.
Its fingerprint covers its variables and its live clauses, but for the binary ones that those fix (Thurley 2006).

Invariant: `pending` holds, for each component found and not yet taken: its range, whether it is just one clause of
counted variables, the two words of its fingerprint, and the number of its counted variables. Its clauses keep their
`clause_weights` until it is taken.
"""

from __future__ import annotations

from dpll.tasks.counting.live import LiveClauses
from oracles.runtime.arrays import Bytes, Doubles, Ints, Longs
from oracles.runtime.fingerprints import Fingerprint
from oracles.runtime.literals import var
from oracles.runtime.vectors import Vectors

FIELDS = 6
MASK = (1 << 62) - 1


class ComponentAnalyzer:
    def __init__(self, live: LiveClauses, is_projected: Bytes) -> None:
        """The projected variables are the counted ones and those that they define."""
        self.live = live
        self.values = self.live.values
        self.is_projected = is_projected
        self.priorities = Doubles()  # A variable's score is its priority plus an eighth of its frequency.
        self.pair_weight = 1  # What a pair of partners adds.
        self.weights = Ints()  # What a clause of each length adds to a frequency. The last holds for all longer ones.
        self.heaviest = 1  # The largest of those weights.
        self.links = 0  # This is twice the number of the current component's pairs of partners.
        self.clause_weights = Ints()  # What each clause adds, at the length that it had when it was last met.
        self.is_found = Bytes()  # Whether this split has met a variable.
        self.neighbours = Vectors()  # Two rows for each variable: the partners of both its literals, and their clauses.
        self.variables = Ints()
        self.found = Ints()
        self.met = Ints()  # This split has met these clauses, and marks them as dead meanwhile.
        self.fingerprint = Fingerprint()
        self.high = self.low = 0  # The variables' part of it. Their keys are random already, and need no mixing.
        self.pending = Longs()
        self.free = Ints()  # The positive literal of each counted variable that the last split found in no clause.

    def start(self) -> int:
        count = self.live.clauses.variables + 1
        self.is_found.zero(count)
        self.clause_weights.zero(self.live.clauses.count)
        self.found.reserve(count + 1)
        self.fingerprint.cover(count)
        self.met.reserve(self.live.clauses.count)
        self.neighbours.extend_to(2 * count)
        for variable in range(1, count):
            self.variables.push(variable)
            self.join_rows(2 * variable)
            self.join_rows(2 * variable + 1)
        return 0

    def join_rows(self, literal: int) -> int:
        for i in range(self.live.partners.rows[literal].size):
            self.neighbours.push(2 * var(literal), self.live.partners.rows[literal].data[i])
        for i in range(self.live.occurring.rows[literal].size):
            self.neighbours.push(2 * var(literal) + 1, self.live.occurring.rows[literal].data[i])
        return self.live.ticks.add_and_poll(1)

    def order_by(self, depths: Ints, step: float, weights: list[int]) -> int:
        """The first weight is that of partners."""
        self.weights.extend(weights)
        self.pair_weight, self.heaviest = weights[0], max(weights)
        self.priorities.zero(self.is_found.size)
        for variable in range(1, self.priorities.size):
            self.priorities.data[variable] = (
                -4e15 * (1 - self.is_projected.data[variable]) - step * depths.data[variable]
            )
        return 0

    def split(self, start: int, end: int) -> int:
        variables = self.variables.data
        self.free.size = self.found.size = self.met.size = 0
        kept = end  # The variables that are assigned or gone move to the end of the range.
        for i in range(end - 1, start - 1, -1):
            variable = variables[i]
            if not self.live.is_open(variable):
                kept -= 1
                variables[kept] = variable
            elif not self.is_found.data[variable]:
                self.gather(variable, start)
        for i in range(self.found.size):
            variables[start + i] = self.found.data[i]
            self.is_found.data[self.found.data[i]] = 0
        for i in range(self.met.size):
            self.live.is_dead.data[self.met.data[i]] = 0
        return self.live.ticks.add_and_poll(end - start)

    def gather(self, first: int, offset: int) -> int:
        """Find the component of the variable `first` by breadth-first search, and add it to `pending` or to `free`."""
        begin = done = self.found.size
        clauses, self.links = self.met.size, 0
        self.fingerprint.begin()
        self.high = self.low = 0
        self.meet(first)
        while done < self.found.size:
            self.visit(self.found.data[done])
            done += 1
        if done == begin + 1:
            return self.free.push(2 * first) if self.live.is_counted.data[first] else 0
        counted = 0
        for i in range(begin, done):
            counted += self.live.is_counted.data[self.found.data[i]]
        top = self.pending.size
        self.pending.resize(top + FIELDS)
        self.pending.data[top] = offset + begin
        self.pending.data[top + 1] = offset + done
        self.pending.data[top + 2] = counted == done - begin and 2 * (self.met.size - clauses) + self.links == 2
        self.pending.data[top + 3] = self.fingerprint.high + self.high & MASK
        self.pending.data[top + 4] = self.fingerprint.low + self.low & MASK
        self.pending.data[top + 5] = counted
        return 0

    def meet(self, variable: int) -> None:
        self.is_found.data[variable] = 1
        self.found.data[self.found.size] = variable
        self.found.size += 1

    def visit(self, variable: int) -> None:
        values, is_dead = self.values.data, self.live.is_dead.data
        partners, pairs = self.neighbours.rows[2 * variable].data, self.neighbours.rows[2 * variable].size
        occurring, clauses = self.neighbours.rows[2 * variable + 1].data, self.neighbours.rows[2 * variable + 1].size
        self.high = self.high + self.fingerprint.keys.data[2 * variable] & MASK
        self.low = self.low + self.fingerprint.keys.data[2 * variable + 1] & MASK
        is_found, links = self.is_found.data, 0
        for i in range(pairs):
            is_open = values[partners[i]] == 0
            links += is_open
            if is_open > is_found[var(partners[i])]:
                self.meet(var(partners[i]))
        self.links += links
        for i in range(clauses):
            if not is_dead[occurring[i]]:
                is_dead[occurring[i]] = 1
                self.meet_clause(occurring[i])
        self.live.ticks.add(2 + pairs + 2 * clauses)

    def meet_clause(self, clause: int) -> None:
        literals, values = self.live.clauses.literals.data, self.values.data
        start, end = self.live.clauses.starts.data[clause], self.live.clauses.starts.data[clause + 1]
        self.met.data[self.met.size] = clause
        self.met.size += 1
        keys, is_found = self.fingerprint.keys.data, self.is_found.data
        length = key = 0
        for at in range(start, end):
            literal = literals[at]
            is_open = values[literal] == 0
            length += is_open
            key ^= keys[literal] * is_open
            if is_open > is_found[var(literal)]:
                self.meet(var(literal))
        if length < end - start:  # A clause with all its variables here is live anyway.
            self.fingerprint.add(key)
        self.clause_weights.data[clause] = self.weights.data[min(length, self.weights.size - 1)]

    def best_variable(self, start: int, end: int) -> int:
        """Choose the variable to branch on, a projected one if possible. It depends on the component alone.

        Most components are found in the cache, so this waits until one has to be searched.
        """
        best = 0
        highest = -1e300
        for i in range(start, end):
            variable = self.variables.data[i]
            score = self.priorities.data[variable]
            degree = self.neighbours.rows[2 * variable].size + self.neighbours.rows[2 * variable + 1].size
            if score + self.heaviest * degree / 8.0 >= highest:
                score += self.frequency_of(variable) / 8.0
                if score > highest or (score == highest and variable > best):
                    best = variable
                    highest = score
        return best

    def frequency_of(self, variable: int) -> int:
        partners, occurring = self.neighbours.rows[2 * variable].data, self.neighbours.rows[2 * variable + 1].data
        frequency = 0
        for i in range(self.neighbours.rows[2 * variable].size):
            frequency += self.pair_weight * (self.values.data[partners[i]] == 0)
        for i in range(self.neighbours.rows[2 * variable + 1].size):
            frequency += self.clause_weights.data[occurring[i]] * (1 - self.live.is_dead.data[occurring[i]])
        return frequency
