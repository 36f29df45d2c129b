"""Two jobs against one, and against Gimsatul's two threads, in wall time; and an estimate for many workers.

`--only` takes "portfolio", "easy", "random", "dask", "estimate" or "rounds". Each round of the portfolio shuffles
the formula with another seed, since Gimsatul has no seed. Gimsatul is found on the PATH. The portfolio runs on the
kept-out families, or with `--full` on all.
"""

import heapq
import shutil
from itertools import count, product
from random import Random
from statistics import median
from time import perf_counter

import numpy as np

import dpll
from bench import cnf, corpus, generators, sized
from bench.racing import Run, geometric_mean, ours, race
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row
from dpll.parallel import cube_and_conquer, rounds
from dpll.parallel.job import SearchJob, job_of

LIMIT = 10
VARIABLES, DENSITY = 380, 4.45  # This is far enough past the threshold to leave no model.
LATENCY = 0.005  # We assume so many seconds between the end of a task and the start of those that it makes.
Task = tuple[float, list["Task"]]
Races = tuple[corpus.HardEntry, list[dict[str, Run]]]


def run(settings: Settings) -> None:
    parts = {"portfolio": portfolio, "easy": easy, "random": cubes, "dask": on_dask}
    parts |= {"estimate": estimate, "rounds": cost_of_rounds}
    for name, part in parts.items():
        if settings.wants(name):
            part(settings)


def portfolio(settings: Settings) -> None:
    """A file counts if one job takes at least 1 s on it as given. The later rounds do not share that run's luck."""
    peer = shutil.which("gimsatul")
    commands = {"one": ours(), "two": ours("--jobs=2")} | (
        {"Gimsatul": [peer, "--threads=2", "{file}"]} if peer else {}
    )
    heading(f"Seconds in each round, at most {LIMIT}", "File", *commands)
    results: list[Races] = []
    entries = corpus.hard_entries(settings.corpus, "competition", "hardware")
    for entry in entries:
        if entry.satisfiable is None or not (settings.full or is_held_out(entry.family)):
            continue
        flat = entry.flat()
        if race({"one": ours()}, flat, settings, 1, entry.satisfiable, 1)["one"].satisfiable is not None:
            continue
        shuffled = (variant(flat, settings.seed, 1 + round_) for round_ in range(settings.rounds))
        races = [race(commands, each, settings, LIMIT, entry.satisfiable, 1) for each in shuffled]
        results.append((entry, races))
        row(entry.name, *(" ".join(f"{runs[name].seconds:.1f}" for runs in races) for name in commands))
    summarise(results, list(commands))


def summarise(results: list[Races], names: list[str]) -> None:
    titles = "Runs", "Speed-up", "Least median", "Memory", "Most memory", *names, *names
    heading("Two jobs over one, where either answers; runs solved; and PAR-2 over one job's", "Files", *titles)
    for held_out, part in ((True, "kept out"), (False, "tuned on")):
        for answer, kind in ((None, ""), (True, ", SAT"), (False, ", UNSAT")):
            files = [r for e, r in results if held_out == is_held_out(e.family) and answer in (None, e.satisfiable)]
            runs = [each for races in files for each in races]
            pairs = [[(r["one"], r["two"]) for r in races if is_answered(r["one"], r["two"])] for races in files]
            gains = [[one.seconds / two.seconds for one, two in file] for file in pairs if file]
            if not gains:
                continue
            memory = [two.megabytes / one.megabytes for file in pairs for one, two in file]
            par2 = {name: sum(r[name].seconds if is_answered(r[name]) else 2 * LIMIT for r in runs) for name in names}
            figures = geometric_mean([x for file in gains for x in file]), min(map(median, gains))
            row(
                part + kind,
                len(runs),
                *(f"{x:.2f}" for x in (*figures, geometric_mean(memory), max(memory))),
                *(sum(is_answered(r[name]) for r in runs) for name in names),
                *(f"{par2[name] / par2['one']:.2f}" for name in names),
            )


def is_answered(*runs: Run) -> bool:
    return any(each.satisfiable is not None for each in runs)


def easy(settings: Settings) -> None:
    """In process, on the formulas that one job solves within 50 ms. The corpus's were tuned on."""
    heading("Milliseconds that two jobs take longer", "Part", "Formulas", "Median", "Most", "On", "Above 10")
    public = ((entry.name, dpll.read(entry.path)) for entry in corpus.entries(settings.corpus))
    generated = (
        (f"{family.__name__} {size}", dpll.Formula(family(Random(seed), size)))
        for family, size, seed in product(sized.FAMILIES, sized.sizes(60, 1000, 1.25), settings.seeds())
    )
    for part, formulas in ("corpus", public), ("generated", generated):
        delays = []
        for name, formula in formulas:
            if dpll.solve(formula, time_limit=0.05).satisfiable is not None:
                times = [[dpll.solve(formula, jobs=n).stats.seconds for n in (1, 2)] for _ in range(settings.rounds)]
                delays.append((1000 * median(two - one for one, two in times), name))
        if delays:
            (most, worst), middle = max(delays), median(delay for delay, _ in delays)
            row(part, len(delays), f"{middle:.2f}", f"{most:.1f}", worst, sum(delay > 10 for delay, _ in delays))


