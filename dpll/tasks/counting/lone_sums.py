"""Counts a stated sum by dynamic programming, if the rest of the formula leaves its variables alone.

Such a sum is *lone*: after unit propagation its open variables are all counted, and occur in no open clause but those
of its own encoding. A state is a place among its terms and the *room* that the earlier ones have left below the bound.
The values are those of the counter's semiring, so a recording of them is a decision diagram. A *link* is a variable
that keeps a sum from being lone: its condition, or a term that also occurs elsewhere.

Invariant: the value of the whole formula is the product of the lone sums' values and the value of the other clauses.
"""

from __future__ import annotations

from itertools import accumulate

from dpll.tasks.counting.semirings import Counting, Decision
from dpll.tasks.task import residual_of
from oracles.cnf.clauses import Clauses
from oracles.encoding.constraints import upper_bounds
from oracles.encoding.pseudo_boolean import normalised
from oracles.protocol.proof import TRUE
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import code_of, signed_of, var
from oracles.runtime.ticks import Ticks
from oracles.types.constraint import size_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection

    from dpll.tasks.task import Task
    from oracles.cnf.view import ResidualView
    from oracles.types.constraint import Constraint

STATE_BYTES = 200  # A state takes about so much memory, which counts against the cap on the cache.
STATE_TICKS = 40
# A sum of so many terms, beside at most so many clauses, is counted apart for each assignment of so many variables.
LONG_SUM = 32
LONG_WEIGHTED_SUM = 14  # The search in the encoding of weights grows exponentially, so cases pay sooner.
FEW_CLAUSES = 40
MOST_LINKS = 8
SHARED = -1  # This is the owner of a variable that is open in a clause of the user's, or in two encodings.


