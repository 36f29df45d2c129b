"""`dpll classify`.

Invariant: each file gets its row, in order, whatever is wrong with another; Ctrl-C ends the run after the current row.
"""

from __future__ import annotations

import json
import os
from contextlib import nullcontext
from copy import copy
from typing import TYPE_CHECKING

from dpll.cli.console import ProgressLine, cause_of, complain, emit
from dpll.cli.inputs import read_formula, target_of
from dpll.cli.options import UsageError
from dpll.cli.solve import checked_model
from dpll.formats import reports
from dpll.formats.answers import model_lines
from dpll.formats.output import writing
from dpll.hierarchy.report import report_on
from oracles.core.arrays import Ints
from oracles.core.pacing import Pace

if TYPE_CHECKING:
    from collections.abc import Iterator

    from dpll.cli.options import Options
    from dpll.formats.reports import Row

TIME_LIMIT = 10
SUFFIXES = tuple(kind + packing for kind in (".cnf", ".dimacs") for packing in ("", ".gz", ".bz2", ".xz"))


def run(options: Options) -> int:
    files = [file for name in options.files for file in files_at(name)]
    is_table = len(options.files) > 1 or os.path.isdir(options.files[0])
    if options.json and options.csv:
        raise UsageError("choose one of --json and --csv")
    if is_table and options.certificate is not None:
        raise UsageError("--certificate takes one file to classify")
    if options.model and (options.csv or (is_table and not options.json)):
        raise UsageError("a table has no room for --model; add --json")
    width = max(4, *map(len, files))
    if options.csv or (is_table and not options.json):
        emit([(reports.csv_line(None) if options.csv else reports.table_line(None, width)).encode()])
    status = 0
    for row in rows_of(files, options):
        if "error" in row:
            complain("error", row["error"])
            status = 1
        emit(lines_of(row, options, width if is_table else 0))
        if row.get("interrupted"):
            return status or 3
    return status


def files_at(name: str) -> list[str]:
    if not os.path.isdir(name):
        return [name]
    found = (os.path.join(folder, file) for folder, _, files in os.walk(name) for file in files)
    return sorted(file for file in found if file.lower().endswith(SUFFIXES)) or [name]


def rows_of(files: list[str], options: Options) -> Iterator[Row]:
    return (row_of(file, options) for file in files)


def row_of(file: str, options: Options) -> Row:
    options = copy(options)
    options.file = file
    if os.path.isdir(file):
        return {"file": file, "error": f"{file}: the folder holds no .cnf or .dimacs file"}
    try:
        return classified(options)
    except (OSError, ValueError, MemoryError) as error:
        return {"file": file, "error": cause_of(error)}


def classified(options: Options) -> Row:
    # The certificate is opened first, so that a path that cannot be written does not cost the whole work.
    target = nullcontext() if options.certificate is None else writing(target_of(options.certificate, options))
    with target as put, ProgressLine() as progress:
        pace = Pace(TIME_LIMIT if options.time_limit is None else options.time_limit, progress.show)
        formula = read_formula(options, Pace(None, progress.show), progress)
        report = report_on(formula, options.base, options.max_level, options.seed, pace)
        if put is not None:
            put(json.dumps(report.certificate, separators=(",", ":")).encode() + b"\n")
    row: Row = {"file": options.file, "variables": formula.variables, "clauses": len(formula)}
    row |= {name: getattr(report, name) for name in ("classes", *reports.FIGURES, "interrupted")}
    row["backdoor"] = None if report.backdoor is None else len(report.backdoor)
    if options.model:
        row["model"] = checked_model(report._result, formula, []).tolist() if report.satisfiable else None
    if options.stats:
        row["stats"] = {"steps": report._placing.steps, "seconds": round(report._placing.seconds, 3)}
    return row


def lines_of(row: Row, options: Options, width: int) -> Iterator[bytes]:
    if options.json:
        yield json.dumps(row).encode() + b"\n"
    elif options.csv or width:
        yield (reports.csv_line(row) if options.csv else reports.table_line(row, width)).encode()
    elif "error" not in row:
        yield reports.in_words(row).encode()
        if options.stats:
            yield "Work:      {steps:,} steps, {seconds} s\n".format(**row["stats"]).encode()
        if row.get("model") is not None:
            model = Ints()
            model.extend(row["model"])
            yield from model_lines(model)
