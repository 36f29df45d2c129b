"""Listing models: printed against clasp, as Python lists against PySAT, tight problems, and memory."""

import shutil
from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median

import numpy as np
from pysat.solvers import Solver as PySAT

import dpll
from bench import cnf, corpus, generators
from bench.racing import launched, ours
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_turns

MODELS = 1_000_000
BLOCKED = 20_000  # PySAT slows down with each blocking clause, so its rate is taken over the first so many
TIGHT = "ais8", "ais10", "bw_large", "flat50", "hanoi4", "qg1-08", "qg4-09"
NULL = Path("/dev/null")


def run(settings: Settings) -> None:
    if shutil.which("clasp") is None:
        raise SystemExit("no peer to compare with; install Debian's clasp")
    formulas = {name: flat for name, flat in loose(settings.seed).items() if settings.wants(name)}
    heading("A million models, thousands a second", "Formula", "Printed", "clasp", "Ratio", "Lists", "PySAT", "Ratio")
    for name, flat in formulas.items():
        rates = [MODELS / seconds for seconds in printed(flat, MODELS, MODELS, settings)], listed(flat, settings)
        row(name, *(x for own, peer in rates for x in (f"{own / 1e3:,.0f}", f"{peer / 1e3:,.0f}", f"{own / peer:.1f}")))
    tight(settings)
    heading("Memory of `dpll enumerate`, in MB", "Formula", "A thousand models", "Ten million")
    for name, flat in islice(formulas.items(), 0, None, 3):
        command = [ours()[0], "enumerate", str(cnf.write(flat, settings.scratch / "formula.cnf")), "--limit"]
        row(name, *(f"{launched([*command, str(limit)], NULL, 600)[1]:.1f}" for limit in (1000, 10 * MODELS)))


def loose(seed: int) -> dict[str, cnf.Flat]:
    """For each kind and size, the densest random formula that has ten million models."""
    rng = np.random.default_rng(seed)

    def renamed_horn(variables: int, clauses: int) -> cnf.Flat:
        rows = generators.distinct_variables(rng, variables, clauses, 3) * np.array([1, -1, -1], np.int32)
        return generators.renamed(rng, cnf.from_rows(rows))

    kinds: dict[str, Callable[[int, int], cnf.Flat]] = {
        "2-CNF": lambda variables, clauses: generators.random_cnf(rng, variables, clauses, 2),
        "renamed Horn": renamed_horn,
        "3-CNF": lambda variables, clauses: generators.random_cnf(rng, variables, clauses, 3),
    }
    found = {}
    for kind, make in kinds.items():
        for variables in (30, 50, 70):
            flats = (make(variables, clauses) for clauses in range(4 * variables, 0, -2))
            with_all = (np.append(flat, np.array([variables, -variables, 0], np.int32)) for flat in flats)
            found[f"{kind}, {variables} variables"] = next(
                f for f in with_all if dpll.count(cnf.as_buffer(f)) > 10 * MODELS
            )
    return found


def printed(flat: cnf.Flat, limit: int, expected: int, settings: Settings) -> tuple[float, float]:
    """Time our process and clasp's. With a `limit` of 0, the time of a run on one clause is subtracted."""
    file, output = cnf.write(flat, settings.scratch / "formula.cnf"), settings.scratch / "models.out"
    trivial = cnf.write(np.array([1, 0], np.int32), settings.scratch / "trivial.cnf")
    commands = [ours()[0], "enumerate", f"--limit={limit or 1 << 60}"], [str(shutil.which("clasp")), "-n", str(limit)]
    seconds: tuple[list[float], list[float]] = [], []
    for _ in range(settings.rounds):
        for command, times in zip(commands, seconds, strict=True):
            start_up = 0 if limit else launched([*command, str(trivial)], output, 600)[0]
            output.unlink(missing_ok=True)
            times.append(launched([*command, str(file)], output, 600)[0] - start_up)
            require_models(output.read_bytes(), flat, expected)
    return median(seconds[0]), median(seconds[1])


def require_models(text: bytes, flat: cnf.Flat, expected: int) -> None:
    """Check that the expected number of different models was printed, and a thousand of them against the clauses."""
    models = b" ".join(line[2:] for line in text.splitlines() if line[:2] == b"v ").split(b" 0")[:-1]
    if not len(models) == len({model.strip() for model in models}) == expected:
        raise SystemExit(f"{len(models)} models were printed, not {expected} different ones")
    for model in models[:: 1 + expected // 1000]:
        cnf.require_right(list(map(int, model.split())), flat, True)


def listed(flat: cnf.Flat, settings: Settings) -> list[float]:
    clauses = cnf.as_lists(flat)

    def theirs(name: str) -> None:
        with PySAT(name=name, bootstrap_with=clauses) as solver:
            deque(islice(solver.enum_models(), BLOCKED), 0)

    for model in islice(dpll.models(clauses, limit=MODELS), 0, None, 1000):
        cnf.require_right(model, flat, True)
    sides = {name: partial(theirs, name) for name in ("minisat22", "glucose4", "cadical153")}
    seconds = in_turns({**sides, "dpll": lambda: deque(dpll.models(clauses, limit=MODELS), 0)}, settings.rounds)
    return [MODELS / seconds.pop("dpll"), BLOCKED / min(seconds.values())]


def tight(settings: Settings) -> None:
    rng = np.random.default_rng(settings.seed)
    queens = generators.queens(11)
    problems = {"11 queens": (queens, 2680), "11 queens, shuffled": (cnf.shuffled(queens, rng), 2680)}
    for entry in corpus.entries(settings.corpus):
        if entry.name.startswith(TIGHT) and settings.wants(f"tight {entry.name}"):
            flat = entry.flat()
            problems[entry.name] = flat, entry.models or dpll.count(cnf.as_buffer(flat))
    heading("All models of tight problems, in seconds without start-up", "Problem", "Models", "dpll", "clasp", "Ratio")
    for name, (flat, models) in problems.items():
        if settings.wants(f"tight {name}"):
            # Start-up varies by more than this.
            own, peer = (max(x, 0.001) for x in printed(flat, 0, models, settings))
            row(name, f"{models:,}", f"{own:.3f}", f"{peer:.3f}", f"{peer / own:.1f}")
