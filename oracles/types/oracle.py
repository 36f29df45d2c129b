"""The public protocol between a search and an oracle.

An oracle holds no state of a search. What must be remembered, it returns as a witness.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from oracles.types.formula import Literals
    from oracles.types.residual import Residual


class Verdict:
    """What `Oracle.decide` returns: `Outside`, `Satisfiable`, `Unsatisfiable` or `Implied`."""

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, vars(self).values()))})"


class Outside(Verdict):
    """The residual is not in the oracle's class.

    A witness lists pairs of a clause's id and some of its literals. While all those clauses are unsatisfied and those
    literals unassigned, the oracle is not asked again. Without one, it may be asked at any node.

    >>> Outside(witness=[(7, [-1, -2])]).witness
    [(7, [-1, -2])]
    """

    def __init__(self, witness: Iterable[tuple[int, Iterable[int]]] | None = None) -> None:
        self.witness = None if witness is None else [(clause, list(literals)) for clause, literals in witness]


class Satisfiable(Verdict):
    """These literals satisfy the residual, with every variable that they leave out taken as false.

    >>> Satisfiable({3}).literals
    [3]
    """

    def __init__(self, literals: Iterable[int]) -> None:
        self.literals = list(literals)


class Unsatisfiable(Verdict):
    """The residual has no model. The search takes the oracle's word for it.

    `because` holds the ids of residual clauses that have no model together. The search learns from it; without it, all
    decisions count as the cause. It does not matter to equality.

    >>> Unsatisfiable(because=[3, 7]).because, Unsatisfiable().because
    ([3, 7], None)
    """

    because: list[int] | None = None

    def __init__(self, because: Iterable[int] | None = None) -> None:
        if because is not None:
            self.because = list(because)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) | {"because": None} == vars(self) | {"because": None}


class Implied(Verdict):
    """The residual clauses with the ids in `because` imply these unassigned literals. The search trusts that.

    >>> Implied([-4], because=[0, 2])
    Implied([-4], [0, 2])
    """

    def __init__(self, literals: Iterable[int], because: Iterable[int]) -> None:
        self.literals = list(literals)
        self.because = list(because)


class Oracle:
    """A class of formulas that is easy to decide. Subclass it, set `name` and override `decide`.

    >>> class AllTrue(Oracle):
    ...     name = "all-true"
    ...
    ...     def decide(self, residual):
    ...         for clause, literals in residual.items():
    ...             if max(literals) < 0:
    ...                 return Outside(witness=[(clause, [])])
    ...         return Satisfiable(residual.variables())
    """

    hereditary: bool = False
    """Whether the class is closed under assignment."""

    name: str = ""
    """The oracle's key in `stats.closed_by`. If it is empty, the name of the class stands in."""

    def decide(self, residual: Residual) -> Verdict:
        """Judge a residual. It has no empty or unit clause, and is valid only during this call."""
        raise NotImplementedError(f"{type(self).__name__} must override decide()")

    def count(self, residual: Residual) -> int | None:
        """Return the number of models of a component over `residual.variables()`, or None to leave it to the search."""
        return None

    def contains(self, formula: Iterable[Literals]) -> bool:
        """Whether a formula as given, unit clauses and all, is in the class."""
        raise NotImplementedError(f"{type(self).__name__} does not implement contains()")
