"""Symmetric formulas against satsuma with Kissat, and the cost of looking for symmetries where there are none.

`--only` takes "corpus", "sizes", "families" or "cost". The "sizes" are others of the corpus's families, and the
"families" are others again, of which "families kept-out" are never tuned on. Round 1 takes a formula as it is given,
and each further round shuffles it.
"""

from collections.abc import Callable, Iterator
from random import Random
from time import process_time

import dpll
from bench import cnf, corpus, symmetric
from bench.constraints import Clauses
from bench.racing import geometric_mean, ours, race, satsuma_with_kissat
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row
from dpll.solving.symmetry import SymmetrySchedule
from oracles.protocol.call import Call

LIMIT = 5
Case = tuple[str, cnf.Flat, bool | None]
# A family, a size without a model, and the least change of that size which gives a model.
Twins = tuple[Callable[..., Clauses], tuple[int, ...], tuple[int, ...]]
OTHER_SIZES: list[Twins] = [
    (symmetric.clique_colouring, (20, 11, 10), (20, 11, 11)),
    (symmetric.partition, (16, 3), (15, 3)),
    (symmetric.partition, (13, 4), (12, 4)),
    (symmetric.partition, (37, 2), (38, 2)),
    (symmetric.relativised, (44, 55, 43), (44, 55, 44)),
    (symmetric.ramsey, (3, 5, 16), (3, 5, 13)),
    (symmetric.binary_pigeons, (19, 4), (16, 4)),
    (symmetric.binary_pigeons, (33, 5), (32, 5)),
]
OTHER_FAMILIES: list[Twins] = [
    (symmetric.edge_colouring, (11, 10), (11, 11)),
    (symmetric.kneser, (11, 2, 8), (11, 2, 9)),
    (symmetric.mycielski, (6, 5), (6, 6)),
    (symmetric.turan_clique, (13, 12, 4), (12, 12, 4)),
    (symmetric.hamiltonian_cycle, (11, 13), (12, 12)),
    (symmetric.steiner_triples, (11,), (13,)),
    (symmetric.covering_array, (6, 11), (6, 10)),
    (symmetric.rectangle_free, (19, 4, 3), (18, 4, 3)),
    (symmetric.binary_code, (9, 7, 4), (8, 7, 4)),
    (symmetric.triangle_free, (14, 8), (14, 7)),
    (symmetric.dominating_cliques, (13, 14, 4), (14, 14, 4)),
]


def run(settings: Settings) -> None:
    if settings.wants("corpus"):
        compare(from_corpus(settings), settings)
    if settings.wants("sizes"):
        compare(other_sizes(settings), settings)
    if settings.only.split()[:1] in ([], ["families"]):
        parts = {True: "kept-out", False: "tuning"}
        compare(twins([e for e in OTHER_FAMILIES if settings.wants_part(parts[is_held_out(e[0].__name__)])]), settings)
    if settings.wants("cost"):
        cost(settings)


def from_corpus(settings: Settings) -> Iterator[Case]:
    for path in [*sorted(settings.corpus.glob("symmetric/*.xz")), *settings.corpus.glob("structure/*rphp*.xz")]:
        yield path.name.removesuffix(".cnf.xz"), corpus.flat_of(path), False


def twins(families: list[Twins]) -> Iterator[Case]:
    for family, without_model, with_model in families:
        for size in (without_model, with_model):
            yield f"{family.__name__}{size}", cnf.from_lists(family(*size)), size is with_model


def other_sizes(settings: Settings) -> Iterator[Case]:
    yield from twins(OTHER_SIZES)
    for colours in (10, 14):
        yield f"colouring(75, {colours})", cnf.from_lists(symmetric.colouring(Random(settings.seed), 75, colours)), None


def compare(cases: Iterator[Case], settings: Settings) -> None:
    commands = {"dpll": ours()} | satsuma_with_kissat()
    heading(f"Seconds in each round, at most {LIMIT}", "Formula", *commands)
    for name, flat, answer in cases:
        variants = (variant(flat, settings.seed, round_) for round_ in range(settings.rounds))
        races = [race(commands, each, settings, LIMIT, answer, 1, at_once=True) for each in variants]
        cells = ([runs[solver] for runs in races] for solver in commands)
        row(name, *(" ".join("-" if r.satisfiable is None else f"{r.seconds:.2f}" for r in runs) for runs in cells))


def cost(settings: Settings) -> None:
    """An attempt that finds nothing leaves the search as it is, so its own time is the whole cost."""
    spent, attend = [0.0], SymmetrySchedule.attend

    def timed(schedule: SymmetrySchedule, call: Call, facts: list[int]) -> int:
        started = process_time()
        try:
            return attend(schedule, call, facts)
        finally:
            spent[0] += process_time() - started

    SymmetrySchedule.attend = timed  # type: ignore[method-assign, assignment]
    ratios = {}
    for entry in corpus.hard_entries(settings.corpus, "competition", "hardware"):
        if is_held_out(entry.family):
            started, spent[0] = process_time(), 0.0
            result = dpll.solve(dpll.read(entry.path), time_limit=LIMIT)
            seconds = process_time() - started
            if not result.stats.symmetries:
                ratios[entry.name] = seconds / (seconds - spent[0])
    SymmetrySchedule.attend = attend  # type: ignore[method-assign]
    heading("Time over that without symmetry, on kept-out files where none is used", "Files", "Mean", "Most", "On")
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        row(len(ratios), f"{geometric_mean(list(ratios.values())):.3f}", f"{ratios[worst]:.3f}", worst)
