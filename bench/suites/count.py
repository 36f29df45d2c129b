"""The corpus files with a known number of models, against Ganak."""

import json
import lzma
import sys
from statistics import median

from bench import cnf, corpus
from bench.racing import geometric_mean, launched
from bench.settings import Settings
from bench.tables import heading, row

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
        imports="import dpll, dpll.enumeration.counting",
        count="count = dpll.count(dpll.Formula(clauses, variables=variables), project=shown)",
    ),
    "pyganak": TIMED.format(
        imports="from pyganak import Counter",
        count="c = Counter(); c.new_vars(variables); c.add_clauses(clauses); shown and c.set_sampling_set(shown); "
        "count = c.count()",
    ),
}


def run(settings: Settings) -> None:
    entries = [e for e in corpus.entries(settings.corpus) if e.models is not None and settings.wants(e.name)]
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
