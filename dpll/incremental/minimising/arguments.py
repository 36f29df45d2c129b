"""Checks the soft clauses and the gap of a call, before anything changes."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any

from oracles.cnf.validation import checked_literals
from oracles.types.formula import checked_cost

if TYPE_CHECKING:
    from collections.abc import Iterable


def checked_soft(soft: Iterable[Any]) -> list[tuple[list[int], int | Fraction]]:
    if isinstance(soft, (str, dict)) or not hasattr(soft, "__iter__"):
        raise TypeError(f"soft must list pairs of a clause and its weight, not be a {type(soft).__name__}")
    checked = []
    for position, pair in enumerate(soft):
        if not isinstance(pair, (tuple, list)) or len(pair) != 2 or not hasattr(pair[0], "__iter__"):
            raise TypeError(f"soft[{position}] must be a pair of a clause and its weight, not {pair!r:.60}")
        name = f"soft[{position}]"
        checked.append((checked_literals(pair[0], name), checked_cost(pair[1], f"the weight of {name}")))
    return checked


def checked_gap(gap: float) -> Fraction | int:
    if isinstance(gap, bool) or not hasattr(gap, "__float__"):
        raise TypeError(f"gap must be a number, such as 0.01 for 1%, not {gap!r:.60}")
    if not 0 <= gap < float("inf"):
        raise ValueError(f"gap must be at least 0 and finite, not {gap!r}")
    return Fraction(str(float(gap))) if gap else 0
