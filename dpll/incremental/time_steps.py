"""Checks the arguments with which a `Solver` is told of time steps: a shift of clauses, and the tables of `steer`.

Invariant: a table that gets past this module has each literal at most once as a key, and none beyond its period.
"""

from __future__ import annotations

from oracles.cnf.validation import LARGEST, checked_integer, checked_literals, to_clauses
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, has_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import TypeAlias

    from dpll.search.cdcl.supports import Supports
    from oracles.types.formula import AnyFormula, Literals

    Table: TypeAlias = Mapping[int, Literals] | None

LONGEST_PERIOD = 1 << 26  # The table of a step takes eight bytes for each variable up to its highest key.


def require_shiftable(clauses: AnyFormula, shift: int, highest: int) -> None:
    if highest + shift > LARGEST:
        raise ValueError(f"{highest} shifted by {shift} is beyond the largest variable, 2^31 - 1")
    if isinstance(clauses, Formula) and (
        clauses.projection is not None or has_weights(clauses) or clauses.multiplier != 1
    ):
        raise ValueError("a Formula with a projection or weights cannot be shifted; pass list(formula) for its clauses")


def supports_of(period: int | None, achievers: Table, needs: Table, choices: Table) -> Supports | None:
    from dpll.search.cdcl.supports import Supports

    tables = {"achievers": achievers, "needs": needs, "choices": choices}  # They are in the order of the kinds.
    if period is None:
        if any(table is not None for table in tables.values()):
            raise ValueError("the tables of steer() need a period")
        return None
    if not 1 <= (period := checked_integer(period, "period")) <= LONGEST_PERIOD:
        raise ValueError(f"period must be at least 1 and at most 2^26, not {period!r:.60}")
    rows: dict[int, list[int]] = {}
    kinds = bytearray()
    for kind, (name, table) in enumerate(tables.items(), 1):
        if table is not None and not hasattr(table, "items"):
            raise TypeError(f"{name} must map literals to lists of literals, not be a {type(table).__name__}")
        for head, row in zip(checked_literals(list(table or ()), name), table.values() if table else (), strict=True):
            if head in rows:
                raise ValueError(f"{name}: {head} is a key of another table too")
            rows[head] = checked_literals(row, f"{name}[{head}]")
            if (highest := max(map(abs, [head, *rows[head]]))) > period:
                raise ValueError(f"{name}[{head}]: {highest} is beyond the first step, which ends at {period}")
            kinds.append(kind)
    return Supports(period, list(rows), bytes(kinds), to_clauses(list(rows.values()), period, Limits().ticks()))
