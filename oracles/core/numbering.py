"""The map between the user's variable numbers and the dense inner ones.

Invariant: variables 1 to `direct` keep their numbers. Each other one that was entered has the next free inner number,
found through an open-addressed table that is at most half full.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints


class Numbering:
    def __init__(self, direct: int) -> None:
        self.direct = direct
        self.count = direct
        self.mapped = Ints()  # the user's number of inner variable direct + 1 + i
        self.table = Ints()  # inner variables; 0 is a free place
        if direct > 1073741822:
            self.refuse()

    def refuse(self) -> int:
        raise ValueError("a formula can use at most 1,073,741,822 different variables")

    def place_of(self, variable: int) -> int:
        """Where the variable is in the table, or would be put."""
        mixed = variable
        mixed *= 2146121005
        mixed ^= mixed >> 29
        mixed *= 1597334677
        mask = self.table.size - 1
        place = (mixed >> 32) & mask
        table = self.table.data
        while table[place] != 0 and self.mapped.data[table[place] - self.direct - 1] != variable:
            place = (place + 1) & mask
        return place

    def find(self, literal: int) -> int:
        """The inner literal for a DIMACS one, or 0 if its variable has no inner number."""
        variable = abs(literal)
        if variable > self.direct:
            variable = self.table.data[self.place_of(variable)] if self.table.size else 0
            if variable == 0:
                return 0
        return 2 * variable + (literal < 0)

    def enter(self, literal: int) -> int:
        """Like `find`, but a new variable gets a number."""
        code = self.find(literal)
        if code != 0:
            return code
        if self.count == 1073741822:
            self.refuse()
        while 2 * self.mapped.size >= self.table.size:
            self.widen()
        self.mapped.push(abs(literal))
        self.count += 1
        self.table.data[self.place_of(abs(literal))] = self.count
        return 2 * self.count + (literal < 0)

    def widen(self) -> int:
        self.table.zero(max(16, 2 * self.table.size))
        for i in range(self.mapped.size):
            if self.mapped.data[i]:
                self.table.data[self.place_of(self.mapped.data[i])] = self.direct + 1 + i
        return 0

    def keep_up_to(self, variable: int) -> None:
        """Let the variables up to this one keep their numbers, unless one has been mapped already."""
        if not self.mapped.size and self.direct < variable <= 1073741822:
            self.direct = variable
            self.count = variable

    def hidden(self) -> int:
        """The positive literal of a new variable that the user cannot name; its external number is 0."""
        if self.count == 1073741822:
            self.refuse()
        self.mapped.push(0)
        self.count += 1
        return 2 * self.count

    def external(self, code: int) -> int:
        """The DIMACS literal for an inner one."""
        variable = code >> 1
        if variable > self.direct:
            variable = self.mapped.data[variable - self.direct - 1]
        return -variable if code & 1 else variable

    def occurring_in(self, literals: Ints) -> Ints:
        """The user's variables among these inner literals."""
        occurs = Bytes()
        occurs.zero(self.count + 1)
        for at in range(literals.size):
            occurs.data[literals.data[at] >> 1] = 1
        used = Ints()
        for variable in range(1, self.count + 1):
            if occurs.data[variable]:
                used.push(self.external(2 * variable))
        return used

    def inner(self, literal: int) -> int:
        """`find`, for uncompiled callers."""
        return self.find(literal)

    def outer(self, code: int) -> int:
        """`external`, for uncompiled callers."""
        return self.external(code)
