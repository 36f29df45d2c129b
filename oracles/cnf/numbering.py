"""DIMACS numbers for all internal variables, for those who must see the clauses whole: an oracle, a file or a proof.

Invariant: the user's variables keep their numbers, and a hidden one gets a number that the user has not used so far.
"""

from __future__ import annotations

from itertools import chain

from oracles.cnf.validation import LARGEST
from oracles.runtime.literals import neg, sign, var

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.cnf.var_map import VarMap


class Numbering(dict[int, int]):
    """Maps internal literals to DIMACS ones. Hidden variables are numbered as they are looked up."""

    def __init__(self, var_map: VarMap) -> None:
        self.var_map = var_map
        self.above = var_map.highest
        self.hidden: dict[int, int] = {}  # It maps the DIMACS literals of hidden variables to internal ones.
        # The gaps between the user's numbers serve only when there is no room left above them.
        gaps = (variable for variable in range(1, self.above) if not var_map.to_internal(variable))
        self.unused = chain(range(self.above + 1, LARGEST + 1), gaps)

    def __missing__(self, code: int) -> int:
        literal = self.var_map.to_external(code) if var(code) <= self.var_map.count else 0  # The search may add some.
        if not literal and code > 1:
            literal = -next(self.unused) if sign(code) else next(self.unused)
            self.hidden[literal], self.hidden[-literal] = code, neg(code)
        self[code], self[neg(code)] = literal, -literal
        return literal

    to_external = dict.__getitem__

    def to_internal(self, literal: int) -> int:
        """Return the internal literal, or 0 if the number stands for no internal variable."""
        return self.hidden.get(literal) or self.var_map.to_internal(literal)

    def renewed(self) -> Numbering:
        """Return this numbering, or a new one if the user may since have taken one of its numbers."""
        return self if self.above == self.var_map.highest else Numbering(self.var_map)