class LoneSums:
    """`values` are those of unit propagation over all the task's clauses, and `is_counted` marks open variables."""

    def __init__(self, task: Task, values: Bytes, is_counted: Bytes, ticks: Ticks) -> None:
        self.task, self.values, self.is_counted, self.ticks = task, values, is_counted, ticks
        self.owners = Ints()  # For each variable: 1 plus the index of the one encoding that has it, or SHARED.
        self.places: list[range] = []  # The encodings of the sums that were counted are here.
        self.variables: list[int] = []  # Their open terms have these variables.
        # A variable that is in no open clause goes to the first sum that has it, which should be the hardest.
        self.longest_first = sorted(enumerate(task.encodings, 1), key=lambda each: -len(each[1][1]))
        self.find_owners()

    def link(self) -> int:
        """If the formula is little else than one long sum with few links, return the literal of one, or else 0."""
        owner, (constraint, places) = self.longest_first[0]
        fewest_terms = LONG_SUM if constraint.weights is None else LONG_WEIGHTED_SUM
        is_long = constraint.bound is not None and size_of(constraint) >= fewest_terms
        if not is_long or self.task.clauses.count - len(places) > FEW_CLAUSES:
            return 0
        internal = self.task.var_map.to_internal
        when = internal(constraint.when) if constraint.when else TRUE
        terms = {var(code) for code in map(internal, constraint.literals) if not self.values.data[code]}
        links = sorted([x for x in terms if self.owners.data[x] not in (0, owner)])
        if not self.values.data[when] and not self.is_counted.data[var(when)] and constraint.weights is not None:
            links = self.shared_variables()  # A hidden condition is mostly a gate, whose inputs are among these.
        elif not self.values.data[when]:
            links.insert(0, var(when))
        is_possible = self.values.data[when] >= 0 and 0 not in [self.is_counted.data[x] for x in (*terms, *links)]
        return 2 * links[0] if is_possible and 0 < len(links) <= MOST_LINKS else 0

    def shared_variables(self) -> list[int]:
        shared = [x for x in range(1, self.owners.size) if self.owners.data[x] == SHARED]
        return [x for x in shared if self.is_counted.data[x] and not self.values.data[2 * x]]

    def factors(self, semiring: Counting) -> list[int]:
        """Count each lone sum that has few enough states. A constraint whose condition is false is left out."""
        factors = []
        for owner, (constraint, places) in self.longest_first:
            if constraint.when and self.values.data[self.task.var_map.to_internal(constraint.when)] < 0:
                factors.append(semiring.times([]))
                self.places.append(places)
                continue
            states = self.states_of(constraint, owner)
            if states is not None and states.find_rooms(self.task.cache_bytes // STATE_BYTES):
                factors.append(states.value(semiring))
                self.places.append(places)
                self.variables += (abs(literal) for _, literal in states.terms)
        return factors

    def find_owners(self) -> None:
        clauses, start = self.task.clauses, 0
        self.owners.zero(clauses.variables + 1)
        for owner, (_, places) in enumerate(self.task.encodings, 1):
            self.claim(clauses, start, places.start, SHARED)
            self.claim(clauses, places.start, places.stop, owner)
            start = places.stop
        self.claim(clauses, start, clauses.count, SHARED)

    def claim(self, clauses: Clauses, start: int, end: int, owner: int) -> int:
        literals, starts, owners = clauses.literals.data, clauses.starts.data, self.owners.data
        for clause in range(start, end):
            is_open = True
            for at in range(starts[clause], starts[clause + 1]):
                is_open &= self.values.data[literals[at]] <= 0
            for at in range(starts[clause], starts[clause + 1] if is_open else 0):
                variable = var(literals[at])
                owners[variable] = owner if owners[variable] in (0, owner) else SHARED
            self.ticks.add_and_poll(2 * clauses.size_of(clause))
        return 0

    def states_of(self, constraint: Constraint, owner: int) -> SumStates | None:
        """The states of what propagation has left of a constraint, or None if it is not a lone sum."""
        internal, given = self.task.var_map.to_internal, constraint.weights
        when = constraint.when and internal(constraint.when)
        if constraint.bound is None or not (when is None or (when and self.values.data[when] > 0)):
            return None
        side, bound = upper_bounds(constraint.kind, constraint.literals, constraint.bound, given)[0]
        literals, weights = [], []
        for code, weight in zip(map(internal, side), given or [1] * len(side), strict=True):
            if code and self.values.data[code]:
                bound -= weight * (self.values.data[code] > 0)
            elif code and self.is_counted.data[var(code)] and self.owners.data[var(code)] in (0, owner):
                self.owners.data[var(code)] = owner  # It may be in no open clause, and then only one sum may count it.
                literals.append(signed_of(code))
                weights.append(weight)
            else:
                return None
        return SumStates(*normalised(bound, literals, weights), constraint.kind == "exactly", self.ticks)

    def residual(self) -> ResidualView:
        """What propagation leaves of the clauses, without the encodings of the sums that were counted."""
        true = [code for code in range(2, self.values.size) if self.values.data[code] > 0]
        view = residual_of(
            self.task.clauses.without(sorted(self.places, key=lambda places: (places.start, places.stop))),
            true,
            self.ticks,
        )
        assert view is not None
        return view


class SumStates:
    """The terms have positive weights, and DIMACS literals over distinct internal variables."""

    def __init__(self, bound: int, terms: list[tuple[int, int]], is_exact: bool, ticks: Ticks) -> None:
        self.bound, self.terms, self.is_exact, self.ticks = bound, terms, is_exact, ticks
        self.rooms: list[Collection[int]] = []  # For each place: the rooms with which the terms from there on matter.

    def find_rooms(self, most: int) -> bool:
        """Returns False if that would hold more than so many states at once. A range holds none until it is read."""
        rests = list(accumulate((weight for weight, _ in reversed(self.terms)), initial=0))[::-1]
        rooms: Collection[int] = [self.bound] * (0 <= self.bound < rests[0] + self.is_exact)
        lowest = self.bound
        for (weight, _), rest in zip(self.terms, rests[1:], strict=True):
            self.rooms.append(rooms)
            lowest = max(lowest - weight, 0)
            end = min(self.bound + 1, rest + self.is_exact)
            if 2 * len(rooms) > most:
                return False
            if end - lowest <= 2 * len(rooms):
                rooms = range(lowest, end)
            else:
                rooms = list({left for room in rooms for left in (room, room - weight) if 0 <= left < end})
                most -= len(rooms)
                self.ticks.add_and_poll(STATE_TICKS * len(rooms))
        return True

    def value(self, semiring: Counting) -> int:
        """Work back from the last term. A room that is not listed is negative, or is one that no rest fills."""
        free = 1  # The value of the terms after this one if they may have any weight.
        later = {0: 1}
        for (weight, literal), rooms in zip(reversed(self.terms), reversed(self.rooms), strict=True):
            decision = Decision(semiring, code_of(literal))
            ample, values = 0 if self.is_exact else free, {}
            for room in rooms:
                within = later.get(room - weight, ample) if room >= weight else 0
                values[room] = decision.between(within, later.get(room, ample))
                self.ticks.add_and_poll(STATE_TICKS)
            later, free = values, decision.either_way(free)
        return later.get(self.bound, 0 if self.is_exact or self.bound < 0 else free)
