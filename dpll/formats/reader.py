"""Reads DIMACS as people write it. docs/formats.md lists the forms.

The compiled Scanner takes the lines of plain integers, and hands every other line to the Reader. The Reader accepts
what has one meaning, warns where the file contradicts itself, and refuses the rest.
"""

from __future__ import annotations

from dpll.formats.comments import Comments, whole_number
from dpll.formats.errors import DimacsError, DimacsWarning, ParseError, placed, quoted
from dpll.formats.scanner import Scanner
from dpll.formats.sources import MAX_BYTES, damage_in, name_of, read_chunks, text_pieces
from oracles.cnf.validation import LARGEST
from oracles.runtime.limits import Limits
from oracles.types.formula import annotate, assemble, checked_count, cnf_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.formats.sources import Source
    from oracles.types.formula import Formula

MAXSAT = "not DIMACS CNF: this is WCNF (weighted MaxSAT, which `dpll minimize` reads)"


def read(source: Source, *, strict: bool = False, ignore_header: bool = False, max_bytes: int = MAX_BYTES) -> Formula:
    """Read a DIMACS CNF from a path or an open file, plain or compressed with gzip, bzip2 or xz.

    Input without one clear meaning raises DimacsError, and a file that contradicts itself gets a DimacsWarning.
    `strict` refuses those files too. A file that may be cut short is refused, unless `ignore_header` is set.
    `max_bytes` caps what compressed input may grow to.

    >>> import io
    >>> list(read(io.StringIO("p cnf 2 2\\n1 -2 0\\n2 0\\n")))
    [[1, -2], [2]]
    """
    reader = Reader(source, strict, checked_count(max_bytes, "max_bytes", 1 << 63), Limits(), ignore_header)
    formula = reader.read()
    if reader.warnings:
        import warnings

        for warning in reader.warnings:
            warnings.warn(warning, DimacsWarning, stacklevel=2)
    return formula


