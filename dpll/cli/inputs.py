"""What the subcommands take from the user: a formula, and assumptions about it.

Each warning of the reader is printed once, as one line.
"""

from __future__ import annotations

import errno
import os
import sys
from time import perf_counter

from dpll.cli.options import UsageError
from dpll.formats.reader import Reader
from oracles.runtime.limits import Limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    from dpll.cli.console import ProgressLine
    from dpll.cli.options import Options
    from dpll.formats.sources import Source
    from oracles.types.formula import Formula

    AnyReader = TypeVar("AnyReader", bound=Reader)

STALL_SECONDS = 0.5


def source_of(file: str) -> Source:
    if file != "-":
        return file
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)  # a buffer would wait until it is full


def read_formula(options: Options, limits: Limits, progress: ProgressLine) -> Formula:
    return read_with(reader_for(Reader, options.file, options, limits), progress)


def reader_for(kind: type[AnyReader], file: str, options: Options, limits: Limits) -> AnyReader:
    return kind(source_of(file), options.strict, options.max_bytes, limits, options.ignore_header)


def read_whole_formula(options: Options, progress: ProgressLine) -> Formula:
    """For work that has a result at any time limit: `--time-limit` ends the reading only if the input stalls."""
    source = options.file if options.file == "-" else os.path.join(options.folder, options.file)
    limits = Limits(None, progress.show)
    reader = reader_for(Reader, source, options, limits)
    reader.name = reader.name if options.file == "-" else options.file
    deadline = perf_counter() + max(options.time_limit or 0, STALL_SECONDS)

    def on_stall() -> None:
        limits.poll()
        if options.time_limit is not None and perf_counter() > deadline:
            raise TimeoutError(errno.ETIMEDOUT, "the time limit was reached while waiting for input", options.file)

    reader.on_stall = on_stall
    try:
        return read_with(reader, progress)
    except OSError as error:
        error.filename = error.filename and options.file
        raise


def read_with(reader: Reader, progress: ProgressLine) -> Formula:
    formula = reader.read()
    for warning in reader.warnings:
        progress.warn(warning)
    return formula


def assumptions_of(options: Options, formula: Formula) -> list[int]:
    selected = [_variable_named(name, formula) for name in options.select or ()]
    deselected = [-_variable_named(name, formula) for name in options.deselect or ()]
    return [*(options.assume or ()), *selected, *deselected]


def _variable_named(name: str, formula: Formula) -> int:
    names = formula.names
    matches = [variable for variable, text in names.items() if text == name]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise UsageError(f"the variables {matches} are all named {name!r}; choose one with --assume")
    if not names:
        raise UsageError(f"the file names no variables, so {name!r} is unknown; use --assume with a number")
    from difflib import get_close_matches

    near = get_close_matches(name, names.values(), n=1)
    raise UsageError(f"no variable is named {name!r}" + (f"; did you mean {near[0]!r}?" if near else ""))
