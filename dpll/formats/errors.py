"""The errors and warnings of the readers. Each message names the file, the line if there is one, and the cause."""

from __future__ import annotations

UNDECODABLE = "\ufffd"  # The decoder puts this character in the place of bytes that are not valid text.


class DimacsError(ValueError):
    """The input cannot be read as one CNF formula. `line` counts from 1; it is None if no line is at fault.

    >>> import dpll, io
    >>> try:
    ...     dpll.read(io.StringIO("p cnf 2 1\\n1 x2 0\\n"))
    ... except DimacsError as error:
    ...     print(error.line, error)
    2 <input>:2: 'x2' is not an integer literal
    """

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class DimacsWarning(UserWarning):
    """The file contradicts itself, but has one plain reading."""


class ParseError(Exception):
    """Raised with a cause alone, where the file and the line are not known. The reader adds them."""


class OtherFormat(ParseError):
    """The input is in a format that another reader can take over, which is "opb" or "wcnf"."""

    def __init__(self, kind: str, what: str) -> None:
        super().__init__(f"not DIMACS CNF: this is {what}")
        self.kind = kind


def placed(name: str, line: int | None, cause: str) -> str:
    return f"{name}: {cause}" if line is None else f"{name}:{line}: {cause}"


def quoted(text: str) -> str:
    """Quote text from a file for a message, shortened and safe for a terminal."""
    remark = " (which has bytes that are not UTF-8 text)" if UNDECODABLE in text else ""
    return repr(text if len(text) <= 40 else text[:40] + "...") + remark


def printable(text: str) -> str:
    """Spell out the control characters of a text, so that a terminal does not obey them."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
