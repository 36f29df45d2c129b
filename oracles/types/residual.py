"""The residual as an oracle written in Python sees it.

It speaks the user's numbering, with a solver's hidden variables above that, and refuses every use after its call.
"""

from __future__ import annotations

from _operator import index

from oracles.cnf.validation import LARGEST, checked_literal
from oracles.runtime.errors import OracleError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection, Iterator
    from typing import SupportsIndex

    from oracles.cnf.numbering import Numbering
    from oracles.cnf.view import ResidualView


class Residual:
    """What is left of the clauses at a node of the search. Only the search makes one.

    Iterating gives the clauses without their ids, so a Residual can be passed wherever a formula is taken.

    >>> import dpll, oracles
    >>> class Spy(oracles.Oracle):
    ...     def decide(self, residual):
    ...         print(list(residual), residual.variables())
    ...         return oracles.Satisfiable([2])
    >>> dpll.solve([[-1], [1, 2, 3], [-1, 4]], oracles=[Spy()]).model
    [[2, 3]] [2, 3]
    [-1, 2, -3, -4]
    """

    _view: ResidualView | None = None
    _var_map: Numbering
    _ids: Collection[int]  # of the clauses that belong to it

    def __init__(self) -> None:
        raise TypeError("only a search makes a Residual; pass your oracle to dpll.solve to try it")

    def items(self) -> Iterator[tuple[int, list[int]]]:
        """Each unsatisfied clause: an id that stays the same from node to node, and its unassigned literals."""
        view_of(self)
        for clause in self._ids:
            if (literals := self.clause(clause)) is not None:
                yield clause, literals

    def clause(self, clause_id: SupportsIndex) -> list[int] | None:
        """The unassigned literals of one clause; None if it is satisfied, or there is no such clause."""
        view, clause = view_of(self), index(clause_id)
        remainder = view.remainder(clause) if clause in self._ids else None
        return None if remainder is None else list(map(self._var_map.to_external, remainder))

    def containing(self, literal: SupportsIndex) -> list[tuple[int, list[int]]]:
        """The `items` that hold a literal. There are none if it is assigned. It reads only that literal's clauses."""
        code = self._var_map.to_internal(checked_literal(literal, LARGEST))
        found = ((clause, self.clause(clause)) for clause in view_of(self).clauses_with(code))
        return [(clause, literals) for clause, literals in found if literals is not None]

    def variables(self) -> list[int]:
        """The variables that occur in the residual, sorted."""
        return sorted({abs(literal) for clause in self for literal in clause})

    def __iter__(self) -> Iterator[list[int]]:
        return (literals for _, literals in self.items())


def opened(view: ResidualView, numbering: Numbering, component: list[int] | None = None) -> Residual:
    residual = object.__new__(Residual)
    residual._view, residual._var_map = view, numbering
    residual._ids = range(view.clauses.count) if component is None else dict.fromkeys(sorted(component))
    return residual


def close(residual: Residual) -> None:
    residual._view = None


def numbering_of(residual: Residual) -> Numbering:
    return residual._var_map


def view_of(residual: Residual) -> ResidualView:
    if not isinstance(residual, Residual):
        raise TypeError(f"decide() takes the Residual that a search passes, not {type(residual).__name__}")
    if residual._view is None:
        raise OracleError("a Residual is valid only during the call of decide() that got it")
    return residual._view
