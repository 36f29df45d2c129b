"""`OnlineTwoSat` from Python: the answer after each clause against PySAT, and the memory of a long stream."""

import sys
from functools import partial

import numpy as np
from pysat.solvers import Solver as PySAT

import oracles
from bench import cnf, generators
from bench.racing import launched
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_turns

VARIABLES = 35_000
CLAUSES = 10_000_000
STREAM = """
import oracles, random, sys
online, draw, n = oracles.OnlineTwoSat(), random.Random(1).randint, int(sys.argv[2])
for _ in range(int(sys.argv[1])):
    assert online.add(-draw(1, n), draw(-n, n) or 1)
"""


def run(settings: Settings) -> None:
    flat = generators.random_cnf(np.random.default_rng(settings.seed), VARIABLES, 6 * VARIABLES // 5, 2)
    clauses = cnf.as_lists(flat)
    answers = {}

    def ours() -> None:
        online = oracles.OnlineTwoSat()
        answers["dpll"] = [online.add(a, b) for a, b in clauses]

    def theirs(name: str) -> None:
        with PySAT(name=name) as solver:
            answers[name] = [solver.add_clause(clause) or solver.solve() for clause in clauses]

    seconds = in_turns({"OnlineTwoSat": ours, "cadical153": partial(theirs, "cadical153")}, settings.rounds)
    if answers["dpll"] != answers["cadical153"]:
        raise SystemExit("the answers disagree")
    heading(f"{len(clauses):,} clauses over {VARIABLES:,} variables, in seconds", *seconds, "Ratio")
    row(*(f"{x:.4f}" for x in seconds.values()), f"{seconds['cadical153'] / seconds['OnlineTwoSat']:,.0f}")
    heading(f"A stream of {CLAUSES:,} clauses that stays satisfiable", "Variables", "Bytes for each clause")
    for variables in (CLAUSES // 10, CLAUSES):
        commands = ([sys.executable, "-c", STREAM, str(count), str(variables)] for count in (0, CLAUSES))
        idle, busy = (launched(command, settings.scratch / "stream.out", 600) for command in commands)
        if busy[2]:
            raise SystemExit("a wrong answer on the long stream")
        row(f"{variables:,}", f"{(busy[1] - idle[1]) * 1e6 / CLAUSES:.0f}")
