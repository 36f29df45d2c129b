"""Stated XORs against CryptoMiniSat, the OPB files, and the cost of adding a million terms.

`--only` takes "dense", "xor", "opb", "halves" or "terms", and with "xor" or "opb" also "kept-out" or "tuning" after a
blank. Round 1 takes an XOR file as it is given, and each further round shuffles it.
"""

import sys
from functools import partial
from itertools import product
from random import Random
from time import perf_counter

import dpll
from bench import linear, optimisers, stated
from bench.racing import geometric_mean, launched, ours
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_child

XOR_LIMIT = 10
OPB_LIMIT = 5
# These two run as whole processes, so that their peak memory is theirs alone. Each exits with 10 if its model is right.
DENSE = """
import random, sys, time
rng = random.Random({seed})
def system():
    rng.seed({seed})
    planted = {{x for x in range(1, 1001) if rng.random() < 0.5}}
    for _ in range(1000):
        xor = [x for x in range(1, 1001) if rng.random() < 0.5]
        yield xor, len(planted.intersection(xor)) % 2
numbers = list(range(1001))
xors = [([numbers[x] for x in xor], odd) for xor, odd in system()]
{setup}
started = time.perf_counter()
{work}
print(time.perf_counter() - started)
sys.exit(10 * all(len(true.intersection(xor)) % 2 == odd for xor, odd in xors))
"""
DENSE_SOLVERS = {
    "dpll": (
        "import dpll",
        "solver = dpll.Solver()\nfor xor, odd in xors: solver.add_xor(xor if odd else [-xor[0], *xor[1:]])\n"
        "true = set(solver.solve().model)",
    ),
    "CryptoMiniSat": (
        "import pycryptosat",
        "solver = pycryptosat.Solver()\nfor xor, odd in xors: solver.add_xor_clause(xor, bool(odd))\n"
        "true = {x for x, value in enumerate(solver.solve()[1]) if value}",
    ),
}
TERMS = """
import dpll, random, time
solver, weights = dpll.Solver(), random.Random({seed}).choices(range(1, 200), k={size})
started = time.perf_counter()
for first in range(1, {terms} + 1, {size}):
    solver.add_at_least(10 * {size}, range(first, first + {size}), weights)
print(time.perf_counter() - started)
"""


def run(settings: Settings) -> None:
    for name, work in {"dense": dense, "xor": xor_files, "opb": opb_files, "halves": halves, "terms": terms}.items():
        if settings.only.split()[:1] in ([], [name]):
            work(settings)


def chosen(settings: Settings, subfolder: str) -> list[stated.Row]:
    return [each for each in stated.rows(settings.corpus, subfolder) if settings.wants_part(each.part)]


def script(settings: Settings, text: str, status: int) -> tuple[float, float]:
    """The seconds that a script prints, and its peak megabytes."""
    output = settings.scratch / "script.out"
    _, megabytes, ended = launched([sys.executable, "-c", text], output, 60)
    if ended != status:
        raise SystemExit(f"a script ended with status {ended}:\n{text}")
    return float(output.read_text()), megabytes


def dense(settings: Settings) -> None:
    heading("1,000 XORs on 1,000 variables: seconds, then megabytes", "Seed", *DENSE_SOLVERS, *DENSE_SOLVERS)
    for seed in settings.seeds():
        runs = [script(settings, DENSE.format(seed=seed, setup=a, work=b), 10) for a, b in DENSE_SOLVERS.values()]
        row(seed, *(f"{seconds:.3f}" for seconds, _ in runs), *(f"{megabytes:.0f}" for _, megabytes in runs))


def terms(settings: Settings) -> None:
    heading("Adding weighted sums", "Terms", "In each sum", "Seconds", "Megabytes")
    for count, size in (10**6, 16), (10**6, 2500), (10**6, 10**6), (10**7, 2500):
        seconds, megabytes = script(settings, TERMS.format(terms=count, size=size, seed=settings.seed), 0)
        row(f"{count:,}", f"{size:,}", f"{seconds:.2f}", f"{megabytes:.0f}")


def halves(settings: Settings) -> None:
    """Generated even colourings and subset cardinality formulas, with and without a model, stated in two ways."""
    heading(
        f"The most seconds over the seeds, at most {OPB_LIMIT}", "Family", "Size", "Degree", "Relation", "SAT", "UNSAT"
    )
    families = linear.even_colouring, linear.subset_cardinality
    for family, size, degree, relation in product(families, (50, 400), (4, 8), ("=", ">=")):
        worst = [0.0, 0.0]
        for is_odd, seed in product((False, True), settings.seeds()):
            model = family(Random(seed), size, degree, is_odd, relation)
            started = perf_counter()
            is_proved, true = optimisers.by_dpll(model, OPB_LIMIT, seed)
            worst[is_odd] = max(worst[is_odd], perf_counter() - started)
            if is_proved and (not is_odd if true is None else model.cost_of(true) is None):
                raise SystemExit(f"dpll is wrong on {family.__name__} {size}")
        row(family.__name__, size, degree, relation, *(f"{x:.2f}" if x < OPB_LIMIT else "-" for x in worst))


