"""Large circuits against Kissat, and how time and memory grow from one to ten million clauses.

`--only` takes "files", "twins" or "growth". Memory is the peak of the process, less that of the interpreter.
"""

from itertools import product

import numpy as np

from bench import cnf, corpus, twins
from bench.racing import installed, ours, race
from bench.settings import Settings
from bench.suites.competition import variant
from bench.suites.winner import interpreter_megabytes
from bench.tables import heading, row

LIMIT = 15
SIZES = (30_000, 120_000, 500_000)


def run(settings: Settings) -> None:
    commands, idle = {"dpll": ours()} | installed("kissat"), interpreter_megabytes(settings)

    def compare(name: str, flat: cnf.Flat, limit: float) -> None:
        one, other = race(commands, flat, settings, limit).values()
        times = ("-" if each.satisfiable is None else f"{each.seconds:.2f}" for each in (one, other))
        row(name, *times, f"{one.megabytes - idle:.0f}", f"{other.megabytes:.0f}")

    heading("Seconds and megabytes", "Formula", *commands, *commands)
    paths = [*settings.corpus.glob("hardware/*twin*.xz"), *settings.corpus.glob("large/*.xz")]
    for path in sorted(paths) if settings.wants("files") else ():
        flat, name = corpus.flat_of(path), path.name.removesuffix(".cnf.xz")
        compare(name, flat, LIMIT)
        if "twin" in name:
            compare(f"{name}, shuffled", variant(flat, settings.seed, 1), LIMIT)
    for family, make in twins.FAMILIES.items() if settings.wants("twins") else ():
        for size, round_ in product(SIZES, (0, 1)):
            flat = variant(make(np.random.default_rng([settings.seed, size, round_]), size), settings.seed, round_)
            compare(f"{family}, {np.count_nonzero(flat == 0):,} clauses{', shuffled' * round_}", flat, LIMIT)
    for family, millions in product(twins.KEPT_OUT, (1, 10)) if settings.wants("growth") else ():
        flat = twins.KEPT_OUT[family](np.random.default_rng(settings.seed), millions * 1_000_000)
        compare(f"{family}, {np.count_nonzero(flat == 0):,} clauses", flat, 20 * LIMIT)
