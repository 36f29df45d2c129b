"""What a user's oracle costs under "auto" if it never helps, on the kept-out competition and hardware families.

Each file is solved in process with the default oracles, and with one more that is written in Python. Both runs stop
after the same number of conflicts. Round 1 takes the files as they are given, and each further round shuffles them.
`--full` takes the families that are tuned on instead.
"""

import statistics
from collections import Counter
from time import perf_counter

import dpll
import oracles
from bench import cnf, corpus
from bench.racing import geometric_mean
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row
from oracles.registry import DEFAULT

CONFLICTS = 20_000
MOST_LITERALS = 3_000_000  # Larger files take too long for so many conflicts.


class Fruitless(oracles.Oracle):
    """It has no witness, reads the whole residual, and does a little work on each clause."""

    def __init__(self) -> None:
        self.seconds = 0.0

    def decide(self, residual: oracles.Residual) -> oracles.Verdict:
        started = perf_counter()
        Counter(max(literals) for literals in residual if min(literals) < 0)
        self.seconds += perf_counter() - started
        return oracles.Outside()


def run(settings: Settings) -> None:
    entries = corpus.hard_entries(settings.corpus, "competition", "hardware")
    heading("A fruitless oracle", "File", "Seconds without", "With", "Calls", "Time in it, over the rest")
    ratios, shares = [], []
    for entry in (e for e in entries if is_held_out(e.family) != settings.full and settings.wants(e.name)):
        flat = entry.flat()
        for round_ in range(settings.rounds if len(flat) <= MOST_LITERALS else 0):
            formula, oracle = dpll.Formula(cnf.as_lists(variant(flat, settings.seed, round_))), Fruitless()
            plain = dpll.solve(formula, conflict_limit=CONFLICTS)
            asked = dpll.solve(formula, oracles=[*DEFAULT, oracle], conflict_limit=CONFLICTS)
            if {plain.satisfiable, asked.satisfiable, entry.satisfiable} >= {True, False}:
                raise SystemExit(f"a wrong answer on {entry.name}")
            ratios.append(asked.stats.seconds / plain.stats.seconds)
            shares.append(oracle.seconds / (asked.stats.seconds - oracle.seconds))
            seconds = f"{plain.stats.seconds:.2f}", f"{asked.stats.seconds:.2f}"
            row(entry.name, *seconds, asked.stats.calls["Fruitless"], f"{shares[-1]:.1%}")
    if ratios:
        heading("In all", "Runs", "Time with it over without: mean, median, worst", "Time in it: median, worst")
        spread = geometric_mean(ratios), statistics.median(ratios), max(ratios)
        row(len(ratios), ", ".join(f"{x:.2f}" for x in spread), f"{statistics.median(shares):.1%}, {max(shares):.1%}")
