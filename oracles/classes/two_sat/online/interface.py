"""The public class for 2-SAT on a stream of clauses."""

from __future__ import annotations

from oracles.cnf.model import Model
from oracles.cnf.validation import LARGEST, checked_literal, to_clauses
from oracles.runtime.limits import Limits
from oracles.types.formula import MOST_UNUSED, checked_count, declared_variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn, SupportsIndex

    from oracles.types.formula import AnyFormula


class OnlineTwoSat:
    """Has the answer after each binary clause, and a model at all times. Clauses may name new variables.

    >>> online = OnlineTwoSat()
    >>> online.add(1, 2), online.add(-1, 2), online.value(2)
    (True, True, True)
    >>> online.add(-2)
    False
    >>> online.rollback(1)
    >>> online.satisfiable, len(online)
    (True, 2)
    """

    def __init__(self, clauses: AnyFormula = ()) -> None:
        from oracles.classes.two_sat.online.input import OnlineInput

        self._ticks = Limits().ticks()
        self._input = OnlineInput(self._ticks)
        self.add_clauses(clauses)

    def add(self, a: SupportsIndex, b: SupportsIndex | None = None) -> bool:
        """Add the clause (a b), or the unit (a). Returns whether all clauses so far are satisfiable."""
        return self._input.add(a, a if b is None else b)

    def add_clauses(self, clauses: AnyFormula) -> bool:
        """Add clauses of one or two literals: all of them or, on an error, none. Each counts as one add."""
        satisfiable = self._input.add_clauses(to_clauses(clauses, LARGEST, self._ticks))
        self._input.declare(declared_variables(clauses))
        return satisfiable

    def rollback(self, k: int = 1) -> None:
        """Undo the last k adds, also out of an unsatisfiable state. Their variables stay."""
        self._input.require_room(0)
        self._input.solver.cut(len(self) - checked_count(k, "k", len(self)))

    @property
    def satisfiable(self) -> bool:
        return self._input.solver.contradicting < 0

    @property
    def variables(self) -> int:
        """The highest variable so far."""
        return self._input.variables

    def value(self, literal: SupportsIndex) -> bool:
        """Whether a literal is true in the current model, in which a variable that no clause has named is false."""
        checked = checked_literal(literal, LARGEST)
        return self._model().holds(abs(checked)) == (checked > 0)

    def model(self) -> list[int]:
        """The current model: `model()[v - 1]` is v or -v."""
        if self.variables - self._input.var_map.count > MOST_UNUSED:
            raise ValueError(f"more than {MOST_UNUSED:,} variables are unused; ask value(literal) for those you need")
        return self._model().listed(self.variables)

    def _model(self) -> Model:
        solver = self._input.solver
        if not self.satisfiable:
            raise ValueError(f"there is no model: clause {solver.contradicting} contradicts those before it")
        return Model(solver.values, self._input.var_map, frozenset(), None)

    def __len__(self) -> int:
        return self._input.solver.count

    def __reduce__(self) -> NoReturn:
        raise TypeError("an OnlineTwoSat cannot be pickled or copied; keep its clauses, and add them to a new one")

    def __repr__(self) -> str:
        return f"<OnlineTwoSat: {len(self)} clauses, {'satisfiable' if self.satisfiable else 'unsatisfiable'}>"
