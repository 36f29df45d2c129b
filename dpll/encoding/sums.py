"""Checks the weights that a caller gives beside the literals of a sum."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, SupportsIndex

from oracles.cnf.validation import checked_literals
from oracles.types.formula import checked_integer

if TYPE_CHECKING:
    from oracles.types.formula import Literals

Weights = Iterable[SupportsIndex] | Mapping[int, SupportsIndex] | None


def checked_terms(literals: Literals, weights: Weights, where: str) -> tuple[list[int], list[int] | None]:
    """Return the literals and a weight for each. The weights may be a sequence in their order, or a mapping."""
    inputs = checked_literals(literals, where)
    if weights is None:
        return inputs, None
    if isinstance(weights, Mapping):
        try:
            weights = [weights[literal] for literal in inputs]
        except KeyError as error:
            raise ValueError(f"the mapping of weights has none for the literal {error}") from None
    elif isinstance(weights, (set, frozenset)) or isinstance(literals, (set, frozenset)):
        raise TypeError("a set has no order by which to pair literals and weights; give lists, or weights as a mapping")
    factors = [checked_integer(weight, "a weight") for weight in weights]
    if len(factors) != len(inputs):
        raise ValueError(f"there are {len(inputs)} literals, but {len(factors)} weights")
    return inputs, factors
