"""Levels of the corpus files against the index's, backdoors against a greedy one, and the classes of a huge formula.

Two files are worked on at a time, on a core each. The figures are also given for the kept-out third of the families.
`--only generated` takes formulas that were never tuned on, beside an earlier release if `dpll-before` is on the PATH.
"""

import heapq
import json
import shutil
import statistics
import subprocess
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import groupby, product
from pathlib import Path
from random import Random
from time import perf_counter

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

import dpll
import oracles
from bench import cnf, corpus, generators, sized
from bench.racing import geometric_mean, launched, ours
from bench.settings import Settings
from bench.suites.competition import is_held_out
from bench.tables import heading, row
from bench.timing import in_turns

LIMIT = 10
LITERALS = 10_000_000


@dataclass(frozen=True)
class Level:
    lower: int
    upper: int
    seconds: float
    megabytes: float
    checking: float  # The check took so many seconds.


@dataclass(frozen=True)
class Placed(Level):
    entry: corpus.Entry
    greedy: int


def run(settings: Settings) -> None:
    if settings.only == "generated":
        generated(settings)
    entries = [e for e in corpus.entries(settings.corpus) if e.least_level is not None and settings.wants(e.name)]
    if entries:
        heading(f"Levels, {LIMIT} s a file", "File", "Index", "Level", "Greedy backdoor", "Seconds", "Check", "MB")
        with ThreadPoolExecutor(2) as threads:
            results = list(threads.map(partial(place, settings=settings), entries))
        by_family(results)
        summarise("In all", results)
        summarise("Kept out", [result for result in results if is_held_out(result.entry.family)])
    if settings.wants("classes"):
        classes(settings)


def checked_level(file: Path, program: str, name: str, settings: Settings) -> Level:
    output, certificate = (settings.scratch / f"{name}.{kind}.json" for kind in ("level", "certificate"))
    command = [program, "classify", str(file), "--json", "--time-limit", str(LIMIT), "--seed", str(settings.seed)]
    seconds, megabytes, status = launched([*command, "--certificate", str(certificate)], output, 10 * LIMIT)
    found = json.loads(output.read_text())
    started = perf_counter()
    checked = subprocess.run([program, "check", file, certificate], capture_output=True, text=True)
    if status or checked.returncode or "NOT CHECKED: the upper" in checked.stdout:
        raise SystemExit(f"{name}: {checked.stdout}")
    return Level(found["lower"], found["upper"], seconds, megabytes, perf_counter() - started)


def place(entry: corpus.Entry, settings: Settings) -> Placed:
    level, least = checked_level(entry.path, ours()[0], entry.name, settings), entry.least_level or 0
    if level.upper < least or (entry.is_exact and level.lower > least):
        raise SystemExit(f"{entry.name}: {level} contradicts the index")
    placed = Placed(**vars(level), entry=entry, greedy=greedy_backdoor(entry.flat()))
    index = least if entry.is_exact else f"≥ {least}"
    costs = f"{level.seconds:.2f}", f"{level.checking:.2f}", f"{level.megabytes:.0f}"
    row(entry.name, index, span(placed.lower, placed.upper), placed.greedy, *costs)
    return placed


def generated(settings: Settings) -> None:
    programs = {"dpll": ours()[0]} | ({"Before": before} if (before := shutil.which("dpll-before")) else {})
    heading(f"Levels, {LIMIT} s a formula", "Formula", *programs)
    results = []
    for family, size in product(sized.FAMILIES, (40, 80, 160)):
        file = cnf.write(cnf.from_lists(family(Random(settings.seed + size), size)), settings.scratch / "formula.cnf")
        with ThreadPoolExecutor(2) as threads:
            bounds = list(threads.map(partial(checked_level, file, settings=settings), programs.values(), programs))
        if max(each.lower for each in bounds) > min(each.upper for each in bounds):
            raise SystemExit(f"the levels of {family.__name__} {size} disagree")
        results.append(bounds)
        row(f"{family.__name__} {size}", *(span(each.lower, each.upper) for each in bounds))
    heading(
        "In all", "Program", "Formulas", "Exact", "Upper over lower bound: of the others", "Of all", "Check over run"
    )
    for name, levels in zip(programs, zip(*results, strict=True), strict=True):
        gaps = [each.upper / max(each.lower, 1) for each in levels if each.lower < each.upper]
        means = (geometric_mean(some or [1]) for some in (gaps, gaps + [1] * (len(levels) - len(gaps))))
        worst = max(each.checking / each.seconds for each in levels)
        row(name, len(levels), len(levels) - len(gaps), *(f"{x:.2f}" for x in (*means, worst)))


def span(low: int, high: int) -> str:
    return f"{low:,}" if low == high else f"{low:,} to {high:,}"


def by_family(results: list[Placed]) -> None:
    heading("By family", "Family", "Files", "Exact", "Exact levels", "Others: lower bounds", "Upper bounds")
    for family, group in groupby(sorted(results, key=lambda r: r.entry.family), lambda r: r.entry.family):
        members = list(group)
        exact = [r.lower for r in members if r.lower == r.upper]
        bounds = [[getattr(r, side) for r in members if r.lower < r.upper] for side in ("lower", "upper")]
        row(family, len(members), len(exact), *(span(min(x), max(x)) if x else "" for x in (exact, *bounds)))


