"""Formats a solver's answer as the SAT competition's lines, or as JSON.

Invariant: a `v` line holds at most 4,096 characters, and the last one ends in 0.
"""

from __future__ import annotations

from dpll.formats.errors import printable
from dpll.formats.numerals import format_ints
from dpll.formats.words import clause_in_words, constraint_in_words
from oracles.types.formula import clauses_of
from oracles.types.result import statistics_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from typing import Any, TypeAlias

    from oracles.runtime.arrays import Ints
    from oracles.types.formula import Formula
    from oracles.types.result import Result, Stats

    Blame: TypeAlias = list[dict[str, Any]]

STATUS = {True: "SATISFIABLE", False: "UNSATISFIABLE", None: "UNKNOWN"}
PER_LINE = 320  # A `v` line has so many literals, and each takes at most 12 characters.


def competition_lines(result: Result, model: Ints | None, show_core: bool) -> Iterator[bytes]:
    yield f"s {STATUS[result.satisfiable]}\n".encode()
    if show_core and result.core is not None:
        yield " ".join(["c core", *map(str, result.core), "0\n"]).encode()
    if model is not None:
        yield from model_lines(model)


def model_lines(model: Ints) -> Iterator[bytes]:
    for start in range(0, max(len(model), 1), PER_LINE):
        text = format_ints(model, start, start + PER_LINE)
        yield b"v %b0\n" % text if start + PER_LINE >= len(model) else b"v %b\n" % text[:-1]


def statistics_lines(stats: Stats) -> Iterator[bytes]:
    """Yield the totals, and then a table with a row for each oracle that did any work."""
    yield from total_lines({name: value for name, value in statistics_of(stats).items() if type(value) is not dict})
    rows = [("oracle", "closed", "lemmas", "calls", "steps", "extracted")]
    for name, closed in stats.closed_by.items():
        extracted = ", ".join(f"{count} {kind}" for kind, count in stats.extracted.get(name, {}).items() if count)
        lemmas, calls, steps = stats.lemmas[name], stats.calls[name], stats.oracle_steps[name]
        if closed or lemmas or calls or steps or extracted:
            rows.append((printable(name), str(closed), str(lemmas), str(calls), str(steps), extracted))
    for row in rows if len(rows) > 1 else ():
        yield "c {:<10} {:>9} {:>9} {:>9} {:>12}  {}".format(*row).rstrip().encode() + b"\n"


def total_lines(named: dict[str, float]) -> Iterator[bytes]:
    for name, value in named.items():
        yield f"c {name + ':':<20} {value:{'.3f' if name == 'seconds' else ''}}\n".encode()


def blamed_parts(formula: Formula, positions: list[int]) -> Blame:
    """The positions count the clauses, and then the constraints."""
    names = formula.names
    blame: Blame = []
    for position in positions:
        if position >= len(formula):
            constraint = formula.constraints[position - len(formula)]
            text = constraint_in_words(constraint, names)
            blame.append({"constraint": position - len(formula), "line": constraint.line, "text": text})
            continue
        clause = clauses_of(formula).as_given(position)
        blame.append({"position": position, "line": formula.line_of(position), "clause": clause})
        if names:
            blame[-1]["text"] = clause_in_words(clause, names)
    return blame


def blame_lines(blame: Blame) -> Iterator[bytes]:
    for entry in blame:
        text = printable(entry.get("text", ""))
        if "clause" in entry:
            text = " ".join(map(str, [*entry["clause"], 0])) + f"  ({text})" * bool(text)
        yield f"c line {entry['line']}: {text}\n".encode()


def argument_lines(argument: dict[str, list[dict[str, Any]]], names: Mapping[int, str]) -> Iterator[bytes]:
    def line(head: str, constraint: dict[str, Any]) -> bytes:
        words = (f"{'not ' * (x < 0)}{names[abs(x)]}" if abs(x) in names else str(x) for x in constraint["literals"])
        return f"c   {head} of: {printable(', '.join(words))}\n".encode()

    if "parities" in argument:
        yield f"c reason: these {len(argument['parities'])} parity constraints add up to 0 = 1\n".encode()
        yield from (line("an odd number" if xor["odd"] else "an even number", xor) for xor in argument["parities"])
        return
    demands, supplies = argument["demands"], argument["supplies"]
    needed, allowed = sum(each["at_least"] for each in demands), sum(each["at_most"] for each in supplies)
    yield f"c reason: these {len(demands)} demands need {needed} true literals,\n".encode()
    yield from (line(f"at least {each['at_least']}", each) for each in demands)
    yield f"c but these {len(supplies)} limits allow only {allowed}\n".encode()
    yield from (line(f"at most {each['at_most']}", each) for each in supplies)


def json_line(result: Result, model: Ints | None, extras: dict[str, object]) -> Iterator[bytes]:
    import json

    yield f'{{"status": "{STATUS[result.satisfiable]}", "model": '.encode()
    if model is None:
        yield b"null"
    else:
        yield b"["
        for start in range(0, len(model), 1 << 16):
            yield (b", " if start else b"") + format_ints(model, start, start + (1 << 16))[:-1].replace(b" ", b", ")
        yield b"]"
    yield f", {json.dumps({'core': result.core, **extras, 'stats': statistics_of(result.stats)})[1:]}\n".encode()
