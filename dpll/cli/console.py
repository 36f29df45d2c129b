"""Prints results on standard output, and warnings, errors and progress on standard error.

Progress shows only on a terminal, only after a second, and is gone before anything else is printed.
"""

from __future__ import annotations

import os
import sys
from time import perf_counter

from dpll.formats.answers import total_lines
from dpll.formats.errors import printable
from dpll.formats.streams import flush_all, write_all

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from rich.progress import Progress


class UsageError(Exception):
    """The command line is wrong in a way that argparse cannot see. The exit status is 2."""


def print_message(kind: str, message: str) -> None:
    if sys.stderr is not None:
        print(f"dpll: {kind}: {printable(message)}", file=sys.stderr)


def cause_of(error: Exception) -> str:
    if isinstance(error, OSError):
        place = f"{os.fsdecode(error.filename)}: " if isinstance(error.filename, (str, bytes)) else ""
        return f"{place}{error.strerror or error}"
    return str(error) or ("out of memory" if isinstance(error, MemoryError) else type(error).__name__)


def emit(parts: Iterable[bytes]) -> None:
    if sys.stdout is None:
        raise OSError("standard output is closed")
    try:
        for part in parts:
            write_all(sys.stdout.buffer, part)
        flush_all(sys.stdout.buffer)
    except OSError as error:
        # Python flushes once more at exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise OSError(error.errno, error.strerror, "standard output") from None


def emit_statistics(named: dict[str, float], is_json: bool) -> None:
    """Print statistics after a list of models. In JSON each line is a model, so they go to standard error."""
    lines = total_lines(named)
    if not is_json:
        emit(lines)
    elif sys.stderr is not None:
        write_all(sys.stderr.buffer, b"".join(lines))


class ProgressLine:
    def __init__(self) -> None:
        self.due = perf_counter() + 1 if sys.stderr is not None and sys.stderr.isatty() else float("inf")
        self.started = perf_counter()
        self.display: Progress | None = None

    def show(self, describe: Callable[[], str]) -> None:
        if perf_counter() < self.due:
            return
        if self.display is None:
            from rich.console import Console
            from rich.progress import Progress, SpinnerColumn, TextColumn

            columns = SpinnerColumn(), TextColumn("{task.description}", markup=False)
            self.display = Progress(
                *columns, console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False
            )
            self.display.add_task("")
            self.display.start()
        description = f"{perf_counter() - self.started:.0f} s, {describe()}"
        self.display.update(self.display.task_ids[0], description=description, refresh=True)
        self.due = perf_counter() + 0.2

    def warn(self, message: str) -> None:
        self.clear()
        print_message("warning", message)

    def clear(self) -> None:
        if self.display is not None:
            self.display.stop()
            self.display = None

    def __enter__(self) -> ProgressLine:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
