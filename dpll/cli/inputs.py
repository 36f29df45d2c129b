"""What the subcommands take from the user: a formula, and assumptions about it.

Invariant: each warning of the reader is printed once, as one line.
"""

from __future__ import annotations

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
