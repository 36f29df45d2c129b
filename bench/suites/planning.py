"""`dpll plan` on the corpus's planning tasks, against Madagascar's MpC and Fast Downward's lama-first.

Each run is a whole process with 10 s, grounding included. `MpC` and VAL's `Validate`, which checks every plan, are
found on the PATH. A third of the domains is kept out of tuning; `--only kept-out` runs just those. Round 1 takes a task
as it is given, and each further round shuffles its facts and goals.
"""

import lzma
import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from random import Random
from typing import NamedTuple
from zlib import crc32

from bench.racing import launched, ours
from bench.settings import Settings
from bench.tables import heading, row

LIMIT = 10
MOST_MEGABYTES = 2000
ROOT = Path(__file__).parents[2]


class Run(NamedTuple):
    solved: bool
    seconds: float
    megabytes: float


def planners(domain: str, problem: str, plan: str) -> dict[str, list[str]]:
    """Ours print the plan, and the peers write it to a file."""
    commands = {
        "dpll": [ours()[0], "plan", domain, problem],
        "dpll on CaDiCaL": [sys.executable, str(ROOT / "bench" / "cadical_planner.py"), "plan", domain, problem],
    }
    if madagascar := shutil.which("MpC"):
        commands["MpC"] = [madagascar, "-Q", "-m", str(MOST_MEGABYTES), "-o", plan, domain, problem]
    if (found := find_spec("up_fast_downward")) and found.origin:
        driver = str(Path(found.origin).with_name("downward") / "fast-downward.py")
        options = "--plan-file", plan, "--sas-file", f"{plan}.sas", "--alias", "lama-first"
        commands["lama-first"] = [sys.executable, driver, *options, domain, problem]
    return commands


def kept_out(folders: list[Path]) -> list[Path]:
    hashes = {folder: crc32(folder.name.encode()) for folder in folders}
    return sorted(folders, key=lambda folder: (hashes[folder] % 3, hashes[folder]))[: len(folders) // 3]


def shuffled(problem: str, random: Random) -> str:
    """Reorder the entries of the initial state and of each conjunction."""
    stack: list[list[str | list[str]]] = [[]]
    for token in re.findall(r"[()]|[^\s()]+", re.sub(";.*", "", problem).lower()):
        if token == "(":
            stack.append([])
        elif token != ")":
            stack[-1].append(token)
        else:
            words = [str(word) for word in stack.pop()]
            if words[:1] in ([":init"], ["and"]):
                words[1:] = random.sample(words[1:], len(words) - 1)
            stack[-1].append(f"({' '.join(words)})\n")
    return str(stack[0][0])


def run_once(command: list[str], domain: Path, problem: Path, plan: Path) -> Run:
    output = plan.with_suffix(".out")
    plan.unlink(missing_ok=True)
    seconds, megabytes, status = launched(command, output, LIMIT)
    if str(plan) not in command and status == 0:
        output.rename(plan)
    elif str(plan) not in command and status != -9:
        raise SystemExit(f"{' '.join(command)} ended with status {status}, though each task has a plan")
    if not plan.exists() or seconds >= LIMIT:
        return Run(False, LIMIT, megabytes)
    is_valid = (
        "Plan valid" in subprocess.run(["Validate", domain, problem, plan], capture_output=True, text=True).stdout
    )
    if not is_valid and str(plan) not in command:
        raise SystemExit(f"{' '.join(command)} printed a plan that VAL refuses")
    return Run(is_valid, seconds, megabytes)


def run(settings: Settings) -> None:
    if not shutil.which("Validate"):
        raise SystemExit("VAL's Validate is not on the PATH, so no plan could be checked")
    domain, problem, plan = (settings.scratch / name for name in ("domain.pddl", "problem.pddl", "plan.txt"))
    commands = planners(str(domain), str(problem), str(plan))
    folders = sorted(settings.corpus.glob("planning/*"))
    parts = {folder: "kept-out" if folder in kept_out(folders) else "tuning" for folder in folders}
    heading(f"Seconds in each round, at most {LIMIT}", "Domain", "Part", *commands)
    runs: dict[tuple[str, int], list[list[Run]]] = {}
    for folder in (folder for folder in folders if settings.wants(f"{parts[folder]} {folder.name}")):
        texts = {"domain" in path.name: lzma.decompress(path.read_bytes()).decode() for path in folder.iterdir()}
        domain.write_text(texts[True])
        rounds = []
        for round_ in range(settings.rounds):
            problem.write_text(shuffled(texts[False], Random(f"{settings.seed} {round_}")) if round_ else texts[False])
            rounds.append([run_once(command, domain, problem, plan) for command in commands.values()])
            runs.setdefault((parts[folder], round_ + 1), []).append(rounds[-1])
        cells = (" ".join(f"{x.seconds:.2f}" if x.solved else "-" for x in each) for each in zip(*rounds, strict=True))
        row(folder.name, parts[folder], *cells)
    heading("Tasks solved, and the most megabytes in any run", "Part", "Round", "Tasks", *commands)
    for (part, round_), tasks in sorted(runs.items()):
        sides = zip(*tasks, strict=True)
        cells = (f"{sum(x.solved for x in side)}, {max(x.megabytes for x in side):.0f} MB" for side in sides)
        row(part, round_, len(tasks), *cells)
