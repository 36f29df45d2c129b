"""Defines `Optimum`, the result of `Solver.minimize`. `oracles.storage` names this module, so it must keep its path."""

from __future__ import annotations

from oracles.storage import reduced
from oracles.types import result
from oracles.types.result import Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Optimum(Result):
    """A `Result` with the best model that was found.

    `cost` is that model's, or None without one. No model costs less than `lower_bound`. `violated` has the
    positions of the soft clauses that it leaves false. `interrupted` says whether Ctrl-C ended the search.

    >>> import dpll
    >>> dpll.Solver([[1, 2]]).minimize({1: 3, 2: 4})
    <Optimum: cost 3>
    """

    __slots__ = ("cost", "interrupted", "lower_bound", "violated")

    cost: int | None
    lower_bound: int
    interrupted: bool
    violated: list[int] | None

    @property
    def optimal(self) -> bool:
        """Whether there is a model, and none is cheaper."""
        return self.cost == self.lower_bound

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced("Optimum", result.state_of(self) | {name: getattr(self, name) for name in Optimum.__slots__})

    def __repr__(self) -> str:
        if self.cost is None:
            return super().__repr__().replace("Result", "Optimum")
        return f"<Optimum: cost {self.cost}{'' if self.optimal else f', and at least {self.lower_bound}'}>"


def new_optimum(
    found: Result, cost: int | None, lower_bound: int, interrupted: bool, violated: list[int] | None = None
) -> Optimum:
    optimum = object.__new__(Optimum)
    for name in Result.__slots__:
        setattr(optimum, name, getattr(found, name))
    optimum.cost, optimum.lower_bound, optimum.interrupted = cost, lower_bound, interrupted
    optimum.violated = violated
    return optimum


def from_state(state: dict[str, Any]) -> Optimum:
    return new_optimum(
        result.from_state(state), state["cost"], state["lower_bound"], state["interrupted"], state["violated"]
    )
