"""What the oracles save and cost in plain DPLL, against the same search with none."""

import numpy as np

from bench import corpus, generators
from bench.racing import Run, ours, race
from bench.settings import Settings
from bench.tables import heading, row

CORPUS_LIMIT = 3


def with_and_without(limit: float) -> dict[str, list[str]]:
    common = "--search", "dpll", "--stats", "--time-limit", str(limit)
    return {"with": ours(*common), "without": ours(*common, "--oracles", "none")}


def closed(run: Run) -> int:
    return int(sum(count for name, count in run.stats.items() if name.startswith("closed by")))


def run(settings: Settings) -> None:
    if settings.wants("backdoor"):
        backdoor(settings)
    if settings.wants("random 3-SAT"):
        overhead(settings)
    families(settings)


def backdoor(settings: Settings) -> None:
    heading("100,000 variables with a backdoor of 10", "Oracles", "Answer", "Nodes", "Closed by oracles", "Time")
    flat = generators.backdoor(np.random.default_rng(settings.seed), 100_000, 10)
    for name, result in race(with_and_without(30), flat, settings, expected=False).items():
        answer = "UNSAT" if result.satisfiable is False else "none in 30 s"
        row(name, answer, f"{result.stats['nodes']:,.0f}", f"{closed(result):,}", f"{result.seconds:.2f} s")


def overhead(settings: Settings) -> None:
    heading("Random 3-SAT at the threshold, 6 formulas a row", "Variables", "Nodes", "µs a node", "Without", "Cost")
    rng = np.random.default_rng(settings.seed)
    for variables in (200, 250, 300):
        formulas = [generators.random_cnf(rng, variables, round(4.26 * variables), 3) for _ in range(6)]
        races = [race(with_and_without(600), flat, settings) for flat in formulas]
        nodes = {side: sum(runs[side].stats["nodes"] for runs in races) for side in ("with", "without")}
        each = {side: 1e6 * sum(runs[side].stats["seconds"] for runs in races) / nodes[side] for side in nodes}
        cost = each["with"] / each["without"] - 1
        row(variables, f"{nodes['with']:,.0f}", f"{each['with']:.2f}", f"{each['without']:.2f}", f"{cost:+.1%}")


def families(settings: Settings) -> None:
    entries = [entry for entry in corpus.entries(settings.corpus) if settings.wants(entry.family)]
    title = f"The corpus, {CORPUS_LIMIT} s a file; nodes and seconds are sums over the files that both sides finish"
    heading(
        title, "Family", "Files", "Solved", "Without", "Nodes", "Without", "Closed by oracles", "Seconds", "Without"
    )
    for family in dict.fromkeys(entry.family for entry in entries):
        races = [
            list(race(with_and_without(CORPUS_LIMIT), entry.flat(), settings, expected=entry.satisfiable).values())
            for entry in entries
            if entry.family == family
        ]
        both = [pair for pair in races if all(side.satisfiable is not None for side in pair)]
        row(
            family,
            len(races),
            *(sum(pair[side].satisfiable is not None for pair in races) for side in (0, 1)),
            *(f"{sum(pair[side].stats['nodes'] for pair in both):,.0f}" for side in (0, 1)),
            f"{sum(closed(pair[0]) for pair in both):,}",
            *(f"{sum(pair[side].stats['seconds'] for pair in both):.3f}" for side in (0, 1)),
        )
