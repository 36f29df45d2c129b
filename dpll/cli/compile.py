"""`dpll compile` writes a formula as a decision-DNNF circuit in d4's format.

Invariant: a circuit is written only if it is whole.
"""

from __future__ import annotations

from argparse import Namespace

from dpll.api.compiling import circuit_of, count_in, d4_text, has_model
from dpll.cli.console import ProgressLine, UsageError, emit, print_message
from dpll.cli.count import CountingInput, work_done
from dpll.formats.answers import total_lines
from dpll.formats.counts import CountAnswer
from dpll.formats.output import writing
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits

NO_PLACE = "d4's format has no place for the file's weights or multiplier"


def run(options: Namespace) -> int:
    if options.output is None and (options.json or options.stats):
        raise UsageError("--json and --stats need -o, since otherwise the circuit is the output")
    try:
        with ProgressLine() as progress:
            text, summary = compiled_file(options, progress)
    except (LimitReached, KeyboardInterrupt):
        print_message("warning", "stopped early, so there is no circuit")
        return 3
    if options.output is None:
        emit([text])
    else:
        with writing(options.output) as put:
            put(text)
        emit(summary)
    return 0


def compiled_file(options: Namespace, progress: ProgressLine) -> tuple[bytes, list[bytes]]:
    """Return the circuit's text, and the lines that report its count if the circuit goes to a file."""
    limits = Limits(options.time_limit, progress.show)
    ticks = limits.ticks()
    given = CountingInput(options, limits, progress)
    if given.scaled.weights is not None or given.scaled.multiplier != 1:
        if options.strict:
            raise ValueError(NO_PLACE)
        progress.warn(f"{NO_PLACE}; give them to the program that reads the circuit")
    circuit = circuit_of(given.task, given.formula.variables, given.scaled, limits, ticks)
    limits.describe_by(lambda: "writing the circuit")
    text = d4_text(circuit, limits)
    if options.output is None:
        return text, []
    count = count_in(circuit, (), limits)
    is_satisfiable = bool(count) if given.scaled.weights is None else has_model(circuit)
    found, stats = CountAnswer(given.kind, count, is_satisfiable, limits.poll), work_done(limits, ticks)
    if options.json:
        return text, found.json(stats, None, {})
    return text, [*total_lines(stats if options.stats else {}), *found.lines({}, {})]
