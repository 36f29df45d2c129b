"""Uniform random k-SAT at the threshold against the C solvers, and `auto` against each fixed search."""

from itertools import groupby, product

import numpy as np

import dpll
from bench import cnf, corpus, generators
from bench.racing import installed, ours, race
from bench.settings import Settings
from bench.tables import heading, row

LIMIT = 120
FRESH = ((3, 300, 4.26, 4), (4, 100, 9.93, 3), (5, 60, 21.1, 3), (7, 36, 87.8, 3))  # length, variables, density, files
SEARCHES = "auto", "cdcl", "lookahead", "dpll"


def run(settings: Settings) -> None:
    entries = corpus.entries(settings.corpus)
    rng = np.random.default_rng(settings.seed)
    groups: dict[str, list[tuple[cnf.Flat, bool | None]]] = {
        family: [(e.flat(), e.satisfiable) for e in entries if e.family == family] for family in ("uuf250", "uf250")
    }
    for length, variables, density, files in FRESH:
        flats = (generators.random_cnf(rng, variables, round(density * variables), length) for _ in range(files))
        groups[f"{length}-SAT, {variables} variables"] = [(flat, None) for flat in flats]
    commands = {"dpll": ours(), **installed("minisat", "cadical", "clasp")}
    title = f"Seconds in all; a run that is stopped at {LIMIT} counts as that"
    heading(title, "Formulas", "Files", "Satisfiable", *commands, "minisat / dpll", "Fastest peer / dpll")
    for name, problems in groups.items():
        if problems and settings.wants(f"peers {name}"):
            races = [race(commands, flat, settings, LIMIT, expected) for flat, expected in problems]
            totals = {side: sum(runs[side].seconds for runs in races) for side in commands}
            own = totals.pop("dpll")
            ratios = (f"{peer / own:.1f}" for peer in (totals.get("minisat", 0), min(totals.values())))
            satisfiable = sum(bool(runs["dpll"].satisfiable) for runs in races)
            row(name, len(races), satisfiable, *(f"{x:.2f}" for x in (own, *totals.values())), *ratios)
    picking([entry for entry in entries if settings.wants(f"auto {entry.family}")], settings.rounds)


def picking(entries: list[corpus.Entry], rounds: int) -> None:
    """A search does equal work in each round, so the rest is noise, and the best round counts."""
    heading("Families that take over 0.5 s, in process; a search stops once it is behind", "Family", *SEARCHES, "Ratio")
    for family, group in groupby(sorted(entries, key=lambda entry: entry.family), lambda entry: entry.family):
        problems = [(dpll.Formula(cnf.as_buffer(entry.flat())), entry.satisfiable) for entry in group]
        totals = [seconds_of(problems, "auto", 600)]
        if totals[0] > 0.5:
            totals += [seconds_of(problems, search, 1.3 * totals[0]) for search in SEARCHES[1:]]
            for _, (i, search) in product(range(rounds - 1), enumerate(SEARCHES)):
                if totals[i] < float("inf"):
                    totals[i] = min(totals[i], seconds_of(problems, search, totals[i]))
            cells = (f"{x:.2f}" if x < float("inf") else "behind" for x in totals)
            row(family, *cells, f"{totals[0] / min(*totals[1:], 1.3 * totals[0]):.2f}")


def seconds_of(problems: list[tuple[dpll.Formula, bool]], search: str, limit: float) -> float:
    total = 0.0
    for formula, expected in problems:
        result = dpll.solve(formula, search=search, time_limit=max(limit - total, 0))
        if result.satisfiable is None:
            return float("inf")
        if result.satisfiable != expected:
            raise SystemExit(f"{search} gave a wrong answer")
        total += result.stats.seconds
    return total
