"""`dpll solve`.

Invariant: a model is printed only after the checker has passed those very literals against the input.
"""

from __future__ import annotations

from dpll.checking.faults import model_fault
from dpll.cli.console import ProgressLine, complain, emit
from dpll.cli.inputs import assumptions_of, read_formula
from dpll.formats.answers import competition_lines, json_line, statistics_lines
from dpll.search.solving import Call
from oracles.catalogue import chosen_oracles
from oracles.core.errors import LimitReached
from oracles.core.pacing import Pace
from oracles.core.result import MOST_UNUSED, Stats, printable_model, without_model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.cli.options import Options
    from oracles.core.arrays import Ints
    from oracles.core.formula import Formula
    from oracles.core.result import Result

EXIT_STATUS = {True: 10, False: 20, None: 0}


def run(options: Options) -> int:
    result, model = answer(options)
    if options.json:
        emit(json_line(result, model))
    else:
        if options.stats:
            emit(statistics_lines(result.stats))
        emit(competition_lines(result, model, show_core=bool(options.assume or options.select or options.deselect)))
    return EXIT_STATUS[result.satisfiable]


def answer(options: Options) -> tuple[Result, Ints | None]:
    stats = Stats(dict.fromkeys(chosen_oracles(options.oracles), 0))
    with ProgressLine() as progress:
        pace = Pace(options.time_limit, progress.show)
        try:
            formula = read_formula(options, pace, progress)
            assumptions = assumptions_of(options, formula)
            call = Call(pace, assumptions, options.search, options.oracles, options.seed, options.conflict_limit)
            stats = call.stats
            result = call.answer(formula)
        except (LimitReached, KeyboardInterrupt):
            stats.seconds = pace.seconds()
            return without_model(stats, None), None
    return result, checked_model(result, formula, assumptions) if result.satisfiable else None


def checked_model(result: Result, formula: Formula, assumptions: list[int]) -> Ints:
    model = printable_model(result, assumptions)
    fault = model_fault(formula, model, Pace().meter())
    if fault is None and not all(map(result.value, assumptions)):
        fault = "the model breaks an assumption"
    if fault is not None:
        raise ValueError(f"internal fault, please report it: {fault}")
    if len(model) < result._variables:
        complain("warning", f"more than {MOST_UNUSED:,} variables are unused; the model lists only those that occur")
    return model
