"""`dpll solve` decides a formula, and prints the answer as the SAT competition does.

Invariant: a model is printed only after the checker has passed those very literals against the input.
"""

from __future__ import annotations

from argparse import Namespace
from itertools import chain

from dpll.api import solving
from dpll.checking.faults import model_fault
from dpll.cli.cluster import dask_client
from dpll.cli.console import ProgressLine, UsageError, emit, print_message
from dpll.cli.inputs import assumptions_of, read_with, reader_for
from dpll.formats.answers import (
    argument_lines,
    blame_lines,
    blamed_parts,
    competition_lines,
    json_line,
    statistics_lines,
)
from dpll.formats.incremental import IncrementalReader
from dpll.solving.options import SolverOptions
from oracles.cnf.validation import checked_array
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.types.formula import MOST_UNUSED, Formula
from oracles.types.result import new_result, printable_model, too_sparse_to_list

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.formats.answers import Blame
    from dpll.formats.incremental import Calls
    from dpll.formats.opb_problem import OpbProblem
    from dpll.incremental.arguments import Argument
    from oracles.runtime.arrays import Ints
    from oracles.types.result import Result

EXIT_STATUS = {True: 10, False: 20, None: 0}
MOST_ARGUED = 1_000_000  # A counting or parity argument is sought in the whole formula only below so many clauses.


def run(options: Namespace) -> int:
    refuse_conflicting(options)
    formula, opb, blame, argument = Formula(()), None, None, None
    assumptions: list[int] = []
    with dask_client(options) as client, ProgressLine() as progress:
        method = SolverOptions(options.search, options.oracles, options.seed, options.check, options.jobs)
        limits = Limits(options.time_limit, progress.show)
        call = solving.call_of(method, limits, client, options.proof, options.conflict_limit)
        if options.symmetry and solving.allows_symmetry(options.proof, options.proof_system):
            call.break_symmetry()
        try:
            reader = reader_for(IncrementalReader, options, limits)
            formula = read_with(reader, progress)
            assumptions = assumptions_of(options, formula)
            if reader.calls is not None:
                return run_calls(formula, reader.calls, assumptions, options, limits, progress)
            opb = reader.opb
            if opb is not None and opb.has_goal and may_optimise(options, progress):
                from dpll.cli.minimize import optimise

                return optimise(formula, opb, assumptions, options, limits, progress)
            del reader  # Its arrays are not needed during the search.
            result = solving.answer(call, formula, assumptions, options.proof, options.proof_format or "text")
        except (LimitReached, KeyboardInterrupt):
            call.count_time()
            result = new_result(call.stats)
        if options.explain and result.satisfiable is False:
            blame, argument = explanation(formula, assumptions, method, call.limits, progress)
    extras: dict[str, object] = {"explanation": blame, "reason": argument} if options.explain else {}
    model = checked_model(result, formula, assumptions) if result.satisfiable else None
    if opb is not None and model is not None:
        print_opb_model(result, model.tolist(), opb, options, extras)
    else:
        print_answer(result, model, bool(assumptions), options, extras)
    if not options.json:
        emit(blame_lines(blame or []))
        if argument is not None:
            emit(argument_lines(argument, formula.names))
    return EXIT_STATUS[result.satisfiable]


def print_answer(
    result: Result, model: Ints | None, show_core: bool, options: Namespace, extras: dict[str, object]
) -> None:
    if options.json:
        emit(json_line(result, model, extras))
        return
    if options.stats:
        emit(statistics_lines(result.stats))
    emit(competition_lines(result, model, show_core))


def may_optimise(options: Namespace, progress: ProgressLine) -> bool:
    given = [name for name in ("proof", "explain", "scheduler") if getattr(options, name)]
    given += ["conflict-limit"] * (options.conflict_limit is not None) + ["search"] * (
        options.search in ("dpll", "lookahead")
    )
    if given:
        progress.warn(f"with --{given[0]} the objective is not minimised; only the constraints are solved")
    return not given


def print_opb_model(
    result: Result, model: list[int], opb: OpbProblem, options: Namespace, extras: dict[str, object]
) -> None:
    own = model[: opb.variables]
    if options.json:
        extras = extras | {"true": [opb.name_of(literal) for literal in own if literal > 0]}
        emit(json_line(result, checked_array(own, "the model"), extras))
        return
    emit([b"o %d\n" % (opb.sign * opb.cost_of(own))] * opb.has_goal)
    print_answer(result, None, False, options, extras)
    emit(opb.model_lines(own))


def run_calls(
    formula: Formula, calls: Calls, always: list[int], options: Namespace, limits: Limits, progress: ProgressLine
) -> int:
    """Answer each call of an iCNF file. The exit status is that of the last answer."""
    from dpll.cli.calls import answers

    for option in ("proof", "explain", "scheduler"):
        if getattr(options, option):
            raise UsageError(f"--{option} cannot be used with an incremental file")
    status = 0
    for result, clauses, assumptions in answers(formula, calls, always, options, limits):
        progress.clear()
        model = checked_model(result, formula, assumptions, clauses) if result.satisfiable else None
        print_answer(result, model, bool(assumptions), options, {})
        status = EXIT_STATUS[result.satisfiable]
    return status


def refuse_conflicting(options: Namespace) -> None:
    if options.proof is None and (options.proof_format or options.proof_system):
        raise UsageError(f"--proof-{'format' if options.proof_format else 'system'} has no effect without --proof")
    if options.scheduler is not None and (options.proof is not None or options.check):
        raise UsageError(f"{'--check' if options.check else '--proof'} cannot be combined with --scheduler; use --jobs")


def explanation(
    formula: Formula, assumptions: list[int], method: SolverOptions, limits: Limits, progress: ProgressLine
) -> tuple[Blame | None, Argument | None]:
    """Find a minimal set of clauses to blame, and a counting or parity argument. A limit may leave either None."""
    from dpll.incremental.arguments import argument_against
    from dpll.incremental.requirements import explain
    from dpll.incremental.session import Session

    limits.describe_by(lambda: "unsatisfiable; looking for a minimal set of clauses to blame")
    blame, argument = None, None
    units = [[literal] for literal in assumptions]
    try:
        if len(formula) < MOST_ARGUED:  # This argument is shown if the time runs out before the clauses are found.
            argument = argument_against(chain(formula, units), method, limits.ticks())
        session = Session(method, None, limits)
        session.add_formula(formula)
        blame = blamed_parts(formula, explain(session, assumptions) or [])
        blamed = [entry["clause"] for entry in blame if "clause" in entry] + units
        argument = argument_against(blamed, method, limits.ticks())
    except (LimitReached, KeyboardInterrupt):
        if blame is None:
            progress.warn("stopped before the clauses to blame were found")
    return blame, argument


def verified_model(result: Result, formula: Formula, assumptions: list[int], clauses: int | None = None) -> Ints:
    """With `clauses`, the model is one of the first so many."""
    model = printable_model(result, assumptions)
    fault = model_fault(formula, model, Limits().ticks(), clauses=clauses)
    if fault is None and not all(map(result.value, assumptions)):
        fault = "the model breaks an assumption"
    if fault is not None:
        raise ValueError(f"internal fault, please report it: {fault}")
    return model


def checked_model(result: Result, formula: Formula, assumptions: list[int], clauses: int | None = None) -> Ints:
    """The model to print, with a warning if it leaves variables out."""
    model = verified_model(result, formula, assumptions, clauses)
    if too_sparse_to_list(result):
        print_message(
            "warning", f"more than {MOST_UNUSED:,} variables are unused; the model lists only those that occur"
        )
    return model