def summarise(title: str, results: list[Placed]) -> None:
    if not results:
        return
    others = [r for r in results if not r.entry.is_exact]
    ratios = [r.upper / r.greedy for r in others] or [1.0]
    heading(title, "Figure", "Value")
    row("files", len(results))
    row("exact levels", sum(r.lower == r.upper for r in results))
    gaps = [r.upper / r.lower for r in results if r.lower < r.upper] or [1.0]
    row(
        "upper / lower bound of the others: geometric mean, median, worst",
        ", ".join(f"{f(gaps):.2f}" for f in AVERAGES),
    )
    row("of the index's exact levels", sum(r.lower == r.upper for r in results if r.entry.is_exact))
    signs = Counter(int(np.sign(r.lower - (r.entry.least_level or 0))) for r in others)
    row("lower bound above, at and below the index's", f"{signs[1]}, {signs[0]}, {signs[-1]}")
    row("upper bound / greedy: geometric mean, median, worst", ", ".join(f"{f(ratios):.2f}" for f in AVERAGES))
    row("longest run, with start-up and certificate", f"{max(r.seconds for r in results):.2f} s")
    row("longest check", f"{max(r.checking for r in results):.2f} s")
    row(
        "check over run: median, worst",
        ", ".join(f"{f([r.checking / r.seconds for r in results]):.2f}" for f in AVERAGES[1:]),
    )
    row("most memory", f"{max(r.megabytes for r in results):.0f} MB")


AVERAGES = geometric_mean, statistics.median, max


def greedy_backdoor(flat: cnf.Flat) -> int:
    """Delete the variable that is positive in the most clauses with two positive literals; or the same for negative."""
    sizes = []
    for sign in (1, -1):
        heads = [head for clause in cnf.as_lists(sign * flat) if len(head := {x for x in clause if x > 0}) > 1]
        holders = defaultdict(list)
        for head in heads:
            for variable in head:
                holders[variable].append(head)
        heap = sorted((-len(held), variable) for variable, held in holders.items())
        sizes.append(0)
        while heap:
            score, variable = heapq.heappop(heap)
            offences = sum(len(head) > 1 for head in holders[variable])
            if offences == -score:
                sizes[-1] += 1
                for head in holders[variable]:
                    head.discard(variable)
            elif offences:
                heapq.heappush(heap, (-offences, variable))
    return min(sizes)


def classes(settings: Settings) -> None:
    heading(
        f"Classes of {LITERALS:,} literals", "Formula", "classify", "find_renaming", "Aspvall", "Steps / at a tenth"
    )
    for name, member in (
        ("renamed Horn", True),
        ("q-Horn", True),
        ("q-Horn but for one clause", False),
        ("random", False),
    ):
        small, rows = (triples(name, np.random.default_rng(settings.seed), n) for n in (LITERALS // 30, LITERALS // 3))
        formula = dpll.Formula(rows)
        reports = [dpll.classify(each, max_level=0) for each in (dpll.Formula(small), formula)]
        if not reports[1].classes["q-horn"] == is_q_horn(rows) == member:
            raise SystemExit(f"a wrong answer on {name}")
        sides: dict[str, Callable[[], object]] = {
            "classify": partial(dpll.classify, formula, max_level=0),
            "find_renaming": partial(oracles.find_renaming, formula),
            "Aspvall": partial(is_q_horn, rows),
        }
        seconds = in_turns(sides, settings.rounds)
        row(
            name,
            *(f"{x:.2f} s" for x in seconds.values()),
            f"{(reports[1].steps or 0) / (reports[0].steps or 1):.1f}",
        )


def triples(kind: str, rng: np.random.Generator, count: int) -> cnf.Flat:
    variables = count // 3
    rows = generators.distinct_variables(rng, variables, count, 3) * np.array([1, -1, -1], np.int32)
    if kind == "random":
        return rows * generators.signs(rng, rows.shape)
    if kind != "renamed Horn":  # a tenth of the clauses have two halves, of variables of their own
        halves = generators.distinct_variables(rng, variables // 30, count // 10, 2) + variables
        rows[-len(halves) :, :2] = halves * generators.signs(rng, halves.shape)
        if kind != "q-Horn":
            rows[-1] = np.unique(halves)[:3]
    return generators.renamed(rng, rows)


def is_q_horn(rows: cnf.Flat) -> bool:
    """The baseline: Aspvall's encoding of clauses of three literals in NumPy, and SciPy's strong components."""
    a, b, c = codes = (2 * np.abs(rows) + (rows < 0)).T
    first = int(codes.max() | 1) + 1 + 4 * np.arange(len(rows), dtype=np.int32)
    second = first + 2
    ones, others = (
        np.concatenate([a, first + 1, first + 1, b, second + 1]),
        np.concatenate([first, b, second, second, c]),
    )
    edges = np.concatenate([ones ^ 1, others ^ 1]), np.concatenate([others, ones])
    graph = csr_array((np.ones(len(edges[0])), edges), shape=(int(second[-1]) + 2,) * 2)
    labels = connected_components(graph, connection="strong")[1]
    return not (labels[codes] == labels[codes ^ 1]).all(axis=0).any()
