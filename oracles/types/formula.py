"""The immutable formula that every function takes: clauses, and perhaps constraints and costs.

Invariant: a Formula gives back its clauses exactly as they were given, and nothing changes it once it exists.
"""

from __future__ import annotations

import sys

from oracles.cnf.internal_cnf import InternalCnf
from oracles.cnf.validation import LARGEST, checked_integer, checked_literals, to_clauses
from oracles.runtime.limits import Limits
from oracles.storage import LostWeights, reduced
from oracles.types.constraint import Constraint, named_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array
    from collections.abc import Iterable, Iterator, Mapping, Sequence
    from fractions import Fraction
    from typing import Any, SupportsIndex, TypeAlias

    from oracles.cnf.clauses import Clauses
    from oracles.runtime.arrays import Ints
    from oracles.runtime.ticks import Ticks
    from oracles.types.weights import Number

    Literals: TypeAlias = Iterable[SupportsIndex]
    Weights = dict[int, Fraction] | ValueError | None  # An error stands for weights that are bad or lost.
    Costs = dict[int, int | Fraction]
    Multiplier = int | Fraction | ValueError
    AnyFormula: TypeAlias = Iterable[Literals] | memoryview | array[int]

_ANNOTATIONS = ("variables", "names", "projection", "lines", "weights", "multiplier", "constraints", "costs")

MOST_UNUSED = 10_000_000  # No model or projection lists more unused variables, or a huge header would exhaust memory.


