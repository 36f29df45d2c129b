"""`dpll plan` prints a plan for a PDDL task, with the exit status of Fast Downward.

All lines but the actions are comments, so the output is a plan file as validators read it.
"""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from contextlib import suppress
from dataclasses import asdict

from dpll.cli.console import ProgressLine, emit
from dpll.formats.errors import printable
from dpll.planning import Plan, plan

EXIT_STATUS = {True: 0, False: 11, None: 23}


def run(options: Namespace) -> int:
    domain, problem = (sys.stdin if name == "-" else name for name in (options.domain, options.problem))
    answer = Plan(None)
    with suppress(KeyboardInterrupt), ProgressLine() as line:
        settings = {name: getattr(options, name) for name in ("time_limit", "cheapest", "jobs")}
        answer = plan(domain, problem, **settings, progress=lambda status: line.show(lambda: status))
    if options.json:
        emit([json.dumps(asdict(answer) | {"optimal": answer.optimal}).encode(), b"\n"])
    else:
        emit(f"{printable(text)}\n".encode() for text in lines_of(answer, options.cheapest))
    return EXIT_STATUS[answer.solvable]


def lines_of(answer: Plan, shows_bound: bool) -> list[str]:
    if answer.actions is not None:
        bound = " (optimal)" if answer.optimal else f" (at least {answer.lower_bound})" * shows_bound
        return [*answer.actions, f"; cost = {answer.cost}{bound}"]
    if answer.conflicting_goals is None:
        return ["; no plan was found in time; there may be one"]
    which = "these goals" if answer.conflict_is_minimal else "these goals, and perhaps fewer,"
    return [f"; there is no plan: {which} cannot hold together", *(f";   {goal}" for goal in answer.conflicting_goals)]
