"""Large 2-CNF, Horn and renamed Horn formulas against the C solvers, and how the cost grows with size."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from bench import generators
from bench.cnf import Flat
from bench.racing import installed, ours, race
from bench.settings import Settings
from bench.tables import heading, row

VARIABLES = 1_000_000
KINDS: dict[str, tuple[Callable[[Generator, int], Flat], bool | None]] = {
    "2-CNF, 0.9 clauses a variable": (lambda rng, n: generators.random_cnf(rng, n, 9 * n // 10, 2), None),
    "2-CNF, 2 clauses a variable": (lambda rng, n: generators.random_cnf(rng, n, 2 * n, 2), False),
    "Horn": (lambda rng, n: generators.horn(rng, n, goal=False), True),
    "Horn with a goal": (lambda rng, n: generators.horn(rng, n, goal=True), False),
    "renamed Horn": (lambda rng, n: generators.renamed(rng, generators.horn(rng, n, goal=False)), True),
    "renamed Horn with a goal": (lambda rng, n: generators.renamed(rng, generators.horn(rng, n, goal=True)), False),
}


def run(settings: Settings) -> None:
    beside_peers(settings)
    growth(settings)


def beside_peers(settings: Settings) -> None:
    peers = installed("minisat -no-pre", "cadical", "clasp", "kissat")
    heading(f"{VARIABLES:,} variables", "Formula", "Answer", "dpll", *peers, "Fastest peer / dpll")
    for name, (make, expected) in KINDS.items():
        if settings.wants(name):
            flat = make(np.random.default_rng(settings.seed), VARIABLES)
            runs = race({"dpll": ours(), **peers}, flat, settings, expected=expected)
            lead = min(runs[peer].seconds for peer in peers) / runs["dpll"].seconds
            cells = [f"{run.seconds:.2f} s, {run.megabytes:.0f} MB" for run in runs.values()]
            row(name, "SAT" if runs["dpll"].satisfiable else "UNSAT", *cells, f"{lead:.1f}")


def growth(settings: Settings) -> None:
    heading("Ten times the size", "Formula", "Time", "Memory", "Memory ratio", "Steps ratio")
    for name, (make, expected) in KINDS.items():
        if settings.wants(f"growth of {name}"):
            small, large = (
                race({"dpll": ours("--stats")}, flat, settings, expected=expected, rounds=1)["dpll"]
                for flat in (make(np.random.default_rng(settings.seed), n) for n in (VARIABLES, 10 * VARIABLES))
            )
            ratios = large.megabytes / small.megabytes, large.stats["steps"] / small.stats["steps"]
            row(name, f"{large.seconds:.1f} s", f"{large.megabytes:,.0f} MB", *(f"{ratio:.2f}" for ratio in ratios))
