"""`dpll classify` reports the classes and the level of one file or of many, which workers may share.

Invariant: each file gets its row, in order, whatever is wrong with another; Ctrl-C ends the run after the rows begun.
"""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, closing, nullcontext, suppress
from typing import Any

from dpll.api.classifying import TIME_LIMIT, bounds_of, report_on, result_of, seconds_of
from dpll.cli.cluster import dask_client
from dpll.cli.console import ProgressLine, UsageError, cause_of, emit, print_message
from dpll.cli.inputs import read_whole_formula
from dpll.cli.paths import files_at
from dpll.cli.solve import checked_model
from dpll.formats import reports
from dpll.formats.answers import model_lines
from dpll.formats.output import writing
from dpll.formats.reports import Row
from dpll.parallel.workers import Stop, worker_pool
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits


def run(options: Namespace) -> int:
    files = [file for name in options.files for file in files_at(name)]
    is_table = len(options.files) > 1 or os.path.isdir(options.files[0])
    if options.json and options.csv:
        raise UsageError("choose one of --json and --csv")
    if is_table and options.certificate is not None:
        raise UsageError("--certificate takes one file to classify")
    if (options.model or options.stats) and (options.csv or (is_table and not options.json)):
        raise UsageError(f"a table has no room for {'--model' if options.model else '--stats'}; add --json")
    if "-" in files and len(files) > 1 and (options.jobs > 1 or options.scheduler is not None):
        raise UsageError("workers cannot read standard input")
    width = max(4, *map(len, files))
    status, is_interrupted = 0, False
    if options.plot is not None:
        from dpll.drawing.bounds import plotting
    plot: AbstractContextManager[list[Any]] = nullcontext([]) if options.plot is None else plotting(options.plot)
    with (
        plot as plotted,
        dask_client(options) as client,
        closing(rows_of(files, options, client)) as rows,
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


def rows_of(files: list[str], options: Namespace, client: object) -> Generator[Row, None, None]:
    if len(files) == 1 or (client is None and options.jobs == 1):
        for file in files:
            yield (row := row_of(options, file, ProgressLine()))
            if row.get("interrupted"):
                break
        return
    with worker_pool(options.jobs, client, options) as workers:
        for place, file in enumerate(files):
            workers.submit(placed_row, place, file, os.getcwd())
        finished: dict[int, tuple[Row, list[str]]] = {}
        done = 0
        try:
            for place, row, warnings in workers.results(Limits()):
                finished[place] = row, warnings
                while done in finished:
                    yield after_warnings(*finished.pop(done))
                    done += 1
        except KeyboardInterrupt:
            workers.ask_to_stop()
            finished |= {place: (row, warnings) for place, row, warnings in workers.results(Limits()) if row}
            rows = [after_warnings(*finished[place]) for place in sorted(finished)]
            yield from rows
            if not any(row.get("interrupted") for row in rows):
                raise


def after_warnings(row: Row, warnings: list[str]) -> Row:
    for warning in warnings:
        print_message("warning", warning)
    return row


class WorkerProgress(ProgressLine):
    """A worker shows no progress. It keeps its warnings for the caller, and stops when the caller asks it to."""

    def __init__(self, should_stop: Stop) -> None:
        super().__init__()
        self.should_stop = should_stop
        self.warnings: list[str] = []

    def show(self, describe: Callable[[], str]) -> None:
        if self.should_stop():
            raise KeyboardInterrupt  # The work then ends as it does without workers, with the bounds so far.

    def warn(self, message: str) -> None:
        self.warnings.append(message)


def placed_row(options: Namespace, should_stop: Stop, place: int, file: str, folder: str) -> tuple[int, Row, list[str]]:
    """The row is empty if the caller stopped before the file was read."""
    progress = WorkerProgress(should_stop)
    with suppress(KeyboardInterrupt):
        progress.show(str)
        return place, row_of(options, file, progress, folder), progress.warnings
    return place, {}, []


def row_of(options: Namespace, file: str, progress: ProgressLine, folder: str = "") -> Row:
    if file and os.path.isdir(os.path.join(folder, file)):
        return {"file": file, "error": f"{file}: the folder holds no .cnf or .dimacs file"}
    try:
        return classified(options, file, progress, folder)
    except (OSError, ValueError, MemoryError) as error:
        return {"file": file, "error": cause_of(error)}


def classified(options: Namespace, file: str, progress: ProgressLine, folder: str) -> Row:
    # The certificate is opened first, so that a path that cannot be written does not cost the whole work.
    target = nullcontext() if options.certificate is None else writing(options.certificate)
    with target as put, progress:
        is_unlimited = options.time_limit is None and options.step_limit is None
        limits = Limits(TIME_LIMIT if is_unlimited else options.time_limit, progress.show)
        formula = read_whole_formula(file, options, progress, folder)
        report = report_on(formula, options.base, options.max_level, options.seed, limits, options.step_limit)
        if put is not None:
            put(json.dumps(report.certificate, separators=(",", ":")).encode() + b"\n")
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
    if options.model:
        row["model"] = checked_model(result_of(report), formula, []).tolist() if report.satisfiable else None
    if options.stats:
        row["stats"] = {"steps": report.steps, "seconds": round(seconds_of(report), 3)}
    return row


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
