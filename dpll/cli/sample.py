"""`dpll sample` compiles a formula to a circuit, and draws models from that.

Invariant: only whole lines are printed, each a model that was drawn uniformly, or by its weight.
"""

from __future__ import annotations

import json
from argparse import Namespace

from dpll.api.compiling import circuit_of, has_model, samples_of
from dpll.cli.console import ProgressLine, emit, emit_statistics, print_message
from dpll.cli.count import CountingInput, work_done
from dpll.formats.errors import printable
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits


def run(options: Namespace) -> int:
    progress = ProgressLine()
    limits = Limits(options.time_limit, progress.show)
    ticks, status = limits.ticks(), 0
    try:
        with progress:
            given = CountingInput(options, limits, progress)
            given.scaled.require_chances()
            circuit = circuit_of(given.task, given.formula.variables, given.scaled, limits, ticks)
        names = given.formula.names if options.names else None
        if has_model(circuit):
            drawing = Limits(None, None, limits.is_over)  # Progress would mix with the samples, so none is shown.
            for model in samples_of(circuit, options.samples, (), options.seed, drawing):
                drawing.poll()
                emit([f"{line_of(model, names, options.json)}\n".encode()])
        elif not options.json:
            emit([b"s UNSATISFIABLE\n"])
    except (LimitReached, KeyboardInterrupt):
        print_message("warning", "stopped early, so there are fewer samples")
        status = 3
    except BrokenPipeError:
        return 0
    if options.stats:
        emit_statistics(work_done(limits, ticks), options.json)
    return status


def line_of(model: list[int], names: dict[int, str] | None, as_json: bool) -> str:
    if names is None:
        return json.dumps(model) if as_json else " ".join(map(str, ["v", *model, 0]))
    chosen = [names.get(literal, str(literal)) for literal in model if literal > 0]
    return json.dumps(chosen) if as_json else "\t".join(map(printable, chosen))
