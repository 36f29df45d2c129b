"""The corpus files with a known count, against Ganak; and the questions that a compiled feature model answers.

`--only kept-out` takes every third file of mcc-more, which is never tuned on, and `--only tuning` the others.
`--only jobs` compares two jobs with one on generated formulas.
"""

import json
import lzma
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from functools import partial
from itertools import product
from math import log10
from pathlib import Path
from random import Random
from statistics import median
from time import perf_counter

import dpll
from bench import cnf, corpus, sized
from bench.racing import geometric_mean, launched
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_child

LIMIT = 60
# Each side is timed from clauses in memory to the count, in a process of its own.
TIMED = """
import json, sys, time
clauses, variables, shown = json.load(open(sys.argv[1]))
{imports}
started = time.perf_counter()
{count}
print("counted", hex(count), time.perf_counter() - started)
"""
SIDES = {
    "dpll": TIMED.format(
        imports="import dpll, dpll.tasks.counting.exact",
        count="count = dpll.count(dpll.Formula(clauses, variables=variables), project=shown)",
    ),
    "pyganak": TIMED.format(
        imports="from pyganak import Counter",
        count="c = Counter(); c.new_vars(variables); c.add_clauses(clauses); shown and c.set_sampling_set(shown); "
        "count = c.count()",
    ),
}


COMPETITION_LIMIT = 10


def run(settings: Settings) -> None:
    if settings.only in ("kept-out", "tuning"):
        files = sorted(settings.corpus.glob("mcc-more/*"))
        chosen = [path for place, path in enumerate(files) if (place % 3 == 2) != (settings.only == "tuning")]
        two_jobs((path.name, dpll.read(path)) for path in more(chosen))
        return
    if settings.only == "jobs":
        two_jobs(long_counts(settings))
        return
    indexed(settings)
    competition(settings)
    if settings.wants("circuit"):
        circuit(settings)


def by_ganak(formula: dpll.Formula) -> float:
    from pyganak import Counter, WeightedCounter

    counter = WeightedCounter() if formula.weights else Counter()
    counter.new_vars(formula.variables)
    counter.add_clauses(list(formula))
    if formula.projection is not None:
        counter.set_sampling_set(formula.projection)
    for literal, weight in formula.weights.items():
        counter.set_lit_weight(literal, float(weight))
    return counter.count()  # type: ignore[no-any-return]


def competition(settings: Settings) -> None:
    entries = [e for e in corpus.hard_entries(settings.corpus, "mcc") if settings.wants(e.name)]
    if not entries:
        return
    heading(f"Seconds for the competition's files, at most {COMPETITION_LIMIT}", "File", *SIDES)
    counted: dict[str, list[list[bool]]] = {"plain and projected": [], "weighted": []}
    for entry in entries:
        formula = dpll.read(entry.path)
        runs = [in_child(partial(side, formula), COMPETITION_LIMIT) for side in (dpll.weighted_count, by_ganak)]
        ours = runs[0][0]
        if (
            isinstance(ours, Fraction)
            and abs(log10(ours.numerator) - log10(ours.denominator) - (entry.log10 or 0)) > 1e-4
        ):
            raise SystemExit(f"a wrong count for {entry.name}")
        row(entry.name, *("-" if count is None else f"{seconds:.2f}" for count, seconds in runs))
        counted["weighted" if formula.weights else "plain and projected"].append(
            [count is not None for count, _ in runs]
        )
    for kind, rows in counted.items():
        row(f"{kind}: counted of {len(rows)}", *(sum(pair[side] for pair in rows) for side in (0, 1)))
        row(f"{kind}: by it alone", rows.count([True, False]), rows.count([False, True]))


def counted_in(work: Callable[[], object], limit: float) -> tuple[object, float]:
    try:
        return in_child(work, limit)
    except EOFError:  # The process has died, for lack of memory perhaps.
        return None, limit


def more(paths: list[Path]) -> list[Path]:
    """The two counters run side by side, on a core each. One run gives the figures for both limits.

    Returns the files that take us over 5 s.
    """
    long = []
    heading(f"Seconds to count, at most {LIMIT}", "File", *SIDES)
    times: dict[str, list[list[float]]] = {"plain": [], "projected": []}
    for path in paths:
        formula = dpll.read(path)
        with ProcessPoolExecutor(2) as pool:
            runs = list(pool.map(counted_in, (partial(side, formula) for side in (dpll.count, by_ganak)), [LIMIT] * 2))
        if len({count for count, _ in runs} - {None}) > 1:
            raise SystemExit(f"the counts for {path.name} disagree")
        row(path.name, *("-" if count is None else f"{seconds:.2f}" for count, seconds in runs))
        long += [path] * (5 < runs[0][1] < LIMIT)
        times["projected" if "track3" in path.name else "plain"].append([seconds for _, seconds in runs])
    heading("Counted", "Files", "Number", "Limit", *SIDES, "By dpll alone", "By pyganak alone")
    for (kind, rows), limit in product(times.items(), (COMPETITION_LIMIT, LIMIT)):
        done = [[seconds < limit for seconds in pair] for pair in rows]
        row(
            kind,
            len(rows),
            limit,
            *map(sum, zip(*done, strict=True)),
            done.count([True, False]),
            done.count([False, True]),
        )
    return long


