"""Easy counts against an earlier release of ours, which must be on the PATH as `dpll-before`.

`--only kept-out` takes generated feature models and projected circuits, and `--only tuning` the public files of those
kinds. Times are of the whole process, and the two counts must agree.
"""

import lzma
import shutil
from collections.abc import Iterator
from itertools import product
from random import Random
from statistics import median

from bench import cnf, corpus, sized
from bench.constraints import Clauses
from bench.racing import geometric_mean, launched, ours
from bench.settings import Settings
from bench.tables import heading, row

LIMIT = 20
FEATURES = (200, 1000, 5000)
GATES = (60, 90, 120)


def run(settings: Settings) -> None:
    before = shutil.which("dpll-before")
    if before is None:
        raise SystemExit("dpll-before is not on the PATH")
    heading(f"Seconds to count; a run that is stopped at {LIMIT} counts as that", "Formula", "dpll", "Before", "Ratio")
    ratios = []
    for name, content in public(settings) if settings.only == "tuning" else generated(settings):
        now, earlier = seconds_of([ours()[0], before], content, settings)
        ratios.append(now / earlier)
        row(name, f"{now:.3f}", f"{earlier:.3f}", f"{ratios[-1]:.2f}")
    print(f"\n{len(ratios)} formulas: {geometric_mean(ratios):.2f} in the geometric mean, at most {max(ratios):.2f}")


def public(settings: Settings) -> Iterator[tuple[str, bytes]]:
    for entry in corpus.entries(settings.corpus):
        if entry.models is not None and entry.path.parent.name in ("features", "counting"):
            yield entry.path.name, lzma.decompress(entry.path.read_bytes())


def generated(settings: Settings) -> Iterator[tuple[str, bytes]]:
    for size, seed in product(FEATURES, settings.seeds()):
        yield f"{size} features", dimacs(sized.feature_model(Random(seed), size), [], settings)
    for size, seed in product(GATES, settings.seeds()):
        shown = Random(seed).sample(range(1, size + 1), size // 4)
        yield f"circuit of {size} variables", dimacs(sized.random_circuit(Random(seed), size), shown, settings)


def dimacs(clauses: Clauses, shown: list[int], settings: Settings) -> bytes:
    projection = f"c p show {' '.join(map(str, shown))} 0\n" if shown else ""
    return projection.encode() + cnf.write(cnf.from_lists(clauses), settings.scratch / "generated.cnf").read_bytes()


def seconds_of(programs: list[str], content: bytes, settings: Settings) -> list[float]:
    """The median time of each program, from runs in turns."""
    file, output = settings.scratch / "formula.cnf", settings.scratch / "count.out"
    file.write_bytes(content)
    times: dict[str, list[float]] = {program: [] for program in programs}
    counts = set()
    for _, program in product(range(settings.rounds), programs):
        times[program].append(launched([program, "count", str(file)], output, LIMIT)[0])
        if times[program][-1] < LIMIT:
            counts.add(output.read_text().partition("c s exact arb int ")[2].split()[0])
    if len(counts) > 1:
        raise SystemExit("the two releases have different counts")
    return [median(times[program]) for program in programs]
