"""Writes the lines of a DRAT proof, as text or in the binary form, in the user's numbering.

With no sink it does nothing, so a search logs its lemmas without asking whether a proof is wanted. It also reports its
cores, its models and the popped frames here. A file needs none of that, but the subclass behind `check=True` does.
"""

from __future__ import annotations

from dpll.formats.numerals import append_number
from oracles.cnf.var_map import VarMap
from oracles.core.justification import Justification
from oracles.core.proof import Proof
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import sign, var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Drat(Proof):
    """Extension variables take the numbers above `highest`, and after 2^31 - 1 the unused ones below it."""

    def __init__(self, sink: Callable[[bytes], object] | None, binary: bool, var_map: VarMap, highest: int) -> None:
        Proof.__init__(self)
        self.highest = highest
        self.extensions = Ints()  # the user's number for each internal variable above those of `var_map`
        self.assumed = Ints()  # variables that are in no clause, but in the assumptions
        self.keeps_irredundant = False  # an oracle's lemmas may rest on clauses that the search has replaced
        self.enabled = sink is not None
        self.sink = sink
        self.binary = binary
        self.var_map = var_map
        self.text = Bytes()
        self.justification = Justification()

    def of_oracles(self) -> Drat:
        """Where the oracles write the lines from which their lemmas follow."""
        return self

    def catch_up(self) -> int:
        """The user may have added clauses. It is safe to poll the limits here."""
        return 0

    def retire(self, selector: int) -> int:
        """The frame with this selector was popped."""
        return 0

    def check_core(self, core: Ints) -> int:
        return 0

    def check_model(self, values: Bytes, assumptions: Ints) -> int:
        return 0

    def flush(self) -> int:
        if self.sink is not None:
            self.sink(self.text.tobytes())
            self.text.size = 0
        return 0

    def conclude(self) -> None:
        """Add the empty clause."""
        self.line(False, self.clause, 0, 0)
        self.flush()

    def new_literal(self) -> int:
        if self.var_map.count + self.extensions.size >= 1073741822:
            self.refuse()
        self.highest = self.highest % 2147483647 + 1
        while self.is_taken(self.highest):
            self.highest = self.highest % 2147483647 + 1
        self.extensions.push(self.highest)
        return 2 * (self.var_map.count + self.extensions.size)

    def is_taken(self, variable: int) -> bool:
        for i in range(self.assumed.size):
            if self.assumed.data[i] == variable:
                return True
        return self.var_map.to_internal(variable) != 0

    def refuse(self) -> int:
        raise MemoryError("the proof would need more than 2^30 variables")

    def to_external(self, literal: int) -> int:
        if var(literal) <= self.var_map.count:
            return self.var_map.to_external(literal)
        return self.extensions.data[var(literal) - self.var_map.count - 1] * (1 - 2 * sign(literal))

    def line(self, deletion: bool, literals: Ints, start: int, end: int) -> int:
        if not self.enabled:
            return 0
        if self.binary:
            self.put(100 if deletion else 97)
        elif deletion:
            self.put(100)
            self.put(32)
        for at in range(start, end):
            self.number(self.to_external(literals.data[at]))
        self.number(0)
        if self.text.size > 1 << 18:
            self.flush_with_gil()
        return 0

    def flush_with_gil(self) -> int:
        return self.flush()

    def number(self, literal: int) -> int:
        if not self.binary:
            return append_number(self.text, literal)
        rest = abs(literal)
        rest = 2 * rest + (literal < 0)
        while rest > 127:
            self.put((rest & 127) - 128)
            rest >>= 7
        return self.put(rest)

    def put(self, byte: int) -> int:
        if self.text.size == self.text.capacity:
            self.text.reserve(self.text.size + 1)
        self.text.data[self.text.size] = byte
        self.text.size += 1
        return 0


NO_DRAT = Drat(None, False, VarMap(0), 0)
