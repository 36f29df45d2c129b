"""Finds the files that a command line names, and guards against overwriting any of them.

An option that names a file gives it the type InputPath or OutputPath, and needs nothing more to be guarded.
Invariant: no output, standard output among them, is the same regular file as an input or as another output.
"""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable

from dpll.cli.console import UsageError

SUFFIXES = tuple(
    kind + packing
    for kind in (".cnf", ".dimacs", ".knf", ".cnfp", ".opb", ".wbo")
    for packing in ("", ".gz", ".bz2", ".xz")
)


class InputPath(str):
    """A file to read, a folder of formulas, or "-" for standard input."""


class OutputPath(str):
    """A file to write."""


def files_at(name: str) -> list[str]:
    if name == "-" or not os.path.isdir(name):
        return [name]
    found = (os.path.join(folder, file) for folder, _, files in os.walk(name) for file in files)
    return sorted(file for file in found if file.lower().endswith(SUFFIXES)) or [name]


def guard_files(settings: Iterable[object]) -> None:
    """Raise UsageError if an output among these settings, or in lists among them, would overwrite a file in use."""
    values = [value for setting in settings for value in (setting if isinstance(setting, list) else [setting])]
    inputs = [file for value in values if isinstance(value, InputPath) for file in files_at(value)]
    outputs = [value for value in values if isinstance(value, OutputPath)]
    if inputs.count("-") > 1:
        raise UsageError("two inputs cannot both come from standard input")
    if "-" in outputs:
        raise UsageError("standard output is for the answer; name a file to write to")
    taken = {_identity(0 if file == "-" else file): "the input file" for file in inputs}
    written: list[str | int] = [1, *outputs]
    for output in written:
        identity, name = _identity(output), "standard output" if output == 1 else output
        if identity is not None and identity in taken:
            raise UsageError(f"{name} is {taken[identity]}, and would be overwritten")
        taken[identity] = "also standard output" if output == 1 else "named for two outputs"


def _identity(file: str | int) -> object:
    """Return a key that all names of one file share, or None for a terminal, pipe or device, which holds no data."""
    try:
        status = os.stat(file)
    except OSError:
        return os.path.realpath(file) if isinstance(file, str) else None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