class Formula:
    """Clauses of DIMACS literals over the variables 1 to `variables`.

    `names` maps variables to text, and `projection` lists the variables that models and counts are about. `weights`
    maps literals to numbers, and `multiplier` scales each count. `constraints` must hold beside the clauses, and
    `costs` maps literals to what a model pays for them. Those that are not given are kept from `clauses`, if that is a
    Formula. A Formula is immutable. Its length and its items are those of the clauses alone.

    >>> formula = Formula([[1, -2], [2]], variables=5)
    >>> len(formula), list(formula), formula.variables
    (2, [[1, -2], [2]], 5)
    """

    __slots__ = (
        "_cnf",
        "_constraints",
        "_costs",
        "_lines",
        "_multiplier",
        "_names",
        "_projection",
        "_variables",
        "_weights",
    )
    _cnf: InternalCnf
    _constraints: tuple[Constraint, ...]
    _costs: Costs
    # It holds pairs of a position and its line. Until the next pair each clause has a line of its own, unless the line
    # is negated: then all come from that one.
    _lines: Sequence[int]
    _multiplier: Multiplier
    _names: dict[int, str]
    _projection: list[int] | None
    _variables: int
    _weights: Weights

    def __new__(
        cls,
        clauses: AnyFormula = (),
        *,
        variables: int | None = None,
        names: Mapping[int, str] | None = None,
        projection: Literals | None = None,
        weights: Mapping[int, Number] | None = None,
        multiplier: Number | None = None,
        constraints: Iterable[Constraint] | None = None,
        costs: Mapping[int, Number] | None = None,
    ) -> Formula:
        # The work is done here and not in __init__, so that no Formula is ever half made or initialised twice.
        limit = LARGEST if variables is None else checked_count(variables, "variables", LARGEST)
        source = clauses if isinstance(clauses, Formula) else None
        if source is not None:
            names = source._names if names is None else names
            projection = source._projection if projection is None else projection
            constraints = source._constraints if constraints is None else constraints
            costs = source._costs if costs is None else costs
        checked, factor = _checked_counting(source, weights, multiplier, limit)
        named = {} if names is None else _checked_names(names, limit)
        shown = None if projection is None else sorted(set(_checked_variables(projection, "projection", limit)))
        stated, highest = ((), 0) if constraints is None else _checked_constraints(constraints, limit)
        priced = {} if costs is None else checked_costs(costs, limit)
        ticks = Limits().ticks()
        formula = assemble(to_clauses(clauses if source is None else flat_clauses(source), limit, ticks), ticks, cls)
        if variables is None:
            limit = max(
                formula._variables, declared_variables(clauses), highest, *named, *(shown or ()), *map(abs, priced)
            )
            limit = max([limit, *map(abs, checked)]) if isinstance(checked, dict) else limit
        lines = () if source is None else source._lines
        return annotate(formula, limit, named, shown, lines, checked, factor, stated, priced)

    @property
    def variables(self) -> int:
        """The highest variable, used or only declared."""
        return self._variables

    @property
    def names(self) -> dict[int, str]:
        """A copy of the names, by variable. It may be empty."""
        return dict(self._names)

    @property
    def projection(self) -> list[int] | None:
        """The variables to project models on, sorted; None if the formula names none."""
        return None if self._projection is None else list(self._projection)

    @property
    def weights(self) -> dict[int, Fraction]:
        """A copy of the weights, by literal. It may be empty. A bad weight raises its error here."""
        return {} if isinstance(self._weights, LostWeights) else given_weights(self)

    @property
    def multiplier(self) -> int | Fraction:
        """The factor by which each count is multiplied, usually 1. A bad one from a file raises its error here."""
        if isinstance(self._multiplier, ValueError):
            raise self._multiplier.with_traceback(None)
        return self._multiplier

    @property
    def constraints(self) -> tuple[Constraint, ...]:
        """The sums and parities that must hold beside the clauses."""
        return self._constraints

    @property
    def costs(self) -> Costs:
        """A copy of the objective, for `Solver.minimize`: what a model pays for each true literal. It may be empty."""
        return dict(self._costs)

    def to_cnf(self) -> Formula:
        """Return the formula with its constraints written as clauses, which follow its own.

        The auxiliary variables come above `variables`. They are projected away, so models and counts stay the same.

        >>> list(Formula([[3]], constraints=[Constraint("xor", [1, 2])]).to_cnf())
        [[3], [1, 2], [-1, -2]]
        """
        return projected_cnf(self, Limits().ticks())

    def line_of(self, position: int) -> int | None:
        """Return the line, counted from 1, on which a clause starts, or None if the formula is not from a file."""
        from bisect import bisect_right

        if not -len(self) <= position < len(self):
            raise IndexError(f"the formula has {len(self)} clauses, counted from 0")
        position = range(len(self))[position]  # A negative position counts from the end.
        if not self._lines:
            return None
        run = 2 * (bisect_right(range(0, len(self._lines), 2), position, key=self._lines.__getitem__) - 1)
        line = self._lines[run + 1]
        return -line if line < 0 else line + position - self._lines[run]

    def __len__(self) -> int:
        return self._cnf.original.count

    def __iter__(self) -> Iterator[list[int]]:
        return map(self._cnf.as_given, range(len(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Formula):
            return NotImplemented
        return self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content()[:2])

    def _content(self) -> tuple[object, ...]:
        weights = self._weights if isinstance(self._weights, dict) else None
        multiplier = None if isinstance(self._multiplier, ValueError) else self._multiplier
        annotations = self._names, self._projection, weights, multiplier, self._constraints, self._costs
        return self._variables, self._cnf.flat().tobytes(), *annotations

    def __repr__(self) -> str:
        constraints = f", {len(self._constraints)} constraints" * bool(self._constraints)
        return f"<Formula: {self._variables} variables, {len(self)} clauses{constraints}>"

    def __reduce__(self) -> tuple[Any, ...]:
        state = {name: getattr(self, f"_{name}") for name in _ANNOTATIONS} | {"lines": list(self._lines)}
        return reduced("Formula", {"literals": _little_endian(self._cnf.flat().tobytes()), **state})


def assemble(clauses: Clauses, ticks: Ticks, kind: type[Formula] = Formula) -> Formula:
    """Make a Formula from clauses of valid DIMACS literals. It takes them over and renumbers them in place."""
    formula = object.__new__(kind)
    formula._cnf = cnf = InternalCnf(clauses, ticks)
    cnf.run()
    return annotate(formula, cnf.highest, {}, None)


def annotate(
    formula: Formula,
    variables: int,
    names: dict[int, str],
    projection: list[int] | None,
    lines: Sequence[int] = (),
    weights: Weights = None,
    multiplier: Multiplier = 1,
    constraints: tuple[Constraint, ...] = (),
    costs: Costs | None = None,
) -> Formula:
    """Finish a Formula that nobody has seen yet."""
    formula._variables = variables
    formula._names = names
    formula._projection = projection
    formula._lines = lines
    formula._weights = weights
    formula._multiplier = multiplier
    formula._constraints = constraints
    formula._costs = costs or {}
    return formula


def clauses_of(formula: Formula) -> InternalCnf:
    """Return the clauses in the internal numbering. This is a function, so that it is no public name of Formula."""
    return formula._cnf


def cnf_of(formula: Formula) -> InternalCnf:
    """Like `clauses_of`, for a caller that takes the clauses for the whole formula."""
    if formula._constraints:
        raise ValueError("only clauses will do here, and this formula has constraints too; use its to_cnf()")
    return formula._cnf


def used_variables(formula: Formula) -> Ints:
    """The variables that occur in a clause or a constraint."""
    used = formula._cnf.used_variables()
    stated = {abs(literal) for constraint in formula._constraints for literal in named_in(constraint)}
    used.extend(stated.difference(used.tolist()) if stated else ())
    return used


def flat_clauses(formula: Formula) -> memoryview | list[list[int]]:
    """The clauses alone, in the form that is fastest to copy."""
    return memoryview(formula._cnf.flat().tobytes()).cast("i") if len(formula) else []


def encoded(formula: Formula, above: int, ticks: Ticks) -> Formula:
    """The clauses of `to_cnf`, with the auxiliary variables above this number. Those are not projected away."""
    if not formula._constraints:
        return formula
    return encoded_with_places(formula, above, ticks, False)[0]


def encoded_with_places(
    formula: Formula, above: int, ticks: Ticks, prefers_sequential: bool
) -> tuple[Formula, list[range]]:
    """The second part has, for each constraint, the positions of its clauses."""
    from oracles.encoding.cardinality import ClauseWriter
    from oracles.encoding.constraints import write_constraint

    clauses, writer = to_clauses(flat_clauses(formula), LARGEST, ticks), ClauseWriter(ticks, prefers_sequential)
    lines, top, places = list(formula._lines), above, []
    for each in formula._constraints:
        writer.begin(top, -(each.when or 0))
        write_constraint(writer, each.kind, each.literals, each.bound or 0, each.weights)
        if len(clauses.literals) + len(writer.clauses.literals) > LARGEST:
            raise ValueError("as clauses the formula would have more than 2^31 - 1 literals")
        if each.line is not None and writer.clauses.count and (lines or not clauses.count):
            lines += clauses.count, -each.line
        places.append(range(clauses.count, clauses.count + writer.clauses.count))
        clauses.append_from(writer.clauses, 0)
        top = writer.top
        ticks.count(20 + len(writer.clauses.literals))
    variables, projection = top if top > above else formula._variables, formula._projection
    rest = formula._weights, formula._multiplier, (), formula._costs
    return annotate(assemble(clauses, ticks), variables, formula._names, projection, lines, *rest), places


def projected_cnf(source: AnyFormula, ticks: Ticks) -> Formula:
    """Do what `to_cnf` does. Its projection lists every variable, so it is only for a CNF that the user gets."""
    cnf = as_cnf(source, ticks)
    if isinstance(source, Formula) and cnf._variables > source._variables and cnf._projection is None:
        if source._variables > MOST_UNUSED and source._variables - len(used_variables(source)) > MOST_UNUSED:
            raise ValueError(
                f"more than {MOST_UNUSED:,} of the {source._variables:,} variables are unused, and the CNF would have "
                "to list them in its projection; give the formula a projection"
            )
        cnf._projection = list(range(1, source._variables + 1))  # Nobody has seen it yet.
    return cnf


def has_weights(formula: Formula) -> bool:
    """Whether only a weighted count fits the formula: it has weights, or its multiplier is no natural number."""
    return formula._weights is not None or not isinstance(formula._multiplier, int) or formula._multiplier < 0


def plain_multiplier(formula: Formula) -> int:
    """Return the factor of an unweighted count. It never raises: if `has_weights` rules such a count out, it is 1."""
    return 1 if has_weights(formula) else formula.multiplier.numerator


def given_weights(formula: Formula) -> dict[int, Fraction]:
    """Return the weights for a weighted count. Unlike `Formula.weights`, this also raises if they were lost."""
    if isinstance(formula._weights, ValueError):
        raise formula._weights.with_traceback(None)
    return dict(formula._weights or {})


def as_cnf(source: AnyFormula, ticks: Ticks) -> Formula:
    """Return a Formula that has only clauses."""
    return encoded(source, source._variables, ticks) if isinstance(source, Formula) else as_formula(source, ticks)


def as_formula(source: AnyFormula, ticks: Ticks) -> Formula:
    if isinstance(source, Formula):
        return source
    formula = assemble(to_clauses(source, LARGEST, ticks), ticks)
    if type(source) is not list:
        formula._variables = max(formula._variables, declared_variables(source))
    return formula


def declared_variables(source: object) -> int:
    """Return the number of variables that a Formula or PySAT's CNF declares, and 0 for any other source."""
    declared = source.variables if isinstance(source, Formula) else getattr(source, "nv", 0)
    return declared if type(declared) is int and declared <= LARGEST else 0


def from_state(state: dict[str, Any]) -> Formula:
    formula = Formula(memoryview(_little_endian(state["literals"])).cast("i"), variables=state["variables"])
    return annotate(formula, *map(state.__getitem__, _ANNOTATIONS))


def _little_endian(content: bytes) -> bytes:
    if sys.byteorder == "little":
        return content
    from array import array

    words = array("i", content)
    words.byteswap()
    return words.tobytes()


def checked_count(count: Any, name: str, most: int) -> int:
    if not 0 <= checked_integer(count, name) <= most:
        raise ValueError(f"{name} must be between 0 and {most}, not {count}")
    return int(count)


def _checked_variables(variables: Literals, where: str, limit: int) -> list[int]:
    checked = checked_literals(variables, where)
    for variable in checked:
        if not 0 < variable <= limit:
            raise ValueError(f"{where}: {variable} is not among the variables 1 to {limit}")
    return checked


def _checked_constraints(constraints: Iterable[Constraint], limit: int) -> tuple[tuple[Constraint, ...], int]:
    """Return them with their highest variable."""
    stated, highest = tuple(constraints), 0
    for position, constraint in enumerate(stated):
        if not isinstance(constraint, Constraint):
            raise TypeError(f"constraint {position} must be a Constraint, not a {type(constraint).__name__}")
        highest = max(highest, max(map(abs, named_in(constraint)), default=0))
        if highest > limit:
            raise ValueError(f"constraint {position}: {highest} is beyond variables={limit}")
    return stated, highest


def checked_costs(costs: Mapping[int, Number], limit: int = LARGEST) -> Costs:
    """A cost is an integer or a Fraction. A float is refused, since no sum of those could be proved least."""
    if not hasattr(costs, "values"):
        raise TypeError(f"the costs must map literals to integers, not be a {type(costs).__name__}")
    literals = checked_literals(list(costs), "costs")
    if literals and (highest := max(max(literals), -min(literals))) > limit:
        raise ValueError(f"costs: {highest} is beyond variables={limit}")
    if type(costs) is dict and {*map(type, costs), *map(type, costs.values())} <= {int}:
        return costs.copy()  # The usual case is spared a loop in Python, which no time limit could stop.
    return {x: checked_cost(cost, f"the cost of {x}") for x, cost in zip(literals, costs.values(), strict=True)}


def checked_cost(cost: object, name: str) -> int | Fraction:
    from fractions import Fraction

    if isinstance(cost, float):
        raise TypeError(f"{name} must be an integer or a Fraction, not {cost!r}")
    if not isinstance(cost, Fraction):
        return checked_integer(cost, name)
    return cost.numerator if cost.denominator == 1 else cost


def _checked_counting(
    source: Formula | None, weights: Mapping[int, Number] | None, multiplier: Number | None, limit: int
) -> tuple[Weights, Multiplier]:
    checked, factor = (None, 1) if source is None else (source._weights, source._multiplier)
    if weights is None and isinstance(checked, dict):
        _checked_variables(list(map(abs, checked)), "weights", limit)
    if weights is not None or multiplier is not None:
        from oracles.types.weights import checked_number, checked_weights

        if weights is not None:
            checked = checked_weights(weights, limit, Limits().poll) or None
        if multiplier is not None:
            exact = checked_number(multiplier, "the multiplier")
            factor = exact.numerator if exact.denominator == 1 else exact
    return checked, factor


def _checked_names(names: Mapping[int, str], limit: int) -> dict[int, str]:
    if not hasattr(names, "values"):
        raise TypeError(f"names must map variables to text, not be a {type(names).__name__}")
    checked = dict(zip(_checked_variables(list(names), "names", limit), names.values(), strict=True))
    for variable, name in checked.items():
        if not isinstance(name, str):
            raise TypeError(f"names: the name of variable {variable} must be text, not {name!r}")
    return checked
