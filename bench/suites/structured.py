"""The corpus's structured files, as given and shuffled, against the C solvers; and what the oracles cost on them."""

import numpy as np

import dpll
from bench import cnf, corpus
from bench.racing import geometric_mean, installed, ours, race, run_once
from bench.settings import Settings
from bench.tables import heading, row

LIMIT = 90
CONFLICTS = 30_000  # The oracles' cost is measured over at most so many conflicts.


def run(settings: Settings) -> None:
    entries = [entry for entry in corpus.entries(settings.corpus) if entry.structured]
    for form in ("given", "shuffled"):
        if chosen := [entry for entry in entries if settings.wants(f"{form} {entry.name}")]:
            beside_peers(chosen, form, settings)
    if chosen := [entry for entry in entries if settings.wants(f"cost {entry.name}")]:
        oracle_cost(chosen, settings)


def beside_peers(entries: list[corpus.Entry], form: str, settings: Settings) -> None:
    commands = {"dpll": ours(), **installed("minisat", "cadical", "kissat")}
    tiny = np.array([1, 0], np.int32)
    interpreter = run_once("dpll", ours(), cnf.write(tiny, settings.scratch / "tiny.cnf"), tiny, LIMIT).megabytes
    heading(f"Seconds, {form}; a run that is stopped at {LIMIT} counts as that", "File", *commands, "Memory / cadical")
    races = []
    for entry in entries:
        flat = entry.flat() if form == "given" else cnf.shuffled(entry.flat(), np.random.default_rng(settings.seed))
        races.append(runs := race(commands, flat, settings, LIMIT, entry.satisfiable))
        memory = (runs["dpll"].megabytes - interpreter) / runs["cadical"].megabytes if "cadical" in runs else 0
        row(entry.name, *(f"{run.seconds:.2f}" for run in runs.values()), f"{memory:.2f}")
    times = {name: [runs[name].seconds for runs in races] for name in commands}
    row("solved", *(sum(runs[name].satisfiable is not None for runs in races) for name in commands), "")
    row("geometric mean", *(f"{geometric_mean(seconds):.2f}" for seconds in times.values()), "")
    row("total", *(f"{sum(seconds):.1f}" for seconds in times.values()), "")
    print(f"\nOur memory is counted without the interpreter's {interpreter:.0f} MB.")


def oracle_cost(entries: list[corpus.Entry], settings: Settings) -> None:
    heading("Time for a conflict, against the same search without oracles", "File", "µs without", "cdcl", "auto")
    sides: dict[str, tuple[str, list[str] | None]]
    sides = {"without": ("cdcl", []), "cdcl": ("cdcl", None), "auto": ("auto", None)}
    ratios: dict[str, list[float]] = {"cdcl": [], "auto": []}
    for entry in entries:
        formula = dpll.Formula(cnf.as_buffer(entry.flat()))
        each: dict[str, float] = {}
        for _ in range(settings.rounds):
            for side, (search, oracles) in sides.items():
                result = dpll.solve(formula, search=search, oracles=oracles, conflict_limit=CONFLICTS)
                if result.satisfiable not in (None, entry.satisfiable):
                    raise SystemExit(f"wrong answer on {entry.name}")
                seconds = result.stats.seconds / max(result.stats.conflicts, 1)
                each[side] = min(each.get(side, seconds), seconds)  # Each round does equal work, so the rest is noise.
        for side, values in ratios.items():
            values.append(each[side] / each["without"])
        row(entry.name, f"{1e6 * each['without']:.0f}", *(f"{values[-1] - 1:+.0%}" for values in ratios.values()))
    row("geometric mean", "", *(f"{geometric_mean(values) - 1:+.1%}" for values in ratios.values()))
