"""What a solver returns.

Invariant: there is a model exactly if `satisfiable` is True, and a core exactly if it is False.
"""

from __future__ import annotations

from oracles.cnf.model import Model
from oracles.cnf.validation import LARGEST, checked_array, checked_literal
from oracles.cnf.var_map import VarMap
from oracles.runtime.arrays import Bytes, Ints
from oracles.storage import reduced, upgraded, versioned
from oracles.types.formula import MOST_UNUSED, cnf_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any, SupportsIndex

    from oracles.types.formula import Formula, Literals

_TOTALS = ("search", "nodes", "conflicts", "propagations", "symmetries", "steps", "seconds")
_STATISTICS = (*_TOTALS, "closed_by", "lemmas", "extracted", "calls", "oracle_steps")


class Stats:
    """The work of one call. `steps` counts the literals and watches visited, and is the same on any machine."""

    __slots__ = _STATISTICS

    def __init__(self, closed_by: dict[str, int]) -> None:
        self.search = "none"  # It names the search that ran, if the root did not settle the formula.
        self.nodes = 0
        self.conflicts = 0
        self.propagations = 0
        self.symmetries = 0  # How many symmetries were found and broken. They generate a far larger group.
        self.steps = 0
        self.seconds = 0.0
        self.closed_by = closed_by
        self.lemmas = closed_by.copy()
        self.extracted: dict[str, dict[str, int]] = {}
        self.calls = closed_by.copy()
        self.oracle_steps = closed_by.copy()  # These are a part of `steps`.

    def __getstate__(self) -> dict[str, Any]:
        return versioned("Stats", statistics_of(self))

    def __setstate__(self, stored: dict[str, Any]) -> None:
        state = upgraded("Stats", stored)
        for name in _STATISTICS:
            setattr(self, name, state[name])

    def __repr__(self) -> str:
        return f"Stats({', '.join(f'{name}={value!r}' for name, value in statistics_of(self).items())})"


def statistics_of(stats: Stats) -> dict[str, Any]:
    return {name: getattr(stats, name) for name in _STATISTICS}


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
    _used: Callable[[], Ints]  # It returns the variables that occur in a clause.
    _variables: int

    def __init__(self) -> None:
        raise TypeError("only a solver makes a Result")

    @property
    def satisfiable(self) -> bool | None:
        """True or False, or None if a limit stopped the search."""
        if self._model is not None:
            return True
        return None if self._core is None else False

    @property
    def model(self) -> list[int] | None:
        """A list in which `model[v - 1]` is v or -v for every variable v, or None if there is no model."""
        if self._listed is None and self._model is not None:
            if too_sparse_to_list(self):
                raise ValueError(
                    f"more than {MOST_UNUSED:,} of the {self._variables:,} variables are unused, so the model is not "
                    "listed; ask result.value(literal) for the ones you need"
                )
            self._listed = self._model.listed(self._variables)
        return self._listed

    @property
    def core(self) -> list[int] | None:
        """The assumptions to blame if the answer is False, and otherwise None. The list may be empty."""
        return self._core

    @property
    def stats(self) -> Stats:
        """The work of the call: `search`, `nodes`, `conflicts`, `propagations`, `symmetries`, `steps` and `seconds`.

        By the name of each oracle, it also has `calls`, `oracle_steps`, `closed_by`, `lemmas` and `extracted`.
        """
        return self._stats

    def value(self, literal: SupportsIndex) -> bool:
        """Whether a literal is true in the model. Without a model this raises ValueError."""
        model, checked = self._require_model(), checked_literal(literal, LARGEST)
        if abs(checked) > self._variables:
            raise ValueError(f"{checked} is beyond the formula's {self._variables} variables")
        return model.holds(abs(checked)) == (checked > 0)

    def true_among(self, literals: Literals) -> list[int]:
        """Those of the literals that are true in the model, in their order. It suits a large model with few true ones.

        >>> import dpll
        >>> dpll.solve([[-1], [2], [3]]).true_among(range(1, 4))
        [2, 3]
        """
        return self._require_model().true_among(checked_array(literals, "true_among"), self._variables)

    def _require_model(self) -> Model:
        if self._model is None:
            raise ValueError(f"there is no model: {_STATES[self.satisfiable]}")
        return self._model

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced("Result", state_of(self))

    def __bool__(self) -> bool:
        if self.satisfiable is None:
            raise ValueError(f"{_STATES[None]}, so the result is neither true nor false; look at result.satisfiable")
        return self.satisfiable

    def __repr__(self) -> str:
        return f"<Result: {_STATES[self.satisfiable]}>"


_STATES = {True: "satisfiable", False: "unsatisfiable", None: "a limit stopped the search"}


def new_result(
    stats: Stats,
    core: list[int] | None = None,
    model: Model | None = None,
    variables: int = 0,
    used: Callable[[], Ints] = Ints,
) -> Result:
    """With neither a core nor a model, the answer is unknown."""
    result = object.__new__(Result)
    result._stats, result._core, result._model, result._listed = stats, core, model, None
    result._variables, result._used = variables, used
    return result


def satisfied(stats: Stats, formula: Formula, values: Bytes, assumptions: Sequence[int] = ()) -> Result:
    """Make the Result for values of the formula's internal literals. Assumptions may name further variables."""
    cnf, variables = cnf_of(formula), formula.variables
    unmapped: frozenset[int] = frozenset()
    if assumptions:
        unmapped = frozenset(x for x in assumptions if x > 0 and not cnf.var_map.to_internal(x))
        variables = max(variables, *map(abs, assumptions))
    return new_result(stats, None, Model(values, cnf.var_map, unmapped, None), variables, cnf.used_variables)


def with_stats(result: Result, stats: Stats) -> Result:
    return new_result(stats, result._core, result._model, result._variables, result._used)


def up_to(result: Result, variables: int) -> Result:
    """The same answer, without the variables above these."""
    if result._model is None:
        return result

    def used() -> Ints:
        kept = Ints()
        kept.extend(variable for variable in result._used().tolist() if variable <= variables)
        return kept

    return new_result(result._stats, None, result._model, variables, used)


def state_of(result: Result) -> dict[str, Any]:
    state = {"core": result._core, "true": None, **statistics_of(result._stats)}
    if result._model is None:
        return state
    used = result._used().tolist() if result._variables > MOST_UNUSED else []
    true = [variable for variable in result._model.true_variables() if variable <= result._variables]
    return state | {"true": true, "variables": result._variables, "used": used}


def from_state(state: dict[str, Any]) -> Result:
    stats = Stats({})
    stats.__setstate__(versioned("Stats", {name: state[name] for name in _STATISTICS}))
    if state["true"] is None:
        return new_result(stats, state["core"])
    used = Ints()
    used.extend(state["used"])
    model = Model(Bytes(), VarMap(0), frozenset(state["true"]), None)
    return new_result(stats, None, model, max(state["variables"], max(state["true"], default=0)), lambda: used)


def too_sparse_to_list(result: Result) -> bool:
    return result._variables > MOST_UNUSED and result._variables - len(result._used()) > MOST_UNUSED


def printable_model(result: Result, assumptions: Sequence[int]) -> Ints:
    """Return the true literals of all variables or, if too many are unused, of those that occur or are assumed."""
    assert result._model is not None
    if not too_sparse_to_list(result):
        return result._model.over(result._variables)
    variables = Ints()
    variables.extend(sorted({*result._used().tolist(), *map(abs, assumptions)}))
    return result._model.on(variables)
