"""A list of clauses in two flat arrays, in the internal literals of oracles.runtime.literals.

Truth values are indexed by literal: 1 is true, -1 false and 0 unassigned.
Invariant: clause c is `literals[starts[c] : starts[c + 1]]`, and no variable in it exceeds `variables`.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg


class Clauses:
    def __init__(self, variables: int) -> None:
        self.literals = Ints()
        self.starts = Ints()
        self.variables = variables
        self.version = 0  # It changes when the clauses are replaced, but not when more are added.
        self.clear()

    def clear(self) -> int:
        self.version += 1
        self.starts.zero(1)
        self.literals.size = 0
        self.count = 0
        self.longest = 0
        self.shortest = 2147483647
        return 0

    def release(self) -> int:
        """Become empty, and give the memory back."""
        self.literals.release()
        self.starts.release()
        return self.clear()

    def close(self) -> int:
        """End the clause whose literals were just pushed."""
        length = self.literals.size - self.starts.data[self.count]
        self.starts.push(self.literals.size)
        self.count += 1
        self.longest = max(self.longest, length)
        self.shortest = min(self.shortest, length)
        return 0

    def size_of(self, clause: int) -> int:
        return self.starts.data[clause + 1] - self.starts.data[clause]

    def append(self, literals: Ints) -> int:
        self.literals.append_all(literals)
        return self.close()

    def truncate(self, count: int) -> None:
        """Keep only the first clauses. `longest` and `shortest` are then bounds, and may not be reached."""
        self.count = count
        self.starts.size = count + 1
        self.literals.size = self.starts.data[count]

    def restore(self, count: int, shortest: int, longest: int) -> None:
        """Go back to an earlier count, and to the lengths that held then."""
        self.truncate(count)
        self.shortest = shortest
        self.longest = longest

    def copy(self) -> Clauses:
        twin = Clauses(self.variables)
        twin.literals.append_all(self.literals)
        twin.starts.size = 0
        twin.starts.append_all(self.starts)
        twin.restore(self.count, self.shortest, self.longest)
        return twin

    def joined(self, other: Clauses) -> Clauses:
        """Return a copy with the other's clauses after its own."""
        both = self.copy()
        both.append_from(other, 0)
        return both

    def append_from(self, source: Clauses, start: int) -> int:
        """Append the clauses from `start` on. Memory is reserved first, so either all are appended or none."""
        self.literals.reserve(self.literals.size + source.literals.size - source.starts.data[start])
        self.starts.reserve(self.starts.size + source.count - start)
        for clause in range(start, source.count):
            for at in range(source.starts.data[clause], source.starts.data[clause + 1]):
                self.literals.push(source.literals.data[at])
            self.close()
        return 0

    def literals_in(self, start: int, end: int) -> int:
        return self.starts.data[end] - self.starts.data[start]

    def without(self, gaps: list[range]) -> Clauses:
        """Return a copy that lacks these clauses. The ranges must ascend."""
        kept = Clauses(self.variables)
        start = 0
        for gap in [*gaps, range(self.count, self.count)]:
            end = gap.start
            for clause in range(start, end):
                for at in range(self.starts.data[clause], self.starts.data[clause + 1]):
                    kept.literals.push(self.literals.data[at])
                kept.close()
            start = gap.stop
        return kept

    def set_variables(self, variables: int) -> None:
        self.variables = variables

    def append_set(self, literals: Ints, start: int, end: int, seen: Bytes) -> int:
        """Add a clause without repeated literals, or the constant true for a tautology. `seen` must be all 0."""
        first = self.literals.size
        tautology = 0
        for at in range(start, end):
            literal = literals.data[at]
            tautology |= seen.data[neg(literal)]
            if not seen.data[literal]:
                seen.data[literal] = 1
                self.literals.push(literal)
        for at in range(start, end):
            seen.data[literals.data[at]] = 0
        if tautology:
            self.literals.size = first
            self.literals.push(0)
        return self.close()

    def measure(self) -> int:
        """Set the count and the lengths, for a caller that has written `starts` itself."""
        starts = self.starts.data
        longest = 0
        shortest = 2147483647
        self.count = self.starts.size - 1
        for clause in range(self.count):
            longest = max(longest, starts[clause + 1] - starts[clause])
            shortest = min(shortest, starts[clause + 1] - starts[clause])
        self.longest = longest
        self.shortest = shortest
        return 0

    def load_pairs(self, other: Clauses) -> None:
        """Append the first and last literal of each clause as a pair, leaving out empty clauses and tautologies."""
        starts = other.starts.data
        for clause in range(other.count):
            if starts[clause] < starts[clause + 1] and other.literals.data[starts[clause]]:
                self.literals.push(other.literals.data[starts[clause]])
                self.literals.push(other.literals.data[starts[clause + 1] - 1])
                self.close()

    def clause(self, index: int) -> list[int]:
        if not 0 <= index < self.count:
            raise IndexError(f"there is no clause {index}")
        starts = self.starts.data
        return [self.literals.data[at] for at in range(starts[index], starts[index + 1])]
