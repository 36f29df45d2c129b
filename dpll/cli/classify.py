"""`dpll classify` reports the classes, the structure and the level of one file or of many."""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, nullcontext
from typing import Any

from dpll.api.classifying import TIME_LIMIT, Report, bounds_of, report_on, result_of, seconds_of
from dpll.cli.batch import files_of, rows_of
from dpll.cli.cluster import dask_client
from dpll.cli.console import ProgressLine, UsageError, emit, print_message
from dpll.cli.inputs import read_whole_formula
from dpll.cli.solve import checked_model
from dpll.formats import reports
from dpll.formats.answers import model_lines
from dpll.formats.output import writing
from dpll.formats.reports import Row
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula


def run(options: Namespace) -> int:
    files = files_of(options)
    is_table = len(options.files) > 1 or os.path.isdir(options.files[0])
    if is_table and options.certificate is not None:
        raise UsageError("--certificate takes one file to classify")
    if (options.model or options.stats) and (options.csv or (is_table and not options.json)):
        raise UsageError(f"a table has no room for {'--model' if options.model else '--stats'}; add --json")
    width = max(4, *map(len, files))
    status, is_interrupted = 0, False
    plot: AbstractContextManager[list[Any]] = nullcontext([])
    if options.plot is not None:
        from dpll.drawing.bounds import bounds_figure
        from dpll.drawing.plots import plotting

        plot = plotting(options.plot, bounds_figure)
    with (
        plot as plotted,
        dask_client(options) as client,
        closing(rows_of(classified, files, options, client)) as rows,
    ):
        if options.csv or (is_table and not options.json):
            emit([(reports.csv_line(None) if options.csv else reports.table_line(None, width)).encode()])
        for row in rows:
            if "error" in row:
                print_message("error", row["error"])
                status = 1
            elif options.plot is not None:
                plotted.append((row["file"], row["lower"], row["upper"]))
            emit(lines_of(row, options, width if is_table else 0))
            is_interrupted = is_interrupted or bool(row.get("interrupted"))
    return 3 if is_interrupted else status


def classified(options: Namespace, file: str, progress: ProgressLine, folder: str) -> Row:
    # The certificate is opened first, so that a path that cannot be written does not cost the whole work.
    target = nullcontext() if options.certificate is None else writing(options.certificate)
    with target as put:
        is_unlimited = options.time_limit is None and options.step_limit is None
        limits = Limits(TIME_LIMIT if is_unlimited else options.time_limit, progress.show)
        formula = read_whole_formula(file, options, progress, folder)
        report = report_on(formula, options.base, options.max_level, options.seed, limits, options.step_limit, True)
        if put is not None:
            put(json.dumps(report.certificate, separators=(",", ":")).encode() + b"\n")
    row = row_of_report(file, formula, report)
    if options.model:
        row["model"] = checked_model(result_of(report), formula, []).tolist() if report.satisfiable else None
    if options.stats:
        row["stats"] = {"steps": report.steps, "seconds": round(seconds_of(report), 3)}
    return row


def row_of_report(file: str, formula: Formula, report: Report) -> Row:
    row: Row = {"file": file, "variables": formula.variables, "clauses": len(formula)}
    row |= {name: getattr(report, name) for name in ("classes", *reports.FIGURES, "interrupted")}
    row["backdoor"] = None if report.backdoor is None else len(report.backdoor)
    bounds = {"lower": bounds_of(report).lower, "upper": bounds_of(report).upper}
    row |= {f"{side}_by": bound.by for side, bound in bounds.items()}
    row["certified"] = [side for side, bound in bounds.items() if bound.by != "search"]
    names = formula.names
    row["groups"] = [
        [f"{'not ' * (x < 0)}{names.get(abs(x), abs(x))}" for x in group] for group in bounds["upper"].groups()
    ]
    return row | {name: getattr(report, name) for name in ("structure", "settled_by", "summary")}


def lines_of(row: Row, options: Namespace, width: int) -> Iterator[bytes]:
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
