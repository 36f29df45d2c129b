"""Reads DIMACS as people write it. docs/formats.md lists the forms.

The compiled Scanner takes the lines of plain integers, and hands every other line to the Reader. The Reader accepts
what has one meaning, warns where the file contradicts itself, and refuses the rest. If the input turns out to be OPB or
WCNF, another reader starts again on the pieces that were kept for that.
"""

from __future__ import annotations

from itertools import chain

from dpll.formats.comments import Comments, whole_number
from dpll.formats.errors import DimacsError, DimacsWarning, OtherFormat, ParseError, placed, quoted
from dpll.formats.scanner import Scanner
from dpll.formats.sources import MAX_BYTES, damage_in, name_of, read_chunks, suffix_of, text_pieces
from oracles.cnf.validation import LARGEST
from oracles.runtime.limits import Limits
from oracles.types.constraint import named_in, on_line
from oracles.types.formula import annotate, assemble, checked_count, used_variables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.formats.opb_problem import OpbProblem
    from dpll.formats.sources import Source
    from oracles.types.constraint import Constraint
    from oracles.types.formula import Formula

MAXSAT = "WCNF (weighted MaxSAT, which `dpll minimize` reads)"
HEADERS = ("cnf", "pcnf", "wcnf", "knf", "cnf+")


def read(source: Source, *, strict: bool = False, ignore_header: bool = False, max_bytes: int = MAX_BYTES) -> Formula:
    """Read a formula from a path or an open file, plain or compressed with gzip, bzip2 or xz.

    The format is DIMACS CNF, also with XOR lines, or KNF, CNF+, WCNF, OPB or WBO.

    Input without one clear meaning raises DimacsError, and a file that contradicts itself gets a DimacsWarning.
    `strict` refuses those files too. A file that may be cut short is refused, unless `ignore_header` is set.
    `max_bytes` caps what compressed input may grow to.

    >>> import io
    >>> list(read(io.StringIO("p cnf 2 2\\n1 -2 0\\n2 0\\n")))
    [[1, -2], [2]]
    """
    reader = AnyReader(source, strict, checked_count(max_bytes, "max_bytes", 1 << 63), Limits(), ignore_header)
    formula = reader.read()
    if reader.warnings:
        import warnings

        for warning in reader.warnings:
            warnings.warn(warning, DimacsWarning, stacklevel=2)
    return formula