def long_counts(settings: Settings) -> Iterator[tuple[str, dpll.Formula]]:
    """For each family and seed, the first of its growing formulas that one job does not count in 5 s."""
    for family in sized.COUNTED:
        least = 40
        for seed in settings.seeds():
            for size in sized.sizes(least, 2000, 1.04):
                formula = dpll.Formula(family(Random(seed), size))
                if counted_in(partial(dpll.count, formula), 5)[0] is None:
                    least = size * 19 // 20
                    yield f"{family.__name__} {size}", formula
                    break


def two_jobs(formulas: Iterable[tuple[str, dpll.Formula]]) -> None:
    heading("Seconds", "File", "One job", "Two", "Speed-up")
    ratios = []
    for name, formula in formulas:
        counts, seconds = set(), []
        for jobs in 1, 2:
            started = perf_counter()
            counts.add(dpll.count(formula, jobs=jobs))
            seconds.append(perf_counter() - started)
        if len(counts) > 1:
            raise SystemExit(f"two jobs have another count for {name}")
        ratios.append(seconds[0] / seconds[1])
        row(name, *(f"{x:.1f}" for x in seconds), f"{ratios[-1]:.2f}")
    row("geometric mean", "", "", f"{geometric_mean(ratios):.2f}" if ratios else "-")


def circuit(settings: Settings) -> None:
    for path in settings.corpus.glob("features/automotive01*"):
        formula, rng = dpll.read(path), Random(settings.seed)
        started = perf_counter()
        compiled = dpll.compile(formula)
        compiled.marginals()
        first = perf_counter() - started
        choices = [rng.sample(model, 3) for model in compiled.sample(500)]
        started = perf_counter()
        counts = [compiled.count(assumptions=chosen) for chosen in choices]
        each = (perf_counter() - started) / len(choices)
        if counts[0] != dpll.count(formula, assumptions=choices[0]):
            raise SystemExit("the circuit has a wrong count")
        heading(path.name, "Compiling and all marginals", "A count under three assumptions")
        row(f"{first:.2f} s", f"{1000 * each:.3f} ms")


def indexed(settings: Settings) -> None:
    entries = [
        e for e in corpus.entries(settings.corpus) if e.models is not None and settings.wants(f"indexed {e.name}")
    ]
    if not entries:
        return
    heading(f"Seconds to count; a run that is stopped at {LIMIT} counts as that", "File", *SIDES, "Our MB")
    results = []
    for entry in entries:
        results.append(measured(entry, settings))
        row(entry.name, *(f"{x:.3f}" for x in results[-1][:2]), f"{results[-1][2]:.0f}")
    for name, summary in (("geometric mean", geometric_mean), ("total", sum), ("most", max)):
        row(name, *(f"{summary(list(column)):.3f}" for column in zip(*results, strict=True)))


def measured(entry: corpus.Entry, settings: Settings) -> tuple[float, float, float]:
    lines = [line.split() for line in lzma.decompress(entry.path.read_bytes()).decode("latin-1").splitlines()]
    shown = sorted({int(x) for words in lines if words[:2] == ["c", "ind"] for x in words[2:]} - {0})
    variables = next(int(words[2]) for words in lines if words[:1] == ["p"])
    problem, output = settings.scratch / "problem.json", settings.scratch / "count.out"
    problem.write_text(json.dumps([cnf.as_lists(entry.flat()), variables, shown or None]))
    seconds: dict[str, list[float]] = {side: [] for side in SIDES}
    memory = {}
    for _ in range(settings.rounds):
        for side, program in SIDES.items():
            _, memory[side], status = launched([sys.executable, "-c", program, str(problem)], output, LIMIT)
            words = output.read_text().rpartition("counted")[2].split()
            if not status and int(words[0], 16) != entry.models:
                raise SystemExit(f"{side} has a wrong count for {entry.name}")
            seconds[side].append(LIMIT if status else float(words[1]))
    return median(seconds["dpll"]), median(seconds["pyganak"]), memory["dpll"]
