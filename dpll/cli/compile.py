"""`dpll compile`.

Invariant: a circuit is written only if it is whole.
"""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

from dpll.api.circuit import Circuit, circuit_of
from dpll.cli.console import ProgressLine, emit, print_message
from dpll.cli.count import task_for, warn_of_weights
from dpll.cli.inputs import read_formula
from dpll.cli.options import UsageError
from dpll.formats.answers import statistic_lines
from dpll.formats.counts import count_json, count_lines
from oracles.core.errors import LimitReached
from oracles.runtime.limits import Limits

if TYPE_CHECKING:
    from dpll.cli.options import Options
    from oracles.core.formula import Formula


def run(options: Options) -> int:
    if options.output is None and (options.json or options.stats):
        raise UsageError("--json and --stats need -o, since otherwise the circuit is the output")

    try:
        circuit, formula, stats = compiled_file(options)
    except (LimitReached, KeyboardInterrupt):
        print_message("warning", "stopped early, so there is no circuit")
        return 3
    if options.output is None:
        circuit.write(text := BytesIO())
        emit([text.getvalue()])
        return 0
    circuit.write(options.output)
    lines = count_lines(circuit.count(), stats.pop("shown") < formula.variables)
    emit(
        [count_json(circuit.count(), stats)]
        if options.json
        else [*statistic_lines(stats if options.stats else {}), lines]
    )
    return 0


def compiled_file(options: Options) -> tuple[Circuit, Formula, dict[str, float]]:
    with ProgressLine() as progress:
        limits = Limits(options.time_limit, progress.show)
        ticks = limits.ticks()
        formula = read_formula(options, limits, progress)
        task = task_for(options, formula)
        warn_of_weights(formula, progress)
        circuit = circuit_of(task, formula.variables, limits, ticks)
    return circuit, formula, {"shown": len(task.projected), "steps": ticks.total, "seconds": limits.seconds()}