def on_dask(settings: Settings) -> None:
    """The leader and one worker of a local cluster against one job, in process, on the kept-out families."""
    from distributed import Client, LocalCluster

    heading(f"Seconds in each round, at most {LIMIT}", "File", "One job", "With a worker")
    gains = []
    cluster = LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster) as client:
        for entry in corpus.hard_entries(settings.corpus, "competition", "hardware"):
            if entry.satisfiable is None or not is_held_out(entry.family):
                continue
            if dpll.solve(dpll.read(entry.path), time_limit=1).satisfiable is not None:
                continue
            pairs = []
            for round_ in range(settings.rounds):
                formula = dpll.Formula(cnf.as_buffer(variant(entry.flat(), settings.seed, 1 + round_)))
                pairs.append([dpll.solve(formula, time_limit=LIMIT, executor=each) for each in (None, client)])
            if any(result.satisfiable not in (None, entry.satisfiable) for pair in pairs for result in pair):
                raise SystemExit(f"a wrong answer on {entry.name}")
            row(entry.name, *(" ".join(f"{pair[i].stats.seconds:.1f}" for pair in pairs) for i in range(2)))
            answered = [pair for pair in pairs if any(result.satisfiable is not None for result in pair)]
            gains += [one.stats.seconds / two.stats.seconds for one, two in answered]
    if gains:
        print(f"\nSpeed-up over {len(gains)} runs: {geometric_mean(gains):.2f}, and at least {min(gains):.2f}")


def random_formulas(settings: Settings) -> list[cnf.Flat]:
    rng = np.random.default_rng(settings.seed)
    return [generators.random_cnf(rng, VARIABLES, round(DENSITY * VARIABLES), 3) for _ in range(3)]


def cubes(settings: Settings) -> None:
    heading(f"Random 3-SAT, {VARIABLES} variables, in seconds", "Formula", "One job", "Two jobs", "Speed-up")
    for number, flat in enumerate(random_formulas(settings), 1):
        one, two = race({"one": ours(), "two": ours("--jobs", "2")}, flat, settings, expected=False).values()
        row(number, f"{one.seconds:.1f}", f"{two.seconds:.1f}", f"{one.seconds / two.seconds:.2f}")


def estimate(settings: Settings) -> None:
    formula = dpll.Formula(cnf.as_buffer(random_formulas(settings)[0]))
    alone = dpll.solve(formula).stats.seconds
    tree = measured(job_of(formula, "auto", None, 0, []), cube_and_conquer.WHOLE)
    heading("An estimate for the first random formula, from its cubes' times", "Workers", "Seconds", "Speed-up")
    for workers in (1, 2, 64, 1000):
        row(workers, f"{makespan(tree, workers):.2f}", f"{alone / makespan(tree, workers):.1f}")


def cost_of_rounds(settings: Settings) -> None:
    """Measure what one search sends and what a task costs on a local cluster, and scale both to many workers."""
    from distributed import Client, LocalCluster

    rates = []
    for entry in corpus.hard_entries(settings.corpus, "competition", "hardware")[::8]:
        job = job_of(dpll.read(entry.path), "auto", None, 0, [])
        result = rounds.run_round(job, bool, 1, [], 64, 1.0)
        if not result.answer[0]:
            rates.append(len(result.clauses))
    sent, payload = median(rates), np.random.default_rng(settings.seed).bytes(rounds.MOST_BYTES)
    with (
        LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster,
        Client(cluster) as client,
    ):
        started = perf_counter()
        client.gather([client.submit(len, payload, pure=False) for _ in range(200)])
        task = (perf_counter() - started) / 200
    heading("Measured", "Bytes that a search sends in a second, in the median", "A task with the most batches, in ms")
    row(f"{sent:,.0f}", f"{1000 * task:.1f}")
    heading("An estimate", "Workers", "Seconds a round", "Load on the caller", "Share of batches that a worker gets")
    for workers in (64, 1000):
        seconds = rounds.round_seconds(workers)
        share = min(rounds.MOST_BYTES / (sent * seconds * workers), 1)
        row(workers, f"{seconds:.2f}", f"{workers * task / seconds:.0%}", f"{share:.2%}")


def measured(job: SearchJob, cube: cube_and_conquer.Cube) -> Task:
    """Time the tree of cubes. All tasks are short, as they are when there are too few cubes for the workers."""
    result = cube_and_conquer.conquer(job, bool, cube, "lookahead", cube_and_conquer.SHORT_TASK)
    return result.stats.seconds, [measured(job, smaller) for smaller in result.cubes]


def makespan(root: Task, workers: int) -> float:
    order = count()
    ready, free = [(0.0, next(order), root)], [0.0] * workers
    while ready:
        start, _, (seconds, children) = heapq.heappop(ready)
        end = max(start, free[0]) + seconds
        heapq.heapreplace(free, end)
        for child in children:
            heapq.heappush(ready, (end + LATENCY, next(order), child))
    return max(free)
