"""`dpll solve`.

Invariant: a model is printed only after the checker has passed those very literals against the input.
"""

from __future__ import annotations

from dpll.api import solving
from dpll.checking.faults import model_fault
from dpll.cli.cluster import Cluster
from dpll.cli.console import ProgressLine, emit, print_message
from dpll.cli.inputs import assumptions_of, read_formula
from dpll.formats.answers import (
    argument_lines,
    blame_lines,
    blamed_clauses,
    competition_lines,
    json_line,
    statistics_lines,
)
from dpll.solving.options import SolverOptions
from oracles.cnf.validation import LARGEST, to_clauses
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.types.result import MOST_UNUSED, new_result, printable_model, too_sparse_to_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from dpll.cli.options import Options
    from dpll.formats.answers import Blame
    from dpll.incremental.arguments import Argument
    from oracles.runtime.arrays import Ints
    from oracles.types.formula import Formula
    from oracles.types.result import Result

EXIT_STATUS = {True: 10, False: 20, None: 0}


MOST_ARGUED = 1_000_000  # clauses


class Explanation:
    def __init__(self) -> None:
        self.blame: Blame | None = None
        self.argument: Argument | None = None
        self.names: Mapping[int, str] = {}


def run(options: Options) -> int:
    result, model, explained = answer(options)
    if options.json:
        emit(
            json_line(
                result, model, {"explanation": explained.blame, "reason": explained.argument} if options.explain else {}
            )
        )
    else:
        if options.stats:
            emit(statistics_lines(result.stats))
        emit(competition_lines(result, model, show_core=bool(options.assume or options.select or options.deselect)))
        emit(blame_lines(explained.blame or []))
        if explained.argument is not None:
            emit(argument_lines(explained.argument, explained.names))
    return EXIT_STATUS[result.satisfiable]


def answer(options: Options) -> tuple[Result, Ints | None, Explanation]:
    proof = options.proof
    with Cluster(options) as client, ProgressLine() as progress:
        method, limits = (
            SolverOptions(options.search, options.oracles, options.seed, options.check),
            Limits(options.time_limit, progress.show),
        )
        call = solving.call_of(method, limits, options.jobs, client, proof, options.conflict_limit)
        try:
            formula = read_formula(options, call.limits, progress)
            assumptions = assumptions_of(options, formula)
            result = solving.answer(call, formula, assumptions, proof, options.proof_format)
        except (LimitReached, KeyboardInterrupt):
            call.count_time()
            return new_result(call.stats), None, Explanation()
        explained = Explanation()
        if options.explain and result.satisfiable is False:
            explained = explanation(formula, assumptions, method, call.limits, progress)
    return result, checked_model(result, formula, assumptions) if result.satisfiable else None, explained


def explanation(
    formula: Formula, assumptions: list[int], method: SolverOptions, limits: Limits, progress: ProgressLine
) -> Explanation:
    from itertools import chain

    from dpll.incremental.arguments import argument_against
    from dpll.incremental.mus import explain
    from dpll.incremental.session import Session

    limits.describe_by(lambda: "unsatisfiable; looking for a minimal set of clauses to blame")
    explained = Explanation()
    explained.names = formula.names
    units = [[literal] for literal in assumptions]
    try:
        if len(formula) < MOST_ARGUED:  # this one is shown if the time runs out
            explained.argument = argument_against(chain(formula, units), method, limits.ticks())
        session = Session(method, None, limits)
        session.originals.append(to_clauses(formula, LARGEST, session.ticks), session.ticks)
        session.originals.declare(formula.variables)
        positions = explain(session, assumptions)
        explained.blame = blamed_clauses(formula, positions or [])
        blamed = [entry["clause"] for entry in explained.blame] + units
        explained.argument = argument_against(blamed, method, limits.ticks())
    except (LimitReached, KeyboardInterrupt):
        if explained.blame is None:
            progress.warn("stopped before the clauses to blame were found")
    return explained


def checked_model(result: Result, formula: Formula, assumptions: list[int]) -> Ints:
    model = printable_model(result, assumptions)
    fault = model_fault(formula, model, Limits().ticks())
    if fault is None and not all(map(result.value, assumptions)):
        fault = "the model breaks an assumption"
    if fault is not None:
        raise ValueError(f"internal fault, please report it: {fault}")
    if too_sparse_to_list(result):
        print_message(
            "warning", f"more than {MOST_UNUSED:,} variables are unused; the model lists only those that occur"
        )
    return model
