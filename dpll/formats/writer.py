"""Writes a formula as plain DIMACS or, if it has costs, as WCNF. Its constraints are written as clauses.

Invariant: reading the result gives the clauses, variables, projection, weights and multiplier of `to_cnf()`.
"""

from __future__ import annotations

from itertools import chain, islice

from dpll.formats.errors import DimacsWarning
from dpll.formats.numerals import format_ints
from dpll.formats.sources import name_of, suffix_of
from oracles.runtime.limits import Limits
from oracles.types.formula import cnf_of, given_weights, has_weights, projected_cnf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from dpll.formats.output import Target
    from oracles.types.formula import AnyFormula, Formula

BATCH = 1 << 16


def write(formula: AnyFormula, target: Target) -> None:
    """Write DIMACS to an open file, or to a path, which the suffixes .gz, .bz2 and .xz compress.

    Constraints are written as by `to_cnf`. A formula with costs is written as WCNF, unless the path ends in .cnf.

    >>> import sys
    >>> write([[1, -2], [2]], sys.stdout)
    p cnf 2 2
    1 -2 0
    2 0
    """
    if warning := write_formula(projected_cnf(formula, Limits().ticks()), target):
        import warnings

        warnings.warn(warning, DimacsWarning, stacklevel=2)


def write_formula(formula: Formula, target: Target) -> str | None:
    """The formula must have no constraints. If something of it is left out, this returns a warning."""
    from dpll.formats.output import writing

    suffix = suffix_of(name_of(target))
    if suffix in (".opb", ".wbo"):
        raise ValueError(f"only CNF and WCNF are written, so the name should end in .cnf or .wcnf, not in {suffix}")
    is_wcnf = suffix == ".wcnf" or (bool(formula.costs) and suffix != ".cnf")
    parts = _wcnf_parts(formula) if is_wcnf else _cnf_parts(formula)
    preamble = next(parts)  # It may raise, and then no file is touched.
    with writing(target) as put:
        for part in chain([preamble], parts):
            put(part)
    return (
        "CNF has no place for costs, so they are left out; write to a .wcnf file"
        if formula.costs and not is_wcnf
        else None
    )


def _cnf_parts(formula: Formula) -> Iterator[bytes]:
    yield _preamble(formula, f"p cnf {formula.variables} {len(formula)}\n")
    numbers = cnf_of(formula).flat()
    for start in range(0, len(numbers), BATCH):
        yield format_ints(numbers, start, start + BATCH)


def _wcnf_parts(formula: Formula) -> Iterator[bytes]:
    """This is the form of 2022, which has no header. A tautology tells the number of variables if no clause does."""
    from fractions import Fraction

    from dpll.formats.weights import decimal_text

    if has_weights(formula):
        raise ValueError("WCNF has no place for the weights of a count; write to a .cnf file")
    soft = []
    for literal, cost in formula.costs.items():
        if (text := decimal_text(Fraction(cost))) is None:
            raise ValueError(f"the cost of {literal} is {cost}, and WCNF has only decimals")
        soft += [f"{text} {-literal} 0\n"] * (cost != 0)
    yield _preamble(formula, "" if formula.variables or len(formula) else "p wcnf 0 0 1\n")
    if cnf_of(formula).highest < formula.variables:
        yield b"h %d -%d 0\n" % (formula.variables, formula.variables)
    clauses = iter(formula)
    while batch := list(islice(clauses, BATCH)):
        yield "".join(" ".join(["h", *map(str, clause), "0\n"]) for clause in batch).encode()
    yield "".join(soft).encode()


def _preamble(formula: Formula, header: str) -> bytes:
    lines = []
    for variable, name in sorted(formula.names.items()):
        if "\n" in name or "\r" in name:
            raise ValueError(f"the name of variable {variable} holds a line break, which DIMACS cannot express")
        lines.append(f"c {variable} {name}\n")
    lines.append(header)
    if formula.projection is not None:
        lines.append(" ".join(["c p show", *map(str, formula.projection), "0\n"]))
    weights = given_weights(formula)
    if weights or formula.multiplier != 1:
        from dpll.formats.weights import multiplier_text, weight_text

        lines += (f"c p weight {x} {weight_text(weight, f'the weight of {x}')} 0\n" for x, weight in weights.items())
        if formula.multiplier != 1:
            lines.append(f"c MUST MULTIPLY BY {multiplier_text(formula.multiplier)} 0\n")
    return "".join(lines).encode()
