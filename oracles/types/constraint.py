"""The public `Constraint`: a bound on a sum of literals, or their parity.

Invariant: a Constraint keeps what it was given, repeated literals and all, and nothing changes it once it exists.
"""

from __future__ import annotations

from oracles.cnf.validation import checked_array, checked_integer, checked_literals
from oracles.storage import reduced

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Iterable, Mapping
    from typing import Any, SupportsIndex, TypeAlias

    from oracles.types.formula import Literals

    TermWeights: TypeAlias = Iterable[SupportsIndex] | Mapping[int, SupportsIndex] | None

KINDS = ("at most", "at least", "exactly", "xor")


class Constraint:
    """The true literals, or their weights, sum to "at most", "at least" or "exactly" the `bound`.

    The kind "xor" has no bound and no weights: an odd number of its literals is true. With `when`, a constraint holds
    only while that literal is true.

    >>> Constraint("at most", [1, -2, 3], 4, weights=[3, 2, 2])
    Constraint('at most', [1, -2, 3], 4, weights=[3, 2, 2])
    >>> Constraint("xor", [1, 2], when=3).holds({1, 2, 3})
    False
    """

    __slots__ = ("_bound", "_kind", "_line", "_packed", "_weights", "_when")
    _bound: int | None
    _kind: str
    _line: int | None
    _packed: bytes  # The literals take four bytes each, an eighth of what a list of them would.
    _weights: tuple[int, ...] | None
    _when: int | None

    def __new__(
        cls,
        kind: str,
        literals: Literals,
        bound: SupportsIndex | None = None,
        weights: TermWeights = None,
        when: SupportsIndex | None = None,
    ) -> Constraint:
        if kind not in KINDS:
            raise ValueError(f"unknown kind of constraint {kind!r:.60}; choose from {', '.join(map(repr, KINDS))}")
        if kind == "xor" and (bound is not None or weights is not None):
            raise TypeError("an xor has no bound and no weights; negate a literal to ask for an even number")
        constraint = object.__new__(cls)
        constraint._kind, constraint._line = kind, None
        constraint._bound = None if kind == "xor" else checked_integer(bound, "the bound")
        constraint._packed = checked_array(literals, kind.replace(" ", "_")).tobytes()
        constraint._weights = None if weights is None else _checked_weights(weights, literals, constraint)
        constraint._when = None if when is None else checked_literals([when], "when")[0]
        return constraint

    @property
    def kind(self) -> str:
        """One of "at most", "at least", "exactly" and "xor"."""
        return self._kind

    @property
    def literals(self) -> list[int]:
        """A copy of the literals, in the order in which they were given."""
        return memoryview(self._packed).cast("i").tolist()

    @property
    def bound(self) -> int | None:
        """None for an xor."""
        return self._bound

    @property
    def weights(self) -> list[int] | None:
        """A copy of the weights, in the order of the literals, or None if each literal counts once."""
        return None if self._weights is None else list(self._weights)

    @property
    def when(self) -> int | None:
        """The literal under which it holds, or None if it always does."""
        return self._when

    @property
    def line(self) -> int | None:
        """The line, counted from 1, on which it starts, or None if it is not from a file."""
        return self._line

    def holds(self, true: Container[int]) -> bool:
        """Whether these true literals satisfy it, whatever values the variables have that they leave out."""
        if self._when is not None and -self._when in true:
            return True
        literals, total = self.literals, 0
        slopes: dict[int, int] = {}  # An open variable adds so much more when it is true than when it is false.
        for literal, weight in zip(literals, self._weights or [1] * len(literals), strict=True):
            if literal in true or literal == self._when:
                total += weight
            elif -literal not in true and -literal != self._when:
                total += weight * (literal < 0)
                slopes[abs(literal)] = slopes.get(abs(literal), 0) + (weight if literal > 0 else -weight)
        if self._bound is None:
            return total % 2 == 1 and not any(slope % 2 for slope in slopes.values())
        least = total + sum(slope for slope in slopes.values() if slope < 0)
        most = total + sum(slope for slope in slopes.values() if slope > 0)
        return (self._kind == "at least" or most <= self._bound) and (self._kind == "at most" or least >= self._bound)

    def _content(self) -> tuple[object, ...]:
        return self._kind, self._packed, self._bound, self._weights, self._when

    def __eq__(self, other: object) -> bool:
        return self._content() == other._content() if isinstance(other, Constraint) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._content())

    def __repr__(self) -> str:
        words = [repr(self._kind), repr(self.literals), *[repr(self._bound)] * (self._bound is not None)]
        words += (f"{name}={value}" for name in ("weights", "when") if (value := getattr(self, name)) is not None)
        return f"Constraint({', '.join(words)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced("Constraint", {name: getattr(self, name) for name in (*_ARGUMENTS, "line")})


_ARGUMENTS = ("kind", "literals", "bound", "weights", "when")


def from_state(state: dict[str, Any]) -> Constraint:
    return on_line(Constraint(*map(state.__getitem__, _ARGUMENTS)), state["line"])


def on_line(constraint: Constraint, line: int | None) -> Constraint:
    """Finish a Constraint that nobody has seen yet."""
    constraint._line = line
    return constraint


def packed(constraint: Constraint) -> bytes:
    """Its literals as 32-bit integers."""
    return constraint._packed


def size_of(constraint: Constraint) -> int:
    return len(constraint._packed) // 4


def named_in(constraint: Constraint) -> list[int]:
    """Its literals, and after them its `when` if it has one."""
    return constraint.literals if constraint._when is None else [*constraint.literals, constraint._when]


def shifted(constraint: Constraint, shift: int) -> Constraint:
    literals = [x + shift if x > 0 else x - shift for x in named_in(constraint)]
    when = constraint.when and literals.pop()
    return Constraint(constraint.kind, literals, constraint.bound, constraint.weights, when)


def _checked_weights(weights: Any, given: Literals, constraint: Constraint) -> tuple[int, ...]:
    """The weights may be a sequence in the order of the literals, or a mapping."""
    if type(weights) is not list and _is_mapping(weights):
        try:
            weights = [weights[literal] for literal in constraint.literals]
        except KeyError as error:
            raise ValueError(f"the mapping of weights has none for the literal {error}") from None
    elif isinstance(weights, (set, frozenset)) or isinstance(given, (set, frozenset)):
        raise TypeError("a set has no order by which to pair literals and weights; give lists, or weights as a mapping")
    factors = tuple(weights)
    if set(map(type, factors)) != {int}:
        factors = tuple(checked_integer(weight, "a weight") for weight in factors)
    if len(factors) != size_of(constraint):
        raise ValueError(f"there are {size_of(constraint)} literals, but {len(factors)} weights")
    return factors


def _is_mapping(weights: object) -> bool:
    from collections.abc import Mapping

    return isinstance(weights, Mapping)
