"""`dpll enumerate` lists the models or cubes of a formula, one on each line.

Invariant: only whole lines are printed, and the exit status is 0 only if the list is complete, at its limit, or no
longer wanted by the reader of a pipe.
"""

from __future__ import annotations

import sys
from argparse import Namespace
from collections.abc import Callable

from dpll.checking.faults import partial_model_fault
from dpll.cli.console import ProgressLine, emit, emit_statistics, print_message
from dpll.cli.inputs import assumptions_of, read_formula
from dpll.incremental.solver import Solver
from dpll.tasks.enumeration.iterator import ModelIterator
from dpll.tasks.enumeration.lines import Lines
from dpll.tasks.task import Task, task_of
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, used_variables


def run(options: Namespace) -> int:
    iterator, status = None, 0
    try:
        with ProgressLine() as progress:
            is_watched = sys.stdout is not None and sys.stdout.isatty()  # Then the models show the progress.
            limits = Limits(options.time_limit, None if is_watched else progress.show)
            formula = read_formula(options, limits, progress)
            task = task_of(formula, options.project, assumptions_of(options, formula), options.oracles, limits.ticks())
            iterator = ModelIterator(task, options.cubes, options.limit, limits)
            print_all(iterator, verifier(formula, task) if options.verify else None, options.json)
        if not iterator.listed and iterator.limit and not options.json:
            emit([b"s UNSATISFIABLE\n"])
    except (LimitReached, KeyboardInterrupt):
        print_message("warning", "stopped early, so the list is incomplete")
        status = 3
    except BrokenPipeError:
        return 0
    if options.stats and iterator is not None:
        stats = {"listed": iterator.listed, "steps": iterator.ticks.total, "seconds": limits.seconds()}
        emit_statistics(stats, options.json)
    return status


def print_all(iterator: ModelIterator, verify: Callable[[list[int]], None] | None, as_json: bool) -> None:
    lines = None
    for batcher in iterator.batches():
        lines = lines or Lines(batcher, as_json)
        if verify is not None:
            for literals in batcher.lists():
                iterator.limits.poll()
                verify(literals)
        emit([lines.formatted()])


def verifier(formula: Formula, task: Task) -> Callable[[list[int]], None]:
    """Return a function that checks a listed model or cube against the input.

    A solver first finds values for the variables outside the projection. The free variables of a cube get none, so the
    clauses must hold without them.
    """
    projected = set(task.projected.tolist())
    existential = set(used_variables(formula).tolist()) - projected
    solver = Solver(formula if existential else ())

    def verify(literals: list[int]) -> None:
        fault = None
        whole = [*literals, *(x for x in task.assumptions if abs(x) not in projected)]
        if not set(task.assumptions) <= set(whole):
            fault = "it breaks an assumption"
        elif existential and (result := solver.solve(assumptions=whole)):
            whole += (x if result.value(x) else -x for x in existential)
        if fault := fault or partial_model_fault(formula, whole):
            raise ValueError(f"internal fault, please report it: {fault}")

    return verify
