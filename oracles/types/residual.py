"""The residual as an oracle written in Python sees it.

It uses the user's numbering, with a solver's hidden variables above that. Any use after the oracle's call raises.
All that is read counts as ticks, so the oracle's budget does not depend on time, and a run repeats.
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

LOOKUP_TICKS = 200  # `containing` is charged so many, beside those for the clauses that it reads.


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
    _numbering: Numbering
    _ids: Collection[int]  # These are the ids of the clauses that belong to the residual.

    def __init__(self) -> None:
        raise TypeError("only a search makes a Residual; pass your oracle to dpll.solve to try it")

    def items(self) -> Iterator[tuple[int, list[int]]]:
        """Yield each unsatisfied clause as an id, which is the same at every node, and its unassigned literals."""
        view_of(self)
        for clause in self._ids:
            if (literals := (self._view or view_of(self)).read(clause, self._numbering)) is not None:
                yield clause, literals

    def clause(self, clause_id: SupportsIndex) -> list[int] | None:
        """Return the unassigned literals of a clause, or None if it is satisfied or there is no such clause."""
        view, clause = view_of(self), index(clause_id)
        return view.read(clause, self._numbering) if clause in self._ids else None

    def containing(self, literal: SupportsIndex) -> list[tuple[int, list[int]]]:
        """Return the `items` that contain a literal, or none if it is assigned. Only its own clauses are read."""
        code = self._numbering.to_internal(checked_literal(literal, LARGEST))
        view, ids = view_of(self), self._ids
        view.ticks.count(LOOKUP_TICKS)
        found = [(clause, view.read(clause, self._numbering)) for clause in view.clauses_with(code) if clause in ids]
        return [(clause, literals) for clause, literals in found if literals is not None]

    def variables(self) -> list[int]:
        """Return the variables that occur in the residual, sorted."""
        return sorted({abs(literal) for clause in self for literal in clause})

    def __iter__(self) -> Iterator[list[int]]:
        return (literals for _, literals in self.items())


def opened(view: ResidualView, numbering: Numbering, component: list[int] | None = None) -> Residual:
    residual = object.__new__(Residual)
    residual._view, residual._numbering = view, numbering
    residual._ids = range(view.clauses.count) if component is None else dict.fromkeys(sorted(component))
    return residual


def close(residual: Residual) -> None:
    residual._view = None


def numbering_of(residual: Residual) -> Numbering:
    return residual._numbering


def view_of(residual: Residual) -> ResidualView:
    if not isinstance(residual, Residual):
        raise TypeError(f"decide() takes the Residual that a search passes, not {type(residual).__name__}")
    if residual._view is None:
        raise OracleError("a Residual is valid only during the call of decide() that got it")
    return residual._view
