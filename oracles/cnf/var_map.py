"""The owner of all variables, and the map between the user's numbers and the dense internal ones.

There are three kinds of variable. The *user's* have the numbers that the user gave them. *Hidden* ones, such as the
selectors of frames and the auxiliary variables of encodings, have no number outside. *Extension* variables are defined
in a proof, and get numbers that the user has not taken.

Invariant: variables 1 to `direct` keep their numbers. Each other one that was imported has the next free number.
That is in the array `near` for the variables that follow `direct` without a gap, and for the rest in an open-addressed
table that is at most half full.
"""

from __future__ import annotations

from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import code_of, sign, var
from oracles.runtime.ticks import Ticks


class VarMap:
    def __init__(self, direct: int) -> None:
        self.direct = direct
        self.count = direct
        self.highest = direct  # This is the highest of the user's variables, imported or reserved.
        self.mapped = Ints()  # Item i is the user's number of internal variable direct + 1 + i.
        self.near = Ints()  # Item i is the internal number of the user's variable direct + 1 + i.
        self.table = Ints()  # This hash table holds internal variables, and 0 in a free place.
        self.retired = Ints()  # Hidden variables that are out of use, but may still occur in a search's clauses.
        self.spare = Ints()  # Hidden variables that occur nowhere, and can be given out again.
        self.next_extension = 1
        self.extension_step = 1
        if direct > 1073741822:
            self.refuse()

    def refuse(self) -> int:
        raise ValueError("a formula can use at most 1,073,741,822 different variables")

    def place_of(self, variable: int) -> int:
        """Find the variable's place in the table. Runs of 16 consecutive variables stay together, for the cache."""
        mixed = variable >> 4
        mixed *= 2146121005
        mixed ^= mixed >> 29
        mixed *= 1597334677
        mask = self.table.size - 1
        place = ((mixed >> 32) + (variable & 15)) & mask
        table = self.table.data
        while table[place] != 0 and self.mapped.data[table[place] - self.direct - 1] != variable:
            place = (place + 17) & mask  # This skips a whole run, and an odd stride reaches every place.
        return place

    def to_internal(self, literal: int) -> int:
        """Return the internal literal for a DIMACS one, or 0 if its variable has no internal number."""
        variable = abs(literal)
        if variable > self.direct:
            if variable - self.direct <= self.near.size:
                return 2 * self.near.data[variable - self.direct - 1] + (literal < 0)
            variable = self.table.data[self.place_of(variable)] if self.table.size else 0
            if variable == 0:
                return 0
        return 2 * variable + (literal < 0)

    def import_literal(self, literal: int) -> int:
        """Like `to_internal`, but a new variable gets a number."""
        code = self.to_internal(literal)
        if code != 0:
            return code
        if 2 * self.mapped.size >= self.table.size:
            self.widen()
        self.add(abs(literal))
        self.table.data[self.place_of(abs(literal))] = self.count
        return 2 * self.count + (literal < 0)

    def add(self, variable: int) -> int:
        """Give the next internal number to a variable of the user's, or to a hidden one for 0."""
        if self.count == 1073741822:
            self.refuse()
        self.mapped.push(variable)
        self.reserve(variable)
        self.count += 1
        return self.count

    def reserve(self, variable: int) -> None:
        """The numbers up to this one are the user's, even without an internal number."""
        self.highest = max(self.highest, variable)

    def import_all(self, literals: Ints, ticks: Ticks) -> int:
        """Turn DIMACS literals into internal ones, in place."""
        items = literals.data
        for start in range(0, literals.size, 4096):
            end = min(start + 4096, literals.size)
            for at in range(start, end):
                if abs(items[at]) <= self.direct:
                    items[at] = code_of(items[at])
                else:
                    items[at] = self.import_literal(items[at])
            ticks.add_and_poll(end - start)
        return 0

    def widen(self) -> int:
        size = max(16, self.table.size)
        while size <= 2 * self.mapped.size:
            size *= 2
        self.table.zero(size)
        for i in range(self.mapped.size):
            if self.mapped.data[i] > self.dense():
                self.table.data[self.place_of(self.mapped.data[i])] = self.direct + 1 + i
        return 0

    def keep_up_to(self, variable: int) -> None:
        """Let the variables up to this one keep their numbers, unless one has been mapped already."""
        if not self.mapped.size and self.direct < variable <= 1073741822:
            self.direct = variable
            self.count = variable
            self.reserve(variable)

    def dense(self) -> int:
        """The variables up to this one have internal numbers that are found without the table."""
        return self.direct + self.near.size

    def number_up_to(self, variable: int) -> int:
        """Give all variables up to this one internal numbers, in their order: their own if that is still possible."""
        self.keep_up_to(variable)
        while self.dense() < variable:
            self.near.reserve(self.near.size + 1)  # Then a MemoryError cannot make us add a variable twice.
            self.near.push(var(self.to_internal(self.dense() + 1)) or self.add(self.dense() + 1))
        return 0

    def copy(self) -> VarMap:
        """No search has used the copy yet, so its retired variables are spare at once."""
        twin = VarMap(self.direct)
        twin.spare.append_all(self.spare)
        twin.spare.append_all(self.retired)
        twin.mapped.append_all(self.mapped)
        twin.near.append_all(self.near)
        twin.table.append_all(self.table)
        twin.count, twin.highest = self.count, self.highest
        return twin

    def hidden(self) -> int:
        """Return the positive literal of a new variable that the user cannot name. Its external number is 0."""
        return self.spare.pop() if self.spare.size else 2 * self.add(0)

    def retire(self, hidden: int) -> int:
        return self.retired.push(hidden)

    def recycle(self) -> None:
        """Call this once every search that knew the retired variables has been dropped."""
        self.spare.append_all(self.retired)
        self.retired.size = 0

    def space_extensions(self, offset: int, step: int) -> None:
        """Maps with the same variables and the same step, but different offsets below it, share no extension number."""
        self.next_extension = self.highest
        self.next_extension += 1 + offset
        self.extension_step = step

    def extension(self) -> int:
        """Return the positive literal of a new proof variable. After 2^31 - 1 it fills gaps in the user's numbers."""
        while True:
            if self.next_extension > 2147483647:
                self.next_extension = (self.next_extension - 1) % self.extension_step + 1
            number = self.next_extension
            self.next_extension += self.extension_step
            if not self.to_internal(number):
                return self.import_literal(number)

    def to_external(self, code: int) -> int:
        """Return the DIMACS literal for an internal one, or 0 for a hidden variable."""
        variable = var(code)
        if variable > self.direct:
            variable = self.mapped.data[variable - self.direct - 1]
        return -variable if sign(code) else variable

    def occurring_in(self, literals: Ints) -> Ints:
        """Return the user's variables that occur among these internal literals."""
        occurs = Bytes()
        occurs.zero(self.count + 1)
        for at in range(literals.size):
            occurs.data[var(literals.data[at])] = 1
        used = Ints()
        for variable in range(1, self.count + 1):
            if occurs.data[variable] and self.to_external(2 * variable):
                used.push(self.to_external(2 * variable))
        return used
