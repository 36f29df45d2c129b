"""`dpll convert` writes any formula that we read as plain CNF or, if it has costs, as WCNF.

Invariant: its clauses are those of which `dpll solve --proof` writes a proof.
"""

from __future__ import annotations

import io
from argparse import Namespace

from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import read_with, reader_for
from dpll.formats.reader import AnyReader
from dpll.formats.writer import write_formula
from oracles.runtime.limits import Limits
from oracles.types.formula import projected_cnf


def run(options: Namespace) -> int:
    printed = io.BytesIO()
    with ProgressLine() as progress:
        limits = Limits(None, progress.show)
        formula = read_with(reader_for(AnyReader, options, limits), progress)
        limits.describe_by(lambda: "writing constraints as clauses")
        if warning := write_formula(projected_cnf(formula, limits.ticks()), options.output or printed):
            progress.warn(warning)
    emit([printed.getvalue()])
    return 0
