"""`dpll minimize` solves weighted MaxSAT, OPB and WBO, with the output of the competition for each format.

Invariant: a model is printed only after it has been checked against the hard part, and its cost added up again.
"""

from __future__ import annotations

import json
from argparse import Namespace
from fractions import Fraction
from typing import TYPE_CHECKING

from dpll.cli.console import ProgressLine, emit
from dpll.cli.inputs import read_with, reader_for
from dpll.cli.solve import checked_model
from dpll.formats.answers import statistics_lines
from dpll.formats.wcnf import WcnfReader, with_costs
from dpll.formats.weights import decimal_text
from dpll.incremental.minimising.arguments import checked_gap
from dpll.incremental.minimize import Goal, minimize
from dpll.incremental.session import Session
from dpll.solving.options import SolverOptions
from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.types.result import statistics_of

if TYPE_CHECKING:
    from collections.abc import Iterable

    from dpll.formats.opb_problem import OpbProblem
    from dpll.tasks.optimisation.optimum import Optimum
    from oracles.types.formula import Formula

EXIT_STATUS = {"OPTIMUM FOUND": 30, "UNSATISFIABLE": 20, "SATISFIABLE": 10, "UNKNOWN": 0}


class MaxSat:
    """What a WCNF file has beyond its Formula. It serves as an OpbProblem does."""

    sign = 1
    has_goal = True

    def __init__(self, clauses: Formula, weights: list[int | Fraction | None]) -> None:
        self.clauses = clauses
        self.weights = weights
        self.variables = clauses.variables

    def cost_of(self, model: list[int]) -> int | Fraction:
        true = set(model)
        weighted = zip(self.weights, self.clauses, strict=True)
        return sum(weight for weight, clause in weighted if weight is not None and true.isdisjoint(clause))

    def model_lines(self, model: list[int]) -> Iterable[bytes]:
        return [b"v ", bytes(48 + (literal > 0) for literal in model), b"\n"]


def run(options: Namespace) -> int:
    with ProgressLine() as progress:
        limits = Limits(options.time_limit, progress.show)
        try:
            reader = reader_for(WcnfReader, options, limits)
            formula = read_with(reader, progress)
            if reader.opb is not None:
                return optimise(formula, reader.opb, [], options, limits, progress)
            problem = MaxSat(formula, reader.weights())
            return optimise(with_costs(formula, problem.weights, limits), problem, [], options, limits, progress)
        except (LimitReached, KeyboardInterrupt):
            progress.clear()
            unknown = {"status": "UNKNOWN", "cost": None, "lower_bound": None, "model": None, "stats": None}
            emit([f"{json.dumps(unknown) if options.json else 's UNKNOWN'}\n".encode()])
            return EXIT_STATUS["UNKNOWN"]


def optimise(
    formula: Formula,
    problem: MaxSat | OpbProblem,
    assumptions: list[int],
    options: Namespace,
    limits: Limits,
    progress: ProgressLine,
) -> int:
    """Print the cost of each better model, and then the answer. Returns the exit status."""

    def announce(cost: int | Fraction) -> None:
        if not options.json and problem.has_goal:
            progress.clear()
            emit([f"o {text_of(cost, problem)}\n".encode()])

    def bounds(lower: int | Fraction, cost: int | Fraction) -> str:
        ends = [text_of(end, problem) for end in (lower, cost)][:: problem.sign]
        return f"optimising: the optimum is between {ends[0]} and {ends[1]}"

    session = Session(SolverOptions("auto", options.oracles, options.seed, options.check, options.jobs), None, limits)
    session.add_formula(formula)
    goal = Goal(
        formula.costs,
        assumptions,
        options.symmetry,
        (),
        checked_gap(options.gap),
        lambda best: announce(best.cost or 0),
    )
    best = session.call(limits, minimize, session, goal._replace(describe=bounds))
    model, cost = None, None
    if best.cost is not None:
        model = checked_model(best, formula, assumptions).tolist()[: problem.variables]
        cost = problem.cost_of(model)
        # The search may have paid for a soft constraint that holds all the same, but it cannot have paid too little.
        if not best.lower_bound <= cost <= best.cost:
            raise ValueError("internal fault, please report it: the model has another cost")
        if cost < best.cost:
            announce(cost)
    progress.clear()
    return print_answer(best, model, cost, problem, options)


def print_answer(
    best: Optimum,
    model: list[int] | None,
    cost: int | Fraction | None,
    problem: MaxSat | OpbProblem,
    options: Namespace,
) -> int:
    status = "UNKNOWN" if best.satisfiable is None else "UNSATISFIABLE"
    if model is not None:
        status = "OPTIMUM FOUND" if cost == best.lower_bound and problem.has_goal else "SATISFIABLE"
    side, bound = "lower" if problem.sign > 0 else "upper", text_of(best.lower_bound, problem)
    if options.json:
        names = (
            {}
            if isinstance(problem, MaxSat) or model is None
            else {"true": [problem.name_of(x) for x in model if x > 0]}
        )
        rest = json.dumps({"model": model, **names, "stats": statistics_of(best.stats)})
        numbers = f'"cost": {text_of(cost, problem)}, "{side}_bound": {bound}'  # As floats these would be rounded.
        emit([f'{{"status": "{status}", {numbers}, {rest[1:]}\n'.encode()])
        return EXIT_STATUS[status]
    if options.stats:
        emit(statistics_lines(best.stats))
    if model is not None and cost != best.lower_bound:
        emit([f"c {side} bound: {bound}\n".encode()])
    emit([f"s {status}\n".encode()])
    if model is not None:
        emit(problem.model_lines(model))
    return EXIT_STATUS[status]


def text_of(cost: int | Fraction | None, problem: MaxSat | OpbProblem) -> str:
    """Return a cost as the file means it. The file's weights are decimals, so the cost is one too."""
    return "null" if cost is None else str(decimal_text(Fraction(problem.sign * cost)))
