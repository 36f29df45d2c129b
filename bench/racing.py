"""Runs solvers on one file as whole processes, in turns, and checks what they answer.

Invariant: a figure is returned only if every model satisfied the formula and all solvers that finished agreed.
"""

import shutil
import signal
import statistics
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bench import cnf, launcher
from bench.settings import Settings

PEERS = {
    "minisat": ["minisat", "-verb=0", "{file}", "{result}"],
    "minisat -no-pre": ["minisat", "-no-pre", "-verb=0", "{file}", "{result}"],
    "cadical": ["cadical", "-q", "{file}"],
    "clasp": ["clasp", "{file}"],
    "kissat": ["kissat", "-q", "{file}"],
}


@dataclass(frozen=True)
class Run:
    satisfiable: bool | None
    seconds: float
    megabytes: float
    stats: dict[str, float]  # These come from our own --stats lines.


def ours(*options: str) -> list[str]:
    return [str(Path(sys.executable).with_name("dpll")), *options, "{file}"]


def installed(*names: str) -> dict[str, list[str]]:
    """The commands of those peers that this machine has."""
    found = {name: [path, *PEERS[name][1:]] for name in names if (path := shutil.which(PEERS[name][0]))}
    if missing := [name for name in names if name not in found]:
        print(f"not installed, so left out: {', '.join(missing)}")
    if not found:
        raise SystemExit("no peer to compare with; install Debian's minisat, cadical and clasp")
    return found


def satsuma_with_kissat() -> dict[str, list[str]]:
    """Its option makes satsuma keep the variables that it fixes, so that the model can be checked."""
    if not shutil.which("satsuma") or not shutil.which("kissat"):
        print("not installed, so left out: satsuma with Kissat")
        return {}
    return {"satsuma": ["/bin/sh", "-c", 'satsuma fix --add-reduced-as-unit "$0" | kissat -q', "{file}"]}


def race(
    commands: dict[str, list[str]],
    flat: cnf.Flat,
    settings: Settings,
    limit: float = 600,
    expected: bool | None = None,
    rounds: int | None = None,
    at_once: bool = False,
) -> dict[str, Run]:
    """The run of median time for each solver. One that exceeds `limit` seconds has the answer None.

    The solvers run in turns, or `at_once`, which needs a core for each.
    """
    file = cnf.write(flat, settings.scratch / "formula.cnf")
    runs: dict[str, list[Run]] = {name: [] for name in commands}
    for _ in range(rounds or settings.rounds):
        names = [name for name in commands if not runs[name] or runs[name][0].satisfiable is not None]
        with ThreadPoolExecutor(len(commands) if at_once else 1) as pool:
            ended = pool.map(lambda name: run_once(name, commands[name], file, flat, limit), names)
            for name, run in zip(names, ended, strict=True):
                runs[name].append(run)
    answers = {name: {run.satisfiable for run in all_runs} - {None} for name, all_runs in runs.items()}
    if len(set().union(*answers.values(), {expected} - {None})) > 1:
        raise SystemExit(f"the answers disagree: {answers}, expected {expected}")
    return {name: sorted(all_runs, key=lambda run: run.seconds)[len(all_runs) // 2] for name, all_runs in runs.items()}


def run_once(name: str, command: list[str], file: Path, flat: cnf.Flat, limit: float) -> Run:
    output, result = file.with_name(f"{name}.out"), file.with_name(f"{name}.result")
    result.unlink(missing_ok=True)
    words = [word.format(file=file, result=result) for word in command]
    seconds, megabytes, status = launched(words, output, limit)
    if status not in (0, 10, 20, 30, -signal.SIGKILL):  # Clasp exits with 30 if a model ends its search.
        raise SystemExit(f"{' '.join(words)} failed with status {status}")
    satisfiable = {10: True, 30: True, 20: False}.get(status)
    lines = output.read_text().splitlines()
    if satisfiable:
        listed = (
            result.read_text().split()[1:]
            if result.exists()
            else [x for v in lines if v[:2] == "v " for x in v.split()[1:]]
        )
        if not cnf.satisfies(flat, np.array(listed, np.int32)):
            raise SystemExit(f"{' '.join(words)} printed a wrong model")
    return Run(satisfiable, seconds, megabytes, figures_in(lines) if "--stats" in command else {})


def figures_in(lines: list[str]) -> dict[str, float]:
    """The totals that `--stats` prints, and from its table the nodes that each oracle closed."""
    rows = [line.split()[1:3] for line in lines if line.startswith("c ")]
    return {
        label[:-1] if label.endswith(":") else f"closed by {label}": float(figure)
        for label, figure in rows
        if label not in ("search:", "oracle")
    }


def launched(words: list[str], output: Path, limit: float) -> tuple[float, float, int]:
    """The seconds, peak megabytes and exit status of a command."""
    launch = [sys.executable, "-S", "-I", launcher.__file__, str(limit), str(output), *words]
    seconds, peak, status = map(float, subprocess.check_output(launch).split())
    return seconds, peak / 1e6, int(status)


def geometric_mean(values: list[float]) -> float:
    return statistics.geometric_mean(max(value, 1e-9) for value in values)