class Reader:
    """Reads one file. `name` replaces the source's name in messages, and `on_stall` the poll of a stalled input."""

    def __init__(
        self,
        source: Source,
        strict: bool,
        max_bytes: int,
        limits: Limits,
        ignore_header: bool,
        name: str | None = None,
        on_stall: Callable[[], object] | None = None,
    ) -> None:
        self.name = name or name_of(source)
        self.source = source
        self.max_bytes = max_bytes
        self.on_stall = on_stall or limits.poll
        self.strict = strict
        self.ignore_header = ignore_header
        self.limits = limits
        self.scanner = Scanner()
        self.comments = Comments()
        self.warnings: list[str] = []
        self.declared_projected: int | None = None  # A counting competition's header has this as its third number.
        self.header: tuple[int, int] | None = None
        self.header_kind = "cnf"
        self.header_line = 0
        self.title_error: DimacsError | None = None  # A line of prose causes this error, unless a header follows it.
        # This holds the end mark (% or Ctrl-Z), its line, and the numbers of clauses and literals before it.
        self.ending: tuple[str, int, int, int] | None = None
        self.ends_in_mid_line = False
        self.ends_in_sign = False  # The last character is the minus sign of a number that is missing.

    def refusal(self, cause: str, line: int | None) -> DimacsError:
        return DimacsError(placed(self.name, line, cause), line)

    def warn(self, cause: str, line: int) -> None:
        """Record a warning. In strict mode raise it, without the part after the semicolon that says how it is read."""
        if self.strict:
            raise self.refusal(cause.partition("; ")[0], line)
        if len(self.warnings) < 20:
            self.warnings.append(placed(self.name, line, cause))

    def refuse_as_cut(self, evidence: str, line: int | None) -> None:
        if not self.ignore_header:
            remedy = "ignore_header=True (--ignore-header) reads it anyway"
            raise self.refusal(f"the file may be cut short: {evidence}; {remedy}", line)

    def read(self) -> Formula:
        scanner = self.scanner
        self.limits.describe_by(lambda: f"reading: {scanner.closed_clauses():,} clauses")
        chunks = read_chunks(self.source, self.max_bytes, self.on_stall)
        try:
            for piece in self.text(chunks):
                self.scan(piece)
                self.limits.poll()
        except ParseError as cause:
            raise self.refusal(damage_in(chunks) or str(cause), None) from None
        except DimacsError:
            if damage := damage_in(chunks):
                raise self.refusal(damage, None) from None
            self.require_own_format()
            raise
        self.require_own_format()
        self.check_ending()
        self.check_clause_count()
        return self.formula()

    def require_own_format(self) -> None:
        """The counting competition of 2020 has the header `p wcnf` too. Only its weight lines tell it from MaxSAT."""
        if self.header_kind == "wcnf" and not self.comments.weights:
            raise self.refusal(MAXSAT, self.header_line) from None

    def text(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Yield the pieces to scan, and note how the text ends. A final minus sign without a number is taken off."""
        pieces = text_pieces(chunks)
        before, last = b"", b""
        for piece in pieces:
            before, last = last, piece
            if piece.endswith(b"-\n") and not piece.translate(None, b"0123456789-+.hH \t\r\n"):
                last = next(pieces, b"")
                self.ends_in_sign = not last
                before, piece = piece, piece + last if last else piece[:-2] + b"\n"
            yield piece
        self.ends_in_mid_line = not (before + last[:-1]).rstrip(b" \t").endswith((b"\n", b"\r"))

    def scan(self, piece: bytes) -> None:
        self.scanner.load(piece)
        while (line := self.scanner.next_odd_line()) is not None:
            try:
                self.scanner.replace_line(self.interpret(line.decode().strip().lstrip("\ufeff")))
            except ParseError as cause:
                raise self.title_error or self.refusal(str(cause), self.scanner.line) from None
        if len(self.scanner.clauses.literals) > LARGEST or self.scanner.closed_clauses() >= LARGEST:
            raise self.refusal("a formula can hold at most 2^31 - 1 literals, and fewer clauses", self.scanner.line)

    def has_clauses(self) -> bool:
        return self.scanner.closed_clauses() > 0 or self.scanner.has_open_clause()

    def interpret(self, text: str) -> bytes:
        """Deal with a line that is not plain integers, and return the integers in it."""
        if '"' in text and text[0] not in "cC":
            from dpll.formats.lenient import unquoted

            text = unquoted(text).strip()
        if text[:1] in ("", "#"):
            return b""
        if text[0] in "cC" and not (text[1:2].isdigit() and self.scanner.has_open_clause()):
            self.comments.take(respaced(text), self.scanner.line)
            return b""
        words = text.replace(",", " ").replace(";", " ").split(None, 5)
        if [word.lower() for word in words[:2]] in (["p", "cnf"], ["p", "pcnf"], ["p", "wcnf"]):
            self.take_header(words[1].lower(), words[2:])
        elif words[:1] == ["vp"]:
            self.comments.show(text.split()[1:] or words[1:], self.scanner.line)
        elif words == ["%"] and (self.header or self.has_clauses()):
            self.mark_end("%")
        elif words[:1] == ["w"] and len(words) > 2 and whole_number(words[1].lstrip("-")):
            self.comments.weights.append((self.scanner.line, words[1:]))
        elif text.endswith("\x1a"):
            return self.end_at_control_z(text.rstrip("\x1a"))
        else:
            return self.clauses_or_title(text)
        return b""

    def end_at_control_z(self, before: str) -> bytes:
        plain = self.interpret(before.strip())
        if not plain:
            self.mark_end("Ctrl-Z")
        return plain

    def clauses_or_title(self, text: str) -> bytes:
        """Return the integers of a line. Prose above the header is a title, and is skipped."""
        try:
            self.refuse_other_formats(text)
        except ParseError:
            self.title_error = None  # The name of the format helps more than an error about a line above it.
            raise
        try:
            return self.plain_line(text)
        except ParseError as cause:
            if "\0" in text:
                raise ParseError("not DIMACS CNF: this is binary data") from None
            looks_like_clause = (text[0] in "-0123456789" or text[:2] == "h ") and text.endswith(" 0")
            if self.header_line or self.has_clauses() or looks_like_clause:
                raise
            self.title_error = self.title_error or self.refusal(f"{cause}, and no header follows", self.scanner.line)
            return b""

    def refuse_other_formats(self, text: str) -> None:
        from dpll.formats.lenient import refuse_other_formats

        refuse_other_formats(text)

    def plain_line(self, text: str) -> bytes:
        from dpll.formats.lenient import plain_line

        return plain_line(text, self.scanner.has_open_clause())

    def require_first_header(self) -> None:
        self.title_error = None
        if self.header_line:
            raise ParseError(f"a second header, after the one on line {self.header_line}; are two files joined?")
        if self.has_clauses():
            raise ParseError(
                "the header stands after the first clause; put it first, or start the lines above with 'c'"
            )

    def take_header(self, kind: str, words: list[str]) -> None:
        self.require_first_header()
        counts = [whole_number(word.removeprefix("+")) for word in words[:2]]
        rest = words[2:]
        if rest and rest[0][0] not in "cC#" and self.take_third_number(kind, rest[0]):
            del rest[0]
        if len(counts) < 2 or counts[0] is None or counts[1] is None or (rest and rest[0][0] not in "cC#"):
            found = quoted(" ".join(["p", kind, *words]))
            raise ParseError(f"the header must be 'p {kind} VARIABLES CLAUSES', not {found}")
        if kind == "pcnf" and self.declared_projected == 0:
            self.comments.show(["0"], self.scanner.line)
        if max(counts[0], counts[1]) > LARGEST:
            raise ParseError(f"the header's count {max(counts[0], counts[1])} is beyond the limit, 2^31 - 1")
        self.header, self.header_line = (counts[0], counts[1]), self.scanner.line
        self.header_kind = kind

    def take_third_number(self, kind: str, word: str) -> bool:
        if kind == "wcnf":
            raise ParseError(MAXSAT)
        self.declared_projected = whole_number(word)
        return self.declared_projected is not None

    def mark_end(self, mark: str) -> None:
        if self.ending is None:
            self.close_last_clause()
            self.ending = mark, self.scanner.line, self.scanner.closed_clauses(), len(self.scanner.clauses.literals)

    def check_ending(self) -> None:
        if self.title_error:
            raise self.title_error
        if self.ends_in_mid_line and 0 < self.comments.unended_line == self.scanner.line - 1:
            evidence = "it ends in mid-line, inside a projection, a weight or a multiplier"
            self.refuse_as_cut(evidence, self.comments.unended_line)
        if self.ending is None:
            if self.ends_in_sign or (self.ends_in_mid_line and self.scanner.has_open_clause()):
                self.close_cut_clause()
            self.close_last_clause()
            return
        mark, line, clauses, literals = self.ending
        if len(self.scanner.clauses.literals) > literals or self.scanner.closed_clauses() > clauses + (mark == "%"):
            raise self.refusal(f"clauses follow the end mark {mark}", line)
        if self.scanner.closed_clauses() > clauses:
            self.scanner.drop_last_if_empty()

    def close_cut_clause(self) -> None:
        scanner = self.scanner
        counts = f"{scanner.closed_clauses()} clauses are complete"
        if self.header:
            counts = f"the header says {self.header[1]} clauses, and {scanner.closed_clauses()} are complete"
        self.refuse_as_cut(f"it ends in mid-line, before a clause's terminating 0; {counts}", scanner.line - 1)
        scanner.drop_bare_weight()
        if scanner.has_open_clause() and (scanner.closed_clauses() or scanner.unterminated_lines() == 1):
            scanner.close_open_clause()

    def close_last_clause(self) -> None:
        scanner = self.scanner
        if not scanner.has_open_clause():
            return
        if scanner.closed_clauses() or (self.header and scanner.unterminated_lines() == 1):
            self.warn("the last clause lacks its terminating 0", scanner.open_line)
            scanner.close_open_clause()
        elif self.header and self.header[1] == scanner.unterminated_lines():
            self.warn("no clause is terminated by 0; each line is read as a clause", scanner.open_line)
            scanner.close_each_line()
        else:
            header = f"the header says {self.header[1]} clauses" if self.header else "there is no header"
            cause = f"no clause is terminated by 0; {scanner.unterminated_lines()} lines hold literals, and {header}"
            raise self.title_error or self.refusal(cause, scanner.open_line)

    def check_clause_count(self) -> None:
        scanner = self.scanner
        if self.header is None:
            if not self.has_clauses():
                cause = "the input is empty: no header and no clause (the empty formula is 'p cnf 0 0')"
                raise self.refusal(cause, None)
            return
        declared = self.header[1]
        while scanner.closed_clauses() > declared and scanner.drop_last_if_empty():
            self.warn(
                f"a lone 0 ends the file, beyond the header's {declared} clauses; it is dropped", scanner.open_line
            )
        counts = f"the header says {declared} clauses, but there are {scanner.closed_clauses()}"
        if scanner.closed_clauses() < declared:
            self.refuse_as_cut(counts, self.header_line)
        elif scanner.closed_clauses() > declared:
            self.warn(counts, self.header_line)

    def formula(self) -> Formula:
        try:
            formula = assemble(self.scanner.finished(), self.limits.ticks())
        except ValueError as error:
            raise self.refusal(str(error), None) from None
        used = formula.variables
        declared = self.header[0] if self.header else max(used, *(self.comments.listed() or ()), 0)
        if used > declared:
            self.warn(f"the header says {declared} variables, but variable {used} is used", self.header_line)
        variables = max(used, declared)
        names, projection = self.comments.variable_names(variables), self.comments.projection(variables)
        listed = len(projection or ())
        if not self.comments.is_projected(listed, variables):
            projection = None
        is_weighted = self.comments.is_weighted()
        for cause, line in self.comments.faults:
            self.warn(cause, line)
        if self.declared_projected not in (None, listed):
            cause = f"the header says {self.declared_projected} projected variables, but {listed} are listed"
            self.warn(cause, self.header_line)
        lines = memoryview(self.scanner.lines.tobytes()).cast("q")
        if not is_weighted and not self.comments.multipliers:
            return annotate(formula, variables, names, projection, lines)
        from dpll.formats.weights import WeightReader

        reader = WeightReader(self.comments, variables, self.name, self.limits.poll)
        weights = reader.read_weights(self.header_kind, len(cnf_of(formula).used_variables())) if is_weighted else None
        multiplier = reader.read_multiplier() if self.comments.multipliers else 1
        return annotate(formula, variables, names, projection, lines, weights, multiplier)


def respaced(comment: str) -> str:
    """Put blanks back between the words of a comment that a spreadsheet has saved as cells."""
    separator = comment[1:2]
    return comment.replace(separator, " ").rstrip() if separator in (",", ";") else comment
