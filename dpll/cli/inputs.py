"""Reads what the subcommands take from the user: a formula, and assumptions about it."""

from __future__ import annotations

import errno
import os
import sys
from argparse import Namespace
from time import perf_counter

from dpll.cli.console import UsageError
from dpll.formats.reader import Reader
from oracles.runtime.limits import Limits
from oracles.types.formula import as_cnf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    from dpll.cli.console import ProgressLine
    from dpll.formats.sources import Source
    from oracles.types.formula import Formula

    SomeReader = TypeVar("SomeReader", bound=Reader)

STALL_SECONDS = 0.5


def source_of(file: str) -> Source:
    if file != "-":
        return file
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)  # A buffered read would wait until it is full.


def read_formula(options: Namespace, limits: Limits, progress: ProgressLine) -> Formula:
    return read_with(reader_for(Reader, options, limits), progress)


def reader_for(kind: type[SomeReader], options: Namespace, limits: Limits) -> SomeReader:
    return kind(source_of(options.file), options.strict, options.max_bytes, limits, options.ignore_header)


def read_whole_formula(file: str, options: Namespace, progress: ProgressLine, folder: str = "") -> Formula:
    """Read CNF for work that has a result at any time limit, so `--time-limit` acts only if the input stalls.

    A relative path starts from `folder`, since a worker may run in another directory than its caller.
    """
    source, name = (source_of(file), None) if file == "-" else (os.path.join(folder, file), file)
    limits = Limits(None, progress.show)
    deadline = perf_counter() + max(options.time_limit or 0, STALL_SECONDS)

    def on_stall() -> None:
        limits.poll()
        if options.time_limit is not None and perf_counter() > deadline:
            raise TimeoutError(errno.ETIMEDOUT, "the time limit was reached while waiting for input", file)

    reader = Reader(source, options.strict, options.max_bytes, limits, options.ignore_header, name, on_stall)
    try:
        return as_cnf(read_with(reader, progress), limits.ticks())
    except OSError as error:
        if error.filename:
            raise OSError(error.errno, error.strerror, file) from None
        raise


def read_with(reader: Reader, progress: ProgressLine) -> Formula:
    formula = reader.read()
    for warning in reader.warnings:
        progress.warn(warning)
    return formula


def assumptions_of(options: Namespace, formula: Formula) -> list[int]:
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
