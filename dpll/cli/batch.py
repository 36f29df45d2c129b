"""Makes a row for each of many files, for `dpll classify` and `dpll survey`. Workers may share the files.

Invariant: each file gets its row, in order, whatever is wrong with another; Ctrl-C ends the run after the rows begun.
"""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Callable, Generator
from contextlib import suppress

from dpll.cli.console import ProgressLine, UsageError, cause_of, print_message
from dpll.cli.paths import files_at
from dpll.formats.errors import printable
from dpll.formats.reports import Row
from dpll.parallel.workers import Stop, worker_pool
from oracles.runtime.errors import OracleError
from oracles.runtime.limits import Limits

# It gets the options, a file, the progress line, and the folder from which a relative path starts.
RowMaker = Callable[[Namespace, str, ProgressLine, str], Row]


def files_of(options: Namespace) -> list[str]:
    files = [file for name in options.files for file in files_at(name)]
    if options.json and options.csv:
        raise UsageError("choose one of --json and --csv")
    if "-" in files and len(files) > 1 and (options.jobs > 1 or options.scheduler is not None):
        raise UsageError("workers cannot read standard input")
    return files


def rows_of(make: RowMaker, files: list[str], options: Namespace, client: object) -> Generator[Row, None, None]:
    progress = FileProgress()
    if len(files) > 1 and (client is not None or options.jobs > 1):
        yield from rows_by_workers(make, files, options, client, progress)
        return
    for place, file in enumerate(files, 1):
        progress.label_with(f"file {place:,} of {len(files):,}, {printable(file)}: " if len(files) > 1 else "")
        yield (row := row_of(make, options, file, progress))
        if row.get("interrupted"):
            break


def rows_by_workers(
    make: RowMaker, files: list[str], options: Namespace, client: object, progress: ProgressLine
) -> Generator[Row, None, None]:
    with worker_pool(options.jobs, client, options) as workers, progress:
        for place, file in enumerate(files):
            workers.submit(placed_row, make, place, file, os.getcwd())
        finished: dict[int, tuple[Row, list[str]]] = {}
        done = 0
        limits = Limits(None, progress.show)
        limits.describe_by(lambda: f"{done + len(finished):,} of {len(files):,} files done")
        try:
            for place, row, warnings in workers.results(limits):
                finished[place] = row, warnings
                while done in finished:
                    progress.clear()
                    yield after_warnings(*finished.pop(done))
                    done += 1
        except KeyboardInterrupt:
            progress.clear()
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


class FileProgress(ProgressLine):
    """It says first which file is being worked on."""

    label = ""

    def label_with(self, label: str) -> None:
        self.label = label

    def show(self, describe: Callable[[], str]) -> None:
        super().show(lambda: self.label + describe())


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


def placed_row(
    options: Namespace, should_stop: Stop, make: RowMaker, place: int, file: str, folder: str
) -> tuple[int, Row, list[str]]:
    """The row is empty if the caller stopped before the file was read."""
    progress = WorkerProgress(should_stop)
    with suppress(KeyboardInterrupt):
        progress.show(str)
        return place, row_of(make, options, file, progress, folder), progress.warnings
    return place, {}, []


def row_of(make: RowMaker, options: Namespace, file: str, progress: ProgressLine, folder: str = "") -> Row:
    if file and os.path.isdir(os.path.join(folder, file)):
        return {"file": file, "error": f"{file}: the folder holds no .cnf or .dimacs file"}
    try:
        with progress:
            return make(options, file, progress, folder)
    except OracleError as error:
        return {"file": file, "error": f"{file}: {error}"}
    except (OSError, ValueError, MemoryError) as error:
        return {"file": file, "error": cause_of(error)}
    except Exception as error:  # A user's oracle may raise anything.
        return {"file": file, "error": f"{file}: {type(error).__name__}: {error}"}
