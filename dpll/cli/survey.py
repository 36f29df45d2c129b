"""`dpll survey` shows which oracles help on some files.

Each file is classified, solved with all oracles, and solved again without each oracle that *acted*, that is, closed a
node or gave a lemma. The runs are compared by their steps, which are the same on any machine.
Invariant: every model is checked against the file, and two answers that differ make the file's row an error.
"""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, nullcontext
from typing import Any

from dpll.api.classifying import report_on
from dpll.cli.batch import files_of, rows_of
from dpll.cli.classify import row_of_report
from dpll.cli.cluster import dask_client
from dpll.cli.console import ProgressLine, emit, print_message
from dpll.cli.inputs import read_whole_formula
from dpll.cli.solve import verified_model
from dpll.formats import surveys
from dpll.formats.errors import printable
from dpll.formats.reports import Row
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import SolverOptions, checked_conflict_limit
from oracles.registry import chosen_oracles
from oracles.runtime.errors import OracleError
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula
from oracles.types.result import Result

EFFORT = ("search", "nodes", "conflicts", "steps")


def run(options: Namespace) -> int:
    files = files_of(options)
    width = max(4, *(len(printable(file)) for file in files))
    plot: AbstractContextManager[list[Any]] = nullcontext([])
    if options.plot is not None:
        from dpll.drawing.plots import plotting
        from dpll.drawing.survey import survey_figure

        plot = plotting(options.plot, survey_figure)
    with plot as done, dask_client(options) as client, closing(rows_of(surveyed, files, options, client)) as rows:
        if not options.json:
            emit([(surveys.csv_heading() if options.csv else surveys.table_line(None, width)).encode()])
        for row in rows:
            if "error" in row:
                print_message("error", row["error"])
            done.append(row)
            if options.json:
                emit([json.dumps(row).encode() + b"\n"])
            else:
                emit([(surveys.csv_lines(row) if options.csv else surveys.table_line(row, width)).encode()])
        if not options.json and not options.csv:
            emit([surveys.totals_table(done).encode()])
    return 3 if any(row.get("interrupted") for row in done) else int(any("error" in row for row in done))


def surveyed(options: Namespace, file: str, progress: ProgressLine, folder: str) -> Row:
    formula = read_whole_formula(file, options, progress, folder)
    limits = Limits(min(options.level_limit, options.time_limit), progress.show)
    report = report_on(formula, options.base, options.max_level, options.seed, limits, None, True)
    row: Row = row_of_report(file, formula, report) | {"solve": None, "oracles": {}}
    if not report.interrupted:
        try:
            FileSurvey(formula, options, progress, row).run()
        except KeyboardInterrupt:
            row["interrupted"] = True
    return row


class FileSurvey:
    """It fills the row run by run, so that Ctrl-C leaves all runs that had ended."""

    def __init__(self, formula: Formula, options: Namespace, progress: ProgressLine, row: Row) -> None:
        self.formula = formula
        self.options = options
        self.progress = progress
        self.row = row
        self.oracles = chosen_oracles(options.oracles)
        self.answered_by = "classifying"

    def run(self) -> None:
        result = self.solve(None)
        stats = result.stats
        self.row["solve"] = effort_of(result)
        for name in self.oracles:
            work = {"calls": stats.calls[name], "steps": stats.oracle_steps[name]}
            self.row["oracles"][name] = work | {
                "lemmas": stats.lemmas[name],
                "closed": stats.closed_by[name],
                "without": None,
            }
        for name, work in self.row["oracles"].items():
            if surveys.has_acted(work):
                work["without"] = effort_of(self.solve(name))

    def solve(self, omitted: str | None) -> Result:
        options = self.options
        label = "solving with all oracles" if omitted is None else f"solving without {printable(omitted)}"

        def show(describe: Callable[[], str]) -> None:
            self.progress.show(lambda: f"{label}; {describe()}")

        asked = [oracle for name, oracle in self.oracles.items() if name != omitted]
        method = SolverOptions(options.search, asked, options.seed, options.check)
        call = OneShotSolver(method, Limits(options.time_limit, show), checked_conflict_limit(options.conflict_limit))
        if options.symmetry:
            call.break_symmetry()
        result = call.answer(self.formula, [])
        if result.satisfiable:
            verified_model(result, self.formula, [])
        if result.satisfiable is not None:
            self.note_answer(result.satisfiable, label)
        return result

    def note_answer(self, satisfiable: bool, label: str) -> None:
        if self.row["satisfiable"] is None:
            self.row["satisfiable"], self.answered_by = satisfiable, label
        elif self.row["satisfiable"] != satisfiable:
            found, refuted = (label, self.answered_by) if satisfiable else (self.answered_by, label)
            raise OracleError(f"{found} gave a model, but {refuted} refuted the formula; --check names the oracle")


def effort_of(result: Result) -> Row:
    effort = {name: getattr(result.stats, name) for name in EFFORT}
    return {"satisfiable": result.satisfiable, **effort, "seconds": round(result.stats.seconds, 4)}
