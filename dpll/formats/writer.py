"""Writes a formula as plain DIMACS.

Invariant: reading the result gives the same clauses, variables, projection, weights and multiplier.
"""

from __future__ import annotations

from dpll.formats.numerals import format_ints
from oracles.runtime.limits import Limits
from oracles.types.formula import as_formula, cnf_of, given_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.formats.output import Target
    from oracles.types.formula import AnyFormula, Formula

BATCH = 1 << 16


def write(formula: AnyFormula, target: Target) -> None:
    """Write DIMACS to an open file, or to a path, which the suffixes .gz, .bz2 and .xz compress.

    >>> import sys
    >>> write([[1, -2], [2]], sys.stdout)
    p cnf 2 2
    1 -2 0
    2 0
    """
    from dpll.formats.output import writing

    checked = as_formula(formula, Limits().ticks())
    preamble = _preamble(checked)
    numbers = cnf_of(checked).flat()
    with writing(target) as put:
        put(preamble)
        for start in range(0, len(numbers), BATCH):
            put(format_ints(numbers, start, start + BATCH))


def _preamble(formula: Formula) -> bytes:
    lines = []
    for variable, name in sorted(formula.names.items()):
        if "\n" in name or "\r" in name:
            raise ValueError(f"the name of variable {variable} holds a line break, which DIMACS cannot express")
        lines.append(f"c {variable} {name}\n")
    lines.append(f"p cnf {formula.variables} {len(formula)}\n")
    if formula.projection is not None:
        lines.append(" ".join(["c p show", *map(str, formula.projection), "0\n"]))
    weights = given_weights(formula)
    if weights or formula.multiplier != 1:
        from dpll.formats.weights import multiplier_text, weight_text

        lines += (f"c p weight {x} {weight_text(weight, f'the weight of {x}')} 0\n" for x, weight in weights.items())
        if formula.multiplier != 1:
            lines.append(f"c MUST MULTIPLY BY {multiplier_text(formula.multiplier)} 0\n")
    return "".join(lines).encode()
