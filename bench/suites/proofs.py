"""`dpll check` against drat-trim, on the proofs of dpll and Kissat: time and memory as whole processes.

Round 1 takes the unsatisfiable files as they are given, and each further round shuffles them. Both checkers must accept
each proof. If cake_lpr is installed, it must accept the LRAT that a further, untimed run of `dpll check` writes.
Each file that dpll refutes is also solved with `--check` and without. `--only kept-out` takes a third of the families.
"""

import shutil
import subprocess
from pathlib import Path

from bench import cnf, corpus
from bench.racing import geometric_mean, installed, launched, ours
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row

SOLVING_LIMIT = 3  # Seconds. A file that a solver does not refute in that time gives no proof.
CHECKING_LIMIT = 15  # A run of drat-trim that is stopped here counts with this time, which favours it.
DPLL = ours()[0]


def run(settings: Settings) -> None:
    if not (drat_trim := shutil.which("drat-trim")):
        print("drat-trim is not on the PATH, so there is nothing to compare with")
        return
    solvers = {"dpll": [DPLL, "{file}", "--proof", "{proof}"]}
    if shutil.which("kissat"):
        solvers["Kissat"] = [*installed("kissat")["kissat"], "{proof}"]
    proof, output = settings.scratch / "proof", settings.scratch / "output"
    ratios: list[tuple[bool, float, float]] = []
    slowdowns: list[float] = []
    heading("Seconds and megabytes", "File", "Round", "Proof of", "Its size", "dpll check", "drat-trim")
    for round_ in range(settings.rounds):
        for entry in corpus.hard_entries(settings.corpus, "competition", "hardware", "structure"):
            part = "kept-out" if is_held_out(entry.family) else "tuned-on"
            if entry.satisfiable is not False or not settings.wants(f"{part} {entry.family} {entry.name}"):
                continue
            file = cnf.write(variant(entry.flat(), settings.seed, round_), settings.scratch / "formula.cnf")
            for name, command in solvers.items():
                if launched([word.format(file=file, proof=proof) for word in command], output, SOLVING_LIMIT)[2] != 20:
                    continue
                own = checked([DPLL, "check", str(file), str(proof)], output, "VERIFIED", None)
                peer = checked([drat_trim, str(file), str(proof)], output, "s VERIFIED", CHECKING_LIMIT)
                confirm_lrat(file, proof)
                ratios.append((part == "kept-out", own[0] / peer[0], own[1] / peer[1]))
                cells = (f"{seconds:.2f}, {megabytes:.0f}" for seconds, megabytes in (own, peer))
                row(entry.name, round_ + 1, name, f"{proof.stat().st_size / 1e6:.1f}", *cells)
                if name == "dpll":
                    slowdowns.append(refuted([DPLL, str(file), "--check"], output) / refuted([DPLL, str(file)], output))
    summarise(ratios)
    if slowdowns:
        print(f"\nTime with --check over without: {geometric_mean(slowdowns):.2f}, at worst {max(slowdowns):.2f}")


def refuted(command: list[str], output: Path) -> float:
    seconds, _, status = launched(command, output, 3600)
    if status != 20:
        raise SystemExit(f"{' '.join(command)} failed with status {status}")
    return seconds


def checked(command: list[str], output: Path, verdict: str, limit: float | None) -> tuple[float, float]:
    seconds, megabytes, _ = launched(command, output, limit or 3600)
    if not any(line.startswith(verdict) for line in output.read_text().splitlines()) and seconds < (limit or 1e9):
        raise SystemExit(f"{' '.join(command)} did not verify the proof")
    return seconds, megabytes


def confirm_lrat(file: Path, proof: Path) -> None:
    if cake_lpr := shutil.which("cake_lpr"):
        lrat = proof.with_suffix(".lrat")
        subprocess.run([DPLL, "check", file, proof, "--lrat", lrat], check=True, capture_output=True)
        done = subprocess.run([cake_lpr, file, lrat], capture_output=True, text=True)
        if "s VERIFIED UNSAT" not in done.stdout:
            raise SystemExit(f"cake_lpr rejects the LRAT: {done.stderr}")


def summarise(ratios: list[tuple[bool, float, float]]) -> None:
    heading("Ours over drat-trim's: the geometric mean, and the worst", "Families", "Proofs", "Time", "Memory")
    for label, wanted in (("all", (False, True)), ("kept out", (True,))):
        if chosen := [figures for held_out, *figures in ratios if held_out in wanted]:
            columns = [list(column) for column in zip(*chosen, strict=True)]
            row(label, len(chosen), *(f"{geometric_mean(column):.2f}, {max(column):.2f}" for column in columns))
