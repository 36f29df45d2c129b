"""Competition and hardware files against Kissat and CaDiCaL: PAR-2, files solved, and memory.

Round 1 takes the files as they are given, and each further round shuffles them with another seed. `--only quick` is a
subset for daily work, and `--only known` and `--only unknown` split the files by whether their answer is listed. A
third of the families, chosen by a hash of their names, is kept out of all tuning. `--only rates` compares conflicts a
second, on the files without a known answer.
"""

from zlib import crc32

import numpy as np

from bench import cnf, corpus
from bench.cpu_race import Outcome, ours, outcomes_of, peer, shown
from bench.plots import cactus
from bench.racing import geometric_mean
from bench.settings import Settings
from bench.tables import heading, row

LIMIT = 15
QUICK_LIMIT = 4
CONFLICTS = 50_000  # A rate is measured over so many conflicts.
Race = tuple[corpus.HardEntry, dict[str, Outcome]]


def is_held_out(family: str) -> bool:
    return crc32(family.encode()) % 3 == 0


def variant(flat: cnf.Flat, seed: int, round_: int) -> cnf.Flat:
    return cnf.shuffled(flat, np.random.default_rng([seed, round_])) if round_ else flat


def run(settings: Settings) -> None:
    entries = corpus.hard_entries(settings.corpus, "competition", "hardware")
    if settings.only == "rates":
        compare_rates([entry for entry in entries if entry.satisfiable is None])
        return
    limit = QUICK_LIMIT if settings.only == "quick" else LIMIT
    if settings.only == "quick":
        entries = [entry for entry in entries if entry.satisfiable is not None and not is_held_out(entry.family)][::2]
    elif settings.only in ("known", "unknown"):
        entries = [entry for entry in entries if (entry.satisfiable is None) == (settings.only == "unknown")]
    else:
        entries = [entry for entry in entries if settings.wants(f"{entry.family} {entry.name}")]
    entrants = {"dpll": ours(), "Kissat": peer("Kissat404"), "CaDiCaL": peer("Cadical300")}
    heading(f"CPU seconds, at most {limit}", "File", "Round", *entrants)
    races: list[Race] = []
    for round_ in range(settings.rounds):
        for entry in entries:
            outcomes = outcomes_of(entrants, variant(entry.flat(), settings.seed, round_), limit, entry.satisfiable)
            races.append((entry, outcomes))
            row(entry.name, round_ + 1, *map(shown, outcomes.values()))
    if races:
        summarise(races, limit)
        solved = {name: [o[name].seconds for _, o in races if o[name].satisfiable is not None] for name in entrants}
        cactus("competition", solved, settings)


def compare_rates(entries: list[corpus.HardEntry]) -> None:
    """PySAT does not tell Kissat's propagations, so only conflicts are compared."""
    entrants = {
        "dpll": ours(search="cdcl", oracles=[], conflict_limit=CONFLICTS),
        "Kissat": peer("Kissat404", CONFLICTS),
    }
    heading(f"Conflicts a second over the first {CONFLICTS:,}", "File", *entrants)
    ratios = []
    for entry in entries:
        outcomes = outcomes_of(entrants, entry.flat(), LIMIT, None)
        if all(outcome.satisfiable is None and outcome.seconds < LIMIT for outcome in outcomes.values()):
            ratios.append(outcomes["Kissat"].seconds / outcomes["dpll"].seconds)
            row(entry.name, *(f"{CONFLICTS / outcome.seconds:,.0f}" for outcome in outcomes.values()))
    if ratios:
        print(f"\nOurs over Kissat's: {geometric_mean(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f}")


def summarise(races: list[Race], limit: float) -> None:
    names = list(races[0][1])
    heading("Runs that dpll or Kissat solves: those solved, and PAR-2 over Kissat's", "Files", "Runs", *names, *names)
    for held_out, part in ((None, "all"), (False, "tuned on"), (True, "kept out")):
        for answer, kind in ((None, ""), (True, ", SAT"), (False, ", UNSAT")):
            chosen = [
                outcomes
                for entry, outcomes in races
                if held_out in (None, is_held_out(entry.family))
                and {outcomes["dpll"].satisfiable, outcomes["Kissat"].satisfiable}
                & ({True, False} if answer is None else {answer})
            ]
            par2 = {
                name: sum(2 * limit if o[name].satisfiable is None else o[name].seconds for o in chosen)
                for name in names
            }
            solved = (sum(o[name].satisfiable is not None for o in chosen) for name in names)
            row(part + kind, len(chosen), *solved, *(f"{par2[name] / max(par2['Kissat'], 1e-9):.2f}" for name in names))
    both = [(o["dpll"], o["Kissat"]) for _, o in races if None not in (o["dpll"].satisfiable, o["Kissat"].satisfiable)]
    if both:
        print(
            f"\nPeak memory over Kissat's: {geometric_mean([a.megabytes / max(b.megabytes, 0.1) for a, b in both]):.2f}"
        )
    missed = {entry.name for entry, o in races if o["Kissat"].seconds < 2 and o["dpll"].satisfiable is None}
    print(f"Unsolved where Kissat takes under 2 s: {', '.join(sorted(missed)) or 'none'}")
