"""The counting or parity argument by which `matching` or `xor` refutes some clauses at once, for `--explain`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from dpll.core.extractor import Extractor
from dpll.solving.options import SolverOptions
from dpll.tasks.task import residual_of
from oracles.runtime.ticks import Ticks
from oracles.types.formula import as_formula, cnf_of

EXTRACTION_EFFORT = 1000
Argument = dict[str, list[dict[str, Any]]]


def argument_against(clauses: Iterable[list[int]], options: SolverOptions, ticks: Ticks) -> Argument | None:
    """Return an argument against what unit propagation leaves: "demands" and "supplies", or "parities"."""
    names = [name for name in ("matching", "xor") if name in options.oracles]
    if not names:
        return None
    cnf = cnf_of(as_formula(clauses, ticks))
    view = residual_of(cnf.normalized, [], ticks)
    if view is None:
        return None
    for name in names:
        dispatcher = SolverOptions("dpll", [name], 0).dispatcher(view, cnf.var_map)
        argument: Any = Extractor(dispatcher, options.tuning).argument_at_root(EXTRACTION_EFFORT)
        if argument is not None:
            for constraint in (constraint for kind in argument.values() for constraint in kind):
                constraint["literals"] = sorted(map(cnf.var_map.to_external, constraint["literals"]), key=abs)
            return dict(argument)
    return None