def by_dpll(problem: stated.Parities) -> set[int] | None:
    xors = [dpll.Constraint("xor", xor) for xor in problem.xors]
    model = dpll.solve(dpll.Formula(problem.clauses, constraints=xors)).model
    return None if model is None else set(model)


def by_cryptominisat(problem: stated.Parities) -> set[int] | None:
    import pycryptosat

    solver = pycryptosat.Solver()
    solver.add_clauses(problem.clauses)
    for xor in problem.xors:
        solver.add_xor_clause(list(map(abs, xor)), sum(literal < 0 for literal in xor) % 2 == 0)
    has_model, values = solver.solve()
    return {x if value else -x for x, value in enumerate(values) if x} if has_model else None


def xor_files(settings: Settings) -> None:
    heading(f"Seconds, at most {XOR_LIMIT}", "File", "Part", "dpll", "CryptoMiniSat")
    for side in by_dpll, by_cryptominisat:  # The children then need not import anything.
        side(stated.Parities([[1, 2]], [list(range(1, 9)), list(range(2, 10)), [-1, 9]]))
    runs: dict[str, list[tuple[float, float]]] = {}
    for each in chosen(settings, "xor/"):
        given, times = stated.parities_in(each.text()), []
        for round_ in range(settings.rounds):
            problem = given.shuffled(Random(settings.seed + round_)) if round_ else given
            ours_, peers = (
                timed_parities(partial(side, problem), problem, each) for side in (by_dpll, by_cryptominisat)
            )
            times.append((ours_, peers))
        row(each.name, each.part, *(", ".join(f"{pair[side]:.2f}" for pair in times) for side in (0, 1)))
        runs.setdefault(each.part, []).extend(pair for pair in times if min(pair) < XOR_LIMIT)
    heading(
        "Runs that either solves",
        "Part",
        "Runs",
        "Solved",
        "By the peer",
        "Geometric mean of our time over its",
        "Sum over sum",
    )
    for part, pairs in runs.items():
        solved = (sum(pair[side] < XOR_LIMIT for pair in pairs) for side in (0, 1))
        totals = sum(one for one, _ in pairs) / sum(other for _, other in pairs)
        row(part, len(pairs), *solved, f"{geometric_mean([one / other for one, other in pairs]):.2f}", f"{totals:.2f}")


def timed_parities(work: "partial[set[int] | None]", problem: stated.Parities, each: stated.Row) -> float:
    true, seconds = in_child(work, XOR_LIMIT)
    is_right = problem.holds(true) if isinstance(true, set) else each.answer != "SAT"
    if seconds < XOR_LIMIT and not is_right:
        raise SystemExit(f"{work.func.__name__} is wrong on {each.name}")
    return seconds


def opb_run(settings: Settings, each: stated.Row, *options: str) -> tuple[bool, float, int | None]:
    """Whether `dpll` solves the file, its seconds, and the cost of its model, which is checked."""
    file, output = settings.scratch / "problem.opb", settings.scratch / "problem.out"
    file.write_text(text := each.text())
    words = [word.format(file=file) for word in ours("--time-limit", str(OPB_LIMIT), *options)]
    seconds, _, status = launched(words, output, 3 * OPB_LIMIT)
    problem, lines = stated.pseudo_boolean_in(text), output.read_text().splitlines()
    names = [word for line in lines if line[:2] == "v " for word in line.split()[1:]]
    shift = any(name.lstrip("-xv") == "0" for name in names)
    true = {(int(name.lstrip("-xv")) + shift) * (-1 if name[0] == "-" else 1) for name in names}
    cost = problem.cost_of(true) if status in (10, 30) else None
    is_wrong = (status == 20 and each.answer not in ("", "UNSAT")) or (status in (10, 30) and cost is None)
    if is_wrong or status not in (0, 10, 20, 30) or (status == 30 and each.optimum not in (None, cost)):
        raise SystemExit(f"dpll is wrong on {each.name}: status {status}, cost {cost}")
    return status in (20, 30) or (status == 10 and problem.objective is None and problem.top is None), seconds, cost


def opb_files(settings: Settings) -> None:
    heading(f"`dpll FILE`, at most {OPB_LIMIT} s", "File", "Part", "Seconds", "Cost", "Solved by b18d9fc")
    solved = lost = 0
    for each in chosen(settings, "opb/"):
        is_solved, seconds, cost = opb_run(settings, each, "--seed", str(settings.seed))
        row(each.name, each.part, f"{seconds:.2f}" if is_solved else "-", cost, "yes" * each.was_solved)
        solved, lost = solved + is_solved, lost + (each.was_solved and not is_solved)
    print(f"\nsolved {solved}; lost {lost} that b18d9fc solved through Encoder")
