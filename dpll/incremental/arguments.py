"""The counting or parity argument by which `matching` or `xor` refutes some clauses at once, for `--explain`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from dpll.core.extractor import Extractor
from dpll.solving.options import SolverOptions
from dpll.tasks.task import residual_of
from oracles.types.formula import as_formula, cnf_of

if TYPE_CHECKING:
    from collections.abc import Iterable

    from oracles.runtime.ticks import Ticks

EXTRACTION_EFFORT = 1000
Argument = dict[str, list[dict[str, Any]]]


def argument_against(clauses: Iterable[list[int]], options: SolverOptions, ticks: Ticks) -> Argument | None:
    """It speaks of what unit propagation leaves. It has either "demands" and "supplies", or "parities"."""
    names = [name for name in ("matching", "xor") if name in options.oracles]
    if not names:
        return None
    cnf = cnf_of(as_formula(clauses, ticks))
    view = residual_of(cnf.normalized, [], ticks)
    for name in () if view is None else names:
        assert view is not None
        dispatcher = SolverOptions("dpll", [name], 0).dispatcher(view, cnf.var_map)
        argument: Any = Extractor(dispatcher, options.tuning).argument_at_root(EXTRACTION_EFFORT)
        if argument is not None:
            for constraint in (constraint for kind in argument.values() for constraint in kind):
                constraint["literals"] = sorted(map(cnf.var_map.to_external, constraint["literals"]), key=abs)
            return dict(argument)
    return None