class Reader:
    """Reads one file. `name` replaces the source's name in messages, and `on_stall` the poll of a stalled input."""

    other_formats: tuple[str, ...] = ("opb",)  # It hands these over, and refuses the rest by name.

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
        self.constraints: list[Constraint] = []
        self.unmarked_line = 0  # This is the last line of a constraint that ends in its bound, with no 0 to mark that.
        self.kept: list[bytes] | None = []  # These are all pieces so far, while the format is still in doubt.
        self.opb: OpbProblem | None = None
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
        chunks = read_chunks(self.source, self.max_bytes, self.on_stall)
        pieces = text_pieces(chunks)
        try:
            try:
                return self.read_pieces(self.keeping(pieces))
            except OtherFormat as other:
                return self.hand_over(other.kind, chain(self.kept or (), pieces))
        except ParseError as cause:
            raise self.refusal(damage_in(chunks) or str(cause), None) from None
        except DimacsError:
            if damage := damage_in(chunks):
                raise self.refusal(damage, None) from None
            raise

    def keeping(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        for piece in pieces:
            if self.kept is not None and (self.may_be("opb") or self.may_be("wcnf")):
                self.kept.append(piece)
            else:
                self.kept = None
            yield piece

    def may_be(self, kind: str) -> bool:
        if kind not in self.other_formats:
            return False
        if kind == "opb":
            return not self.header_line and not self.has_clauses()
        return self.header_kind == "wcnf" or not (self.header_line or self.constraints)

    def hand_over(self, kind: str, pieces: Iterator[bytes]) -> Formula:
        from dpll.formats.opb import OpbReader

        self.warnings, self.comments = [], Comments()
        self.limits.describe_by(lambda: "reading")
        formula, self.opb = OpbReader(self).read(pieces)
        return formula

    def read_pieces(self, pieces: Iterator[bytes]) -> Formula:
        scanner = self.scanner
        self.limits.describe_by(lambda: f"reading: {scanner.closed_clauses():,} clauses")
        try:
            for piece in self.text(pieces):
                self.scan(piece)
                self.limits.poll()
        except DimacsError:
            self.require_own_format()
            raise
        self.require_own_format()
        self.kept = None
        self.check_ending()
        self.check_clause_count()
        return self.formula()

    def require_own_format(self) -> None:
        """The counting competition of 2020 has the header `p wcnf` too. Only its weight lines tell it from MaxSAT."""
        if self.header_kind == "wcnf" and not self.comments.weights:
            other = OtherFormat("wcnf", MAXSAT)
            raise other if self.may_be("wcnf") else self.refusal(str(other), self.header_line) from None

    def text(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        """Yield the pieces to scan, and note how the text ends. A final minus sign without a number is taken off."""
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
                if isinstance(cause, OtherFormat) and self.may_be(cause.kind):
                    raise
                raise self.title_error or self.refusal(str(cause), self.scanner.line) from None
        if len(self.scanner.clauses.literals) > LARGEST or self.scanner.closed_clauses() >= LARGEST:
            raise self.refusal("a formula can hold at most 2^31 - 1 literals, and fewer clauses", self.scanner.line)

    def has_clauses(self) -> bool:
        return self.complete_clauses() > 0 or self.scanner.has_open_clause()

    def complete_clauses(self) -> int:
        """A header counts each constraint as a clause."""
        return self.scanner.closed_clauses() + len(self.constraints)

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
        if len(words) > 1 and words[0] in ("p", "P") and words[1].lower() in HEADERS:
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
            looks_like_clause = (text[0] in "-0123456789x" or text[:2] in ("h ", "k ")) and text.endswith(" 0")
            if self.header_line or self.has_clauses() or looks_like_clause:
                raise
            self.title_error = self.title_error or self.refusal(f"{cause}, and no header follows", self.scanner.line)
            return b""

    def refuse_other_formats(self, text: str) -> None:
        from dpll.formats.lenient import refuse_other_formats

        refuse_other_formats(text)

    def plain_line(self, text: str) -> bytes:
        from dpll.formats.constraint_lines import is_constraint
        from dpll.formats.lenient import plain_line

        if not is_constraint(text):
            return plain_line(text, self.scanner.has_open_clause())
        self.take_constraint(text)
        return b""

    def take_constraint(self, text: str) -> None:
        from dpll.formats.constraint_lines import constraint_in

        scanner, ends_in_bound = self.scanner, text[0] not in "xXkK"
        is_continued = ends_in_bound and scanner.open_line == scanner.line
        constraint = constraint_in(text, scanner.take_open_literals() if is_continued else [])
        if scanner.has_open_clause():
            raise ParseError("a constraint stands before the terminating 0 of a clause")
        if self.ending is not None:
            raise ParseError(f"a constraint follows the end mark {self.ending[0]}")
        self.constraints.append(on_line(constraint, scanner.line))
        self.unmarked_line = scanner.line if ends_in_bound and text[-1].isdigit() else 0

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
            raise OtherFormat("wcnf", MAXSAT)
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
        if self.ends_in_mid_line and 0 < self.unmarked_line == self.scanner.line - 1:
            self.warn("the file ends in mid-line, so its last bound may be cut short", self.unmarked_line)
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
        if self.complete_clauses() or (self.header and scanner.unterminated_lines() == 1):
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
        while self.complete_clauses() > declared and scanner.drop_last_if_empty():
            self.warn(
                f"a lone 0 ends the file, beyond the header's {declared} clauses; it is dropped", scanner.open_line
            )
        counts = f"the header says {declared} clauses, but there are {self.complete_clauses()}"
        if self.complete_clauses() < declared:
            self.refuse_as_cut(counts, self.header_line)
        elif self.complete_clauses() > declared:
            self.warn(counts, self.header_line)

    def formula(self) -> Formula:
        try:
            formula = assemble(self.scanner.finished(), self.limits.ticks())
        except ValueError as error:
            raise self.refusal(str(error), None) from None
        stated = tuple(self.constraints)
        used = max([formula.variables, *(max(map(abs, named_in(each)), default=0) for each in stated)])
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
        annotate(formula, variables, names, projection, lines, constraints=stated)
        if not is_weighted and not self.comments.multipliers:
            return formula
        from dpll.formats.weights import WeightReader

        reader = WeightReader(self.comments, variables, self.name, self.limits.poll)
        weights = reader.read_weights(self.header_kind, len(used_variables(formula))) if is_weighted else None
        multiplier = reader.read_multiplier() if self.comments.multipliers else 1
        return annotate(formula, variables, names, projection, lines, weights, multiplier, stated)


class AnyReader(Reader):
    """It reads WCNF too, as a formula with costs. Without a header or a hard clause, only its name can tell that.

    WCNF under a name that says CNF is refused, since its caller would take the hard clauses for the whole.
    """

    other_formats = ("opb", "wcnf")

    def may_be(self, kind: str) -> bool:
        return super().may_be(kind) and not (kind == "wcnf" and suffix_of(self.name) == ".cnf")

    def require_own_format(self) -> None:
        if not self.header_line and suffix_of(self.name) == ".wcnf" and self.may_be("wcnf"):
            raise OtherFormat("wcnf", MAXSAT)
        super().require_own_format()

    def hand_over(self, kind: str, pieces: Iterator[bytes]) -> Formula:
        if kind != "wcnf":
            return super().hand_over(kind, pieces)
        from dpll.formats.wcnf import WcnfReader, with_costs

        reader = WcnfReader(self.source, self.strict, self.max_bytes, self.limits, self.ignore_header, self.name)
        self.warnings = reader.warnings
        formula = reader.read_pieces(pieces)
        return with_costs(formula, reader.weights(), self.limits)


def respaced(comment: str) -> str:
    """Put blanks back between the words of a comment that a spreadsheet has saved as cells."""
    separator = comment[1:2]
    return comment.replace(separator, " ").rstrip() if separator in (",", ";") else comment
