"""What the oracles win against Kissat and CryptoMiniSat, what they cost, and what they save in plain DPLL."""

import random
import time

import numpy as np

import dpll
from bench import cnf, constraints, corpus, cpu_race, generators
from bench.racing import Run, geometric_mean, ours, race
from bench.settings import Settings
from bench.tables import heading, row

CORPUS_LIMIT = 3
STRUCTURE_LIMIT = 4
PARITY_LIMIT = 30
MOST_PROVED = 3000  # Proofs are written only for formulas with at most so many clauses.
COST_CONFLICTS = 50_000


def with_and_without(limit: float) -> dict[str, list[str]]:
    common = "--search", "dpll", "--stats", "--time-limit", str(limit)
    return {"with": ours(*common), "without": ours(*common, "--oracles", "none")}


def closed(run: Run) -> int:
    return int(sum(count for name, count in run.stats.items() if name.startswith("closed by")))


def run(settings: Settings) -> None:
    for name, part in (("structure", structure), ("proofs", proofs), ("cost", cost)):
        if settings.wants(name):
            part(settings)
    if settings.wants("backdoor"):
        backdoor(settings)
    if settings.wants("random 3-SAT"):
        overhead(settings)
    families(settings)


def structure(settings: Settings) -> None:
    peers = {"Kissat": cpu_race.peer("Kissat404"), "CryptoMiniSat": cpu_race.peer("CryptoMinisat")}
    title = f"CPU seconds, at most {STRUCTURE_LIMIT}, or {PARITY_LIMIT} on par32"
    heading(title, "Formula", "dpll", *peers, "dpll, slowest when shuffled and flipped")
    rng = np.random.default_rng(settings.seed)
    rows = [(e.name, e.flat(), e.satisfiable) for e in corpus.hard_entries(settings.corpus, "structure")]
    rows.append(
        ("Tseitin, 3,000 vertices", cnf.from_lists(constraints.tseitin(random.Random(settings.seed), 3000)), False)
    )
    rows.append(("260 jobs, 240 people", cnf.from_lists(constraints.assignment(260, 240, "seqcounter")), False))
    for name, flat, expected in rows:
        limit = PARITY_LIMIT if name.startswith("par32") else STRUCTURE_LIMIT
        outcomes = cpu_race.outcomes_of({"dpll": cpu_race.ours(), **peers}, flat, limit, expected)
        variants = (cnf.with_signs_flipped(cnf.shuffled(flat, rng), rng) for _ in range(settings.rounds))
        others = [cpu_race.outcome_of(cpu_race.ours(), each, limit, outcomes["dpll"].satisfiable) for each in variants]
        row(name, *map(cpu_race.shown, [*outcomes.values(), max(others, key=lambda outcome: outcome.seconds)]))


def proofs(settings: Settings) -> None:
    from dratify import CNF, check_proof, from_dimacs

    heading("Proofs, checked by dratify", "File", "Clauses", "Seconds to write", "Lines", "Seconds to check")
    for entry in corpus.hard_entries(settings.corpus, "structure"):
        clauses = cnf.as_lists(entry.flat())
        if entry.refuted_by and len(clauses) <= MOST_PROVED:
            seconds = dpll.solve(clauses, proof=settings.scratch / "proof").stats.seconds
            formula = CNF(cnf.variables_of(entry.flat()))
            for clause in clauses:
                formula.add(list(map(from_dimacs, clause)))
            text, started = (settings.scratch / "proof").read_text(), time.process_time()
            if not check_proof(formula, text).ok:
                raise SystemExit(f"the proof of {entry.name} is wrong")
            row(
                entry.name,
                len(clauses),
                f"{seconds:.3f}",
                f"{text.count(chr(10)):,}",
                f"{time.process_time() - started:.1f}",
            )


def cost(settings: Settings) -> None:
    heading(f"µs a conflict, over the first {COST_CONFLICTS:,}", "File", "Seconds", "Default oracles", "None", "Cost")
    sides = [cpu_race.ours(conflict_limit=COST_CONFLICTS, oracles=chosen) for chosen in (None, ())]
    ratios = []
    for entry in corpus.hard_entries(settings.corpus, "competition", "hardware"):
        flat = entry.flat()
        runs = [[cpu_race.outcome_of(side, flat, 60) for side in sides] for _ in range(settings.rounds)]
        best = [min(side, key=lambda outcome: outcome.seconds) for side in zip(*runs, strict=True)]
        if min(outcome.conflicts for outcome in best) >= COST_CONFLICTS:  # a run that ends sooner is mostly luck
            ratios.append(best[0].seconds / best[1].seconds)
            each = (f"{1e6 * outcome.seconds / outcome.conflicts:.1f}" for outcome in best)
            row(entry.name, f"{best[0].seconds:.2f}", *each, f"{ratios[-1] - 1:+.1%}")
    if ratios:
        row("geometric mean", "", "", "", f"{geometric_mean(ratios) - 1:+.1%}")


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
