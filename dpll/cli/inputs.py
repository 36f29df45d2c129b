"""What the subcommands take from the user: a formula, and assumptions about it.

Invariant: each warning of the reader is printed once, as one line.
"""

from __future__ import annotations

import os
import sys

from dpll.cli.console import complain
from dpll.cli.options import UsageError
from dpll.formats.reader import Reader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.cli.console import ProgressLine
    from dpll.cli.options import Options
    from dpll.formats.sources import Source
    from oracles.core.formula import Formula
    from oracles.core.pacing import Pace


def source_of(file: str) -> Source:
    if file != "-":
        return file
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return sys.stdin.buffer


def target_of(file: str, options: Options) -> str:
    """A path to write to, which must not be the input's."""
    if file == "-":
        raise UsageError("standard output is for the answer; name a file to write to")
    try:
        source = os.fstat(0) if options.file == "-" else os.stat(options.file)
        is_input = os.path.isfile(file) and os.path.samestat(source, os.stat(file))
    except OSError:
        return file
    if is_input:
        raise UsageError(f"{file} is the input file, and would be overwritten")
    return file


def read_formula(options: Options, pace: Pace, progress: ProgressLine) -> Formula:
    reader = Reader(source_of(options.file), options.strict, options.max_bytes, pace)
    formula = reader.read()
    for warning in reader.warnings:
        progress.clear()
        complain("warning", warning)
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
