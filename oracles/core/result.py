"""What a solver returns.

Invariant: there is a model exactly if `satisfiable` is True, and a core exactly if it is False.
"""

from __future__ import annotations

from oracles.core.arrays import Bytes, Ints
from oracles.core.intake import LARGEST, checked_literal
from oracles.core.model import Model
from oracles.core.numbering import Numbering

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, SupportsIndex

MOST_UNUSED = 10_000_000  # a list with more unused variables than this would be memory spent on a number in a header


class Stats:
    """The work of one call. `steps` counts the literals and watches visited, and is the same on any machine."""

    __slots__ = ("closed_by", "conflicts", "nodes", "propagations", "search", "seconds", "steps")

    def __init__(self, closed_by: dict[str, int]) -> None:
        self.search = "none"  # the one that ran, if the root did not settle the formula
        self.nodes = 0
        self.conflicts = 0
        self.propagations = 0
        self.steps = 0
        self.seconds = 0.0
        self.closed_by = closed_by

    def __repr__(self) -> str:
        return f"Stats({', '.join(f'{name}={value!r}' for name, value in figures(self).items())})"


def figures(stats: Stats) -> dict[str, Any]:
    names = ("search", "nodes", "conflicts", "propagations", "steps", "seconds", "closed_by")
    return {name: getattr(stats, name) for name in names}


class Result:
    """The answer of one call to a solver.

    >>> import dpll
    >>> result = dpll.solve([[1, 2], [-1]])
    >>> result.satisfiable, result.model, result.value(-1), result.core
    (True, [-1, 2], True, None)
    """

    __slots__ = ("_core", "_listed", "_model", "_stats", "_used", "_variables")
    _core: list[int] | None
    _listed: list[int] | None
    _model: Model | None
    _stats: Stats
    _used: Callable[[], Ints]  # the variables that occur
    _variables: int

    def __init__(self) -> None:
        raise TypeError("only a solver makes a Result")

    @property
    def satisfiable(self) -> bool | None:
        """True or False; None if a limit stopped the search."""
        if self._model is not None:
            return True
        return None if self._core is None else False

    @property
    def model(self) -> list[int] | None:
        """`model[v - 1]` is v or -v, for every variable; None without a model."""
        if self._listed is None and self._model is not None:
            if self._variables > MOST_UNUSED and too_sparse_to_list(self):
                raise ValueError(
                    f"more than {MOST_UNUSED:,} of the {self._variables:,} variables are unused, so the model is not "
                    "listed; ask result.value(literal) for the ones you need"
                )
            self._listed = self._model.listed(self._variables)
        return self._listed

    @property
    def core(self) -> list[int] | None:
        """When unsatisfiable, the assumptions to blame, which may be none; otherwise None."""
        return self._core

    @property
    def stats(self) -> Stats:
        """`search`, `nodes`, `conflicts`, `propagations`, `steps`, `seconds` and `closed_by`."""
        return self._stats

    def value(self, literal: SupportsIndex) -> bool:
        """Whether a literal is true in the model."""
        if self._model is None:
            raise ValueError(f"there is no model: {_STATES[self.satisfiable]}")
        checked = checked_literal(literal, LARGEST)
        if abs(checked) > self._variables:
            raise ValueError(f"{checked} is beyond the formula's {self._variables} variables")
        return self._model.holds(abs(checked)) == (checked > 0)

    def __reduce__(self) -> tuple[Any, ...]:
        true = None if self._model is None else self._model.true_variables()
        return restore, ({"format": 1, "core": self._core, "true": true, **sizes(self), **figures(self._stats)},)

    def __bool__(self) -> bool:
        if self.satisfiable is None:
            raise ValueError(f"{_STATES[None]}, so the result is neither true nor false; look at result.satisfiable")
        return self.satisfiable

    def __repr__(self) -> str:
        return f"<Result: {_STATES[self.satisfiable]}>"


_STATES = {True: "satisfiable", False: "unsatisfiable", None: "a limit stopped the search"}


def without_model(stats: Stats, core: list[int] | None) -> Result:
    """Unsatisfiable, or unknown if there is no core."""
    result = object.__new__(Result)
    result._stats, result._core = stats, core
    result._model = result._listed = None
    return result


def with_model(stats: Stats, model: Model, variables: int, used: Callable[[], Ints]) -> Result:
    result = object.__new__(Result)
    result._stats, result._model, result._variables = stats, model, variables
    result._core = result._listed = None
    result._used = used
    return result


def sizes(result: Result) -> dict[str, Any]:
    if result._model is None:
        return {}
    return {"variables": result._variables, "used": result._used().tolist() if result._variables > MOST_UNUSED else []}


def restore(state: dict[str, Any]) -> Result:
    """Opens a pickled Result. Stored pickles name this function, so it keeps its name and its module."""
    if state["format"] != 1:
        raise ValueError(f"this pickled Result has format {state['format']}; it needs a newer dpll-oracles")
    stats = Stats({})
    for name in figures(stats):
        setattr(stats, name, state[name])
    if state["true"] is None:
        return without_model(stats, state["core"])
    used = Ints()
    used.extend(state["used"])
    model = Model(Bytes(), Numbering(0), frozenset(state["true"]), None)
    return with_model(stats, model, max(state["variables"], max(state["true"], default=0)), lambda: used)


def too_sparse_to_list(result: Result) -> bool:
    return result._variables > MOST_UNUSED and result._variables - len(result._used()) > MOST_UNUSED


def printable_model(result: Result, assumptions: Sequence[int]) -> Ints:
    """The model's literals: of all variables or, if there are too many unused ones, of those that occur."""
    assert result._model is not None
    if not too_sparse_to_list(result):
        return result._model.over(result._variables)
    variables = Ints()
    variables.extend(sorted({*result._used().tolist(), *map(abs, assumptions)}))
    return result._model.on(variables)
