"""Whole processes against Kissat, and against satsuma with Kissat, which is the strongest peer.

By default it runs the kept-out competition and hardware files for 15 s. Round 1 takes them as they are given, and each
further round shuffles those that anyone solved. `--only long` adds the kept-out structure files, and runs each once for
60 s, with the two solvers side by side on a core each. With `--full` it takes the other families too, and the large
files. Both programs are found on the PATH.
"""

from pathlib import Path

import numpy as np

from bench import corpus
from bench.racing import Run, geometric_mean, installed, launched, ours, race, satsuma_with_kissat
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row

RESAMPLES = 2000
Races = list[dict[str, Run]]


def run(settings: Settings) -> None:
    if settings.only == "long":
        entries = corpus.hard_entries(settings.corpus, "competition", "hardware", "structure")
        files = [(entry.path, entry.satisfiable) for entry in entries if settings.full or is_held_out(entry.family)]
        files += [(path, None) for path in sorted(settings.corpus.glob("large/*.xz")) if settings.full]
        compare(files, {"dpll": ours()} | satsuma_with_kissat(), 60, 1, settings)
    else:
        entries = corpus.hard_entries(settings.corpus, "competition", "hardware")
        files = [(entry.path, entry.satisfiable) for entry in entries if is_held_out(entry.family)]
        compare(files, {"dpll": ours()} | installed("kissat") | satsuma_with_kissat(), 15, settings.rounds, settings)


def compare(
    files: list[tuple[Path, bool | None]], commands: dict[str, list[str]], limit: float, rounds: int, settings: Settings
) -> None:
    heading(f"Seconds in each round, at most {limit}", "File", "Answer", *commands, "Most megabytes")
    results: list[tuple[bool, Races]] = []
    for path, known in files:
        flat = corpus.flat_of(path)
        races = [race(commands, flat, settings, limit, known, 1, at_once=settings.only == "long")]
        answer = next((run.satisfiable for run in races[0].values() if run.satisfiable is not None), None)
        if answer is not None:
            shuffled = (variant(flat, settings.seed, round_) for round_ in range(1, rounds))
            races += [race(commands, each, settings, limit, answer, 1) for each in shuffled]
            results.append((answer, races))
        megabytes = " ".join(f"{max(runs[name].megabytes for runs in races):.0f}" for name in commands)
        row(path.name.removesuffix(".cnf.xz"), answer, *(shown(races, name) for name in commands), megabytes)
    summarise(results, list(commands), limit, settings)


def shown(races: Races, name: str) -> str:
    return " ".join("-" if runs[name].satisfiable is None else f"{runs[name].seconds:.2f}" for runs in races)


def summarise(results: list[tuple[bool, Races]], names: list[str], limit: float, settings: Settings) -> None:
    title = "Files that anyone solved: runs solved, and our PAR-2 over each peer's with its 95% interval over files"
    heading(title, "Part", "Files", "Runs", *names, *names[1:])
    for part, answers in (("all", (True, False)), ("SAT", (True,)), ("UNSAT", (False,))):
        if files := [races for answer, races in results if answer in answers]:
            solved = [sum(runs[name].satisfiable is not None for races in files for runs in races) for name in names]
            par2 = [[sum(penalised(runs[name], limit) for runs in races) for races in files] for name in names]
            row(part, len(files), sum(map(len, files)), *solved, *(with_interval(par2[0], each) for each in par2[1:]))
    if "kissat" in names:
        idle = interpreter_megabytes(settings)
        pairs = [(runs["dpll"], runs["kissat"]) for _, races in results for runs in races]
        both = [(a, b) for a, b in pairs if None not in (a.satisfiable, b.satisfiable)]
        if ratios := [max(a.megabytes - idle, 0.1) / b.megabytes for a, b in both]:
            print(f"\nPeak memory over Kissat's: {geometric_mean(ratios):.2f}, and at most {max(ratios):.2f}")


def penalised(run: Run, limit: float) -> float:
    return 2 * limit if run.satisfiable is None else run.seconds


def with_interval(ours: list[float], theirs: list[float]) -> str:
    """The ratio of the sums, with the percentiles of a bootstrap over the files."""
    drawn = np.random.default_rng(0).integers(len(ours), size=(RESAMPLES, len(ours)))
    low, high = np.percentile(np.array(ours)[drawn].sum(1) / np.array(theirs)[drawn].sum(1), [2.5, 97.5])
    return f"{sum(ours) / sum(theirs):.2f} ({low:.2f} to {high:.2f})"


def interpreter_megabytes(settings: Settings) -> float:
    """The peak memory of our command on a formula of one clause."""
    file = settings.scratch / "unit.cnf"
    file.write_text("p cnf 1 1\n1 0\n")
    return launched([ours()[0], str(file)], file.with_suffix(".out"), 60)[1]
