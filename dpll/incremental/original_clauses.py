"""The live clauses of an incremental solver as the user gave them, in frames. All else can be rebuilt from them.

The clauses that define a gate outlast their frame: `pop` cuts them off with the others, and they are appended again
before the clauses are next read.
Invariant: a clause is the user's clause as a set, in internal literals; a tautology is the constant true.
"""

from __future__ import annotations

from itertools import chain

from dpll.incremental.user_variables import UserVariables, collision
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.ticks import Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

SLACK = 1 << 16  # So many variables may keep their own numbers, even in a tiny formula.


class OriginalClauses:
    def __init__(self) -> None:
        self.clauses = Clauses(0)
        self.var_map = VarMap(0)
        self.user_variables = UserVariables(self.var_map)
        self.hidden_in_frames = Ints()  # The hidden variables that go with a live frame, the outermost first.
        self.variables = 0  # This is the highest variable in the user's numbering.
        self.changes = 0  # An iterator of models watches this counter, and fails if it moves.
        self.frames = Ints()  # It holds two numbers for each frame: its first clause and its selector.
        self.before_frames = Ints()  # It holds four numbers for each frame, which `pop` restores.
        self.frame_ids: list[int] = []  # A frame is known by `changes` at its push, since selectors are reused.
        self.definitions = Clauses(0)  # These define the gates that were made inside frames.
        self.placed = 0  # The first so many definitions are among `clauses` now.
        self.restored = Ints()  # It holds the start and the end of each run of definitions that was appended again.
        self.seen = Bytes()
        self.taken = Ints()

    def append(self, given: Clauses, ticks: Ticks) -> None:
        """Add clauses of DIMACS literals: all of them or, after an exception, none."""
        self.require_room(given)
        for clause in range(given.count if self.user_variables.lowest_handed_out else 0):
            self.user_variables.check(given.literals, given.starts.data[clause], given.starts.data[clause + 1])
        highest = self.make_room(given.literals)
        try:
            self.var_map.import_all(given.literals, ticks)
        finally:
            self.clauses.set_variables(self.var_map.count)
        self.store(given, ticks)
        self.changes += 1
        self.variables = highest
        self.user_variables.note_named(given.literals)

    def append_encoding(self, given: Clauses, known: int, top: int, is_definition: bool, ticks: Ticks) -> None:
        """Add clauses over `renumbered` literals, in which the numbers from known + 1 to top stand for hidden ones."""
        self.require_room(given)
        is_in_frame = self.frames.size > 0
        self.taken.size = 0
        for _ in range(top - known):
            self.taken.push(self.take_hidden(is_in_frame and not is_definition))
        literals = given.literals.data
        for at in range(given.literals.size):
            literal = literals[at]
            code = 2 * abs(literal) if abs(literal) <= known else self.taken.data[abs(literal) - known - 1]
            literals[at] = code + (literal < 0)
        if is_definition:
            self.restore_definitions()
        start = self.clauses.count
        self.store(given, ticks)
        self.changes += is_definition
        if is_definition and is_in_frame:
            self.definitions.append_from(self.clauses, start)
            self.placed = self.definitions.count

    def require_room(self, given: Clauses) -> int:
        if given.literals.size + self.clauses.literals.size + given.count + self.clauses.count >= 2147483647:
            raise ValueError("a solver can hold fewer than 2^31 literals and clauses together")
        return 0

    def store(self, given: Clauses, ticks: Ticks) -> int:
        """Add clauses of internal literals: all of them or, after an exception, none."""
        count, shortest, longest = self.clauses.count, self.clauses.shortest, self.clauses.longest
        try:
            self.seen.resize(2 * self.var_map.count + 2)
            starts = given.starts.data
            for clause in range(given.count):
                self.clauses.append_set(given.literals, starts[clause], starts[clause + 1], self.seen)
                ticks.add_and_poll(4)
        except BaseException:
            self.clauses.restore(count, shortest, longest)
            self.seen.release()
            raise
        return 0

    def restore_definitions(self) -> None:
        """Append the definitions that were popped to the current frame."""
        if self.placed < self.definitions.count:
            self.restored.reserve(self.restored.size + 2)
            start = self.clauses.count
            self.clauses.append_from(self.definitions, self.placed)
            self.restored.push(start)
            self.restored.push(self.clauses.count)
            if not self.frames.size:
                self.definitions.clear()
            self.placed = self.definitions.count

    def by_position(self) -> Iterator[int]:
        """Give the clauses' indices in the order of the user's positions. Restored definitions come last."""
        bounds = [0, *self.restored.tolist(), self.clauses.count]
        runs = list(map(range, bounds, bounds[1:]))
        return chain.from_iterable(runs[::2] + runs[1::2])

    def restored_count(self) -> int:
        bounds = self.restored.tolist()
        return sum(bounds[1::2]) - sum(bounds[::2])

    def make_room(self, literals: Ints) -> int:
        """Number the variables in order if they are dense enough. Returns the highest variable, these included."""
        highest = self.variables
        for at in range(literals.size):
            highest = max(highest, abs(literals.data[at]))
        if highest <= max(self.clauses.literals.size + SLACK, self.var_map.dense()) + literals.size:
            self.var_map.number_up_to(highest)
        return highest

    def check_numbers(self, literals: list[int]) -> int:
        """Copy valid DIMACS literals to `taken`, and raise if they collide with the numbers of keys or gates."""
        self.taken.size = 0
        for literal in literals:
            self.taken.push(literal)
        self.user_variables.check(self.taken, 0, self.taken.size)
        return 0

    def encode(self, literals: list[int]) -> list[int]:
        """Return the internal literals for valid DIMACS ones, and create the variables that are new."""
        self.check_numbers(literals)
        self.import_taken()
        return self.taken.tolist()

    def introduce(self, packed: bytes, other: int) -> None:
        """Create the variables of valid DIMACS literals that are packed as 32-bit integers, and of one more or 0."""
        self.taken.load(packed)
        if other:
            self.taken.push(other)
        self.user_variables.check(self.taken, 0, self.taken.size)
        self.import_taken()

    def import_taken(self) -> int:
        try:
            self.variables = self.make_room(self.taken)
            codes = self.taken.data
            for i in range(self.taken.size):
                codes[i] = self.var_map.import_literal(codes[i])
        finally:
            self.clauses.set_variables(self.var_map.count)
        return self.user_variables.note_named(self.taken)

    def has_opposites(self) -> bool:
        """Whether the literals that were just encoded hold some variable both ways."""
        self.seen.resize(2 * self.var_map.count + 2)
        seen, codes = self.seen.data, self.taken.data
        found = 0
        for i in range(self.taken.size):
            found |= seen[neg(codes[i])]
            seen[codes[i]] = 1
        for i in range(self.taken.size):
            seen[codes[i]] = 0
        return found != 0

    def renumbered(self, literals: list[int]) -> list[int]:
        """Return DIMACS literals over the internal numbers, for literals whose variables have such numbers."""
        renumbered = []
        for literal in literals:
            code = self.var_map.to_internal(literal)
            renumbered.append(-var(code) if sign(code) else var(code))
        return renumbered

    def declare(self, variables: int) -> None:
        """The variables up to this one exist."""
        self.user_variables.note_declared(variables)
        self.var_map.reserve(variables)
        self.changes += variables > self.variables
        self.variables = max(self.variables, variables)

    def declare_own(self, variables: int) -> None:
        """The variables up to this one exist, and none of them may be a key or a gate."""
        if 0 < self.user_variables.lowest_handed_out <= variables:
            raise collision(self.user_variables.lowest_handed_out)
        self.declare(variables)

    def new_variable(self, is_handed_out: bool) -> int:
        """Create a variable above all others. It counts as handed out if it stands for a key or a gate."""
        if self.variables == 2147483647:
            raise ValueError("there is no variable above 2^31 - 1")
        self.taken.size = 0
        self.taken.push(self.variables + 1)
        self.variables = self.make_room(self.taken)
        self.var_map.import_literal(self.variables)
        self.clauses.set_variables(self.var_map.count)
        self.user_variables.note_fresh(self.variables, is_handed_out)
        self.changes += 1
        return self.variables

    def new_hidden(self) -> int:
        """Create a hidden variable, which is retired with the current frame, and return its positive literal."""
        return self.take_hidden(self.frames.size > 0)

    def take_hidden(self, is_in_frame: bool) -> int:
        literal = self.var_map.hidden()
        self.clauses.set_variables(self.var_map.count)
        if is_in_frame:
            self.hidden_in_frames.push(literal)
        return literal

    def append_internal(self, clause: list[int]) -> None:
        """Add a clause of internal literals, which must not repeat a variable."""
        for literal in clause:
            self.clauses.literals.push(literal)
        self.clauses.close()

    def append_place(self, clause: list[int]) -> None:
        """Add the clause that stands for a stated constraint."""
        self.append_internal(clause)
        self.changes += 1

    def forget_frames(self) -> None:
        self.frames.size = self.before_frames.size = 0
        self.frame_ids.clear()

    def drop(self, gaps: list[range]) -> None:
        """Take these clauses out of a copy that has forgotten its frames. That moves the positions of the others."""
        if gaps:
            self.clauses = self.clauses.without(gaps)

    def frame(self) -> tuple[int, int]:
        return len(self.frame_ids), self.frame_ids[-1] if self.frame_ids else 0

    def is_live(self, frame: Any) -> bool:
        depth, identity = frame
        return not depth or self.frame_ids[depth - 1 : depth] == [identity]

    def push(self) -> None:
        self.restore_definitions()  # Inside the frame, each round of push and pop would restore them again.
        hidden = self.hidden_in_frames.size
        selector = self.take_hidden(True)
        self.frames.extend((self.clauses.count, selector))
        self.frame_ids.append(self.changes)
        self.before_frames.extend((self.clauses.shortest, self.clauses.longest, self.placed, hidden))

    def pop(self) -> int:
        """Returns the selector of the frame, which is retired with the frame's other hidden variables."""
        self.changes += 1
        self.frame_ids.pop()
        selector = self.frames.pop()
        kept = self.before_frames.pop()
        while self.hidden_in_frames.size > kept:
            self.var_map.retire(self.hidden_in_frames.pop())
        self.placed = self.before_frames.pop()
        longest = self.before_frames.pop()
        self.clauses.restore(self.frames.pop(), self.before_frames.pop(), longest)
        while self.restored.size and self.restored.data[self.restored.size - 1] > self.clauses.count:
            self.restored.size -= 2
        return selector

    def known_variables(self) -> Ints:
        """Return those of the user's variables that have an internal number."""
        known = Ints()
        for variable in range(1, self.var_map.count + 1):
            if self.var_map.to_external(2 * variable):
                known.push(self.var_map.to_external(2 * variable))
        return known

    def used_variables(self) -> Ints:
        return self.var_map.occurring_in(self.clauses.literals)

    def copy(self) -> OriginalClauses:
        twin = OriginalClauses()
        twin.var_map = self.var_map.copy()
        twin.user_variables = self.user_variables.copy(twin.var_map)
        twin.hidden_in_frames.append_all(self.hidden_in_frames)
        twin.clauses = self.clauses.copy()
        twin.clauses.set_variables(self.var_map.count)
        twin.frames.append_all(self.frames)
        twin.before_frames.append_all(self.before_frames)
        twin.definitions = self.definitions.copy()
        twin.placed = self.placed
        twin.restored.append_all(self.restored)
        twin.frame_ids = self.frame_ids[:]
        twin.changes = self.changes
        twin.variables = self.variables
        return twin
