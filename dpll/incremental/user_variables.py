"""How each of the user's variables came to be, so that a number which gets two meanings is noticed.

A caller may bring in a variable by naming it, and an `Encoder` hands out the next number for a key or a gate. After
`any_of(range(1, 9))` has returned 9, the 9 in `any_of(range(9, 17))` could be that gate or the caller's own variable.
The number alone cannot tell, but the numbers around it do, if they are *new*: never named, declared or seen in an
answer. The caller's numbering runs across a number that was handed out if

- that number came directly above the caller's undeclared ones, and a new number now follows it; or
- it stands in a row with two new numbers, and the three ascend in equal steps, as in a `range`.

A caller who has read `Solver.variables` since a number was handed out knows that it is taken, so that number is exempt.

Invariant: a program that names no new number after the first was handed out is never refused.
"""

from __future__ import annotations

from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var

# The states of a variable. The last is that of a number handed out directly above the caller's undeclared ones.
NAMED = 1
DECLARED = 2
HANDED_OUT = 3
ABOVE_UNDECLARED = 4


def collision(handed_out: int) -> ValueError:
    return ValueError(
        f"your own numbering runs across {handed_out}, which an Encoder has handed out for a key or a gate; declare "
        "your numbers 1 to N first, with Encoder(solver, variables=N), or take new ones from new_variable()"
    )


class UserVariables:
    def __init__(self, var_map: VarMap) -> None:
        self.var_map = var_map
        self.states = Bytes()  # It has the state of each internal variable, or 0 for none.
        self.declared = 0  # The caller has declared all variables up to this one.
        self.seen_up_to = 0  # The caller has declared those up to this one, or may have seen them in an answer.
        self.reported = 0  # This is what `Solver.variables` last told the caller.
        self.lowest_handed_out = 0

    def state_of(self, variable: int) -> int:
        place = var(self.var_map.to_internal(variable))
        return self.states.data[place] if place < self.states.size else 0

    def is_new(self, variable: int) -> bool:
        return variable > self.seen_up_to and not self.state_of(variable)

    def check(self, literals: Ints, start: int, end: int) -> None:
        """Raise if these DIMACS literals show that the caller's numbering runs across a number that was handed out."""
        for at in range(start, end if self.lowest_handed_out else start):
            variable = abs(literals.data[at])
            if (
                self.is_new(variable)
                and self.state_of(variable - 1) == ABOVE_UNDECLARED
                and variable - 1 > self.reported
            ):
                raise collision(variable - 1)
            if at >= start + 2:
                self.check_row(abs(literals.data[at - 2]), abs(literals.data[at - 1]), variable)

    def check_row(self, first: int, second: int, third: int) -> int:
        if 0 < second - first == third - second and self.is_new(first) + self.is_new(second) + self.is_new(third) == 2:
            for variable in first, second, third:
                if self.state_of(variable) >= HANDED_OUT and variable > self.reported:
                    raise collision(variable)
        return 0

    def note_named(self, codes: Ints) -> int:
        self.states.resize(self.var_map.count + 1)
        states = self.states.data
        for at in range(codes.size):
            states[var(codes.data[at])] = max(states[var(codes.data[at])], NAMED)
        return 0

    def note_listed(self, variables: int) -> None:
        """A model also lists variables that nobody named. The caller may feed those back, so they are not new."""
        self.seen_up_to = max(self.seen_up_to, variables)

    def note_reported(self, variables: int) -> None:
        self.reported = variables

    def note_declared(self, variables: int) -> None:
        self.declared = max(self.declared, variables)
        self.note_listed(variables)

    def note_fresh(self, variable: int, is_handed_out: bool) -> None:
        """Record a variable that was just created. It is the highest so far, and has an internal number."""
        state = DECLARED
        if is_handed_out:
            below = self.state_of(variable - 1) if variable - 1 > self.declared else DECLARED
            state = ABOVE_UNDECLARED if below in (NAMED, ABOVE_UNDECLARED) else HANDED_OUT
            self.lowest_handed_out = self.lowest_handed_out or variable
        self.states.resize(self.var_map.count + 1)
        self.states.data[var(self.var_map.to_internal(variable))] = state

    def introduced(self) -> list[int]:
        """Return the variables that were named or created one by one, in no particular order."""
        places = range(1, self.states.size)
        return [self.var_map.to_external(2 * place) for place in places if self.states.data[place]]

    def copy(self, var_map: VarMap) -> UserVariables:
        twin = UserVariables(var_map)
        twin.states.append_all(self.states)
        twin.declared, twin.seen_up_to, twin.lowest_handed_out = self.declared, self.seen_up_to, self.lowest_handed_out
        twin.reported = self.reported
        return twin
