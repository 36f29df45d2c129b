"""`minimize` on the corpus's OPB, MaxSAT and scheduling files, beside its peers. Every model is checked.

`--only` takes "opb", "linear", "maxsat", "frb" or "scheduling", and after a blank "kept-out" or "tuning". The "linear"
and "frb" problems are generated from the seed, and so are the kept-out schedules.
For MaxSAT the peers are RC2 and, if `dpll-before` is on the PATH, that earlier release of ours.
"""

import lzma
import re
import shutil
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from itertools import product
from math import inf
from multiprocessing import get_context
from pathlib import Path
from random import Random

from bench import linear, stated
from bench.optimisers import OPTIMISERS, Outcome
from bench.racing import geometric_mean, launched, ours
from bench.scheduling import JobShop, Model, Roster, random_job_shop, random_roster
from bench.settings import Settings
from bench.suites.constraints import chosen
from bench.tables import heading, row
from bench.timing import in_child

OPB_LIMIT = 5
LIMIT = 10
ROSTERS = (12, 2, 2), (16, 4, 2), (20, 4, 3), (30, 4, 3), (36, 4, 4)  # People, weeks and kinds of shift.
JOB_SHOPS = (10, 10), (12, 8)  # Jobs and machines.
EASY = 1  # A file is easy if the earlier release takes at most so many seconds.


def run(settings: Settings) -> None:
    parts = {"opb": opb_files, "linear": linear_problems, "maxsat": maxsat_files, "frb": frb, "scheduling": schedules}
    for name, work in parts.items():
        if settings.only.split()[:1] in ([], [name]):
            work(settings)


def outcome_of(name: str, model: Model, limit: float, seed: int) -> tuple[bool, set[int] | None, float]:
    """A solver that runs far past its limit is stopped, and then has no model."""
    answer, seconds = in_child(partial(OPTIMISERS[name], model, limit, seed), 1.5 * limit)
    outcome: Outcome = answer or (False, None)  # type: ignore[assignment]
    return outcome[0] and seconds <= limit, outcome[1], seconds


def model_of(problem: stated.PseudoBoolean) -> Model:
    model = Model()
    for terms, relation, bound, _ in problem.constraints:
        model.sums.append(([x for _, (x,) in terms], [weight for weight, _ in terms], relation, bound))
    for weight, (literal,) in problem.objective or ():
        model.costs[literal] += weight
    model.variables = max(abs(x) for literals in [model.costs, *(each[0] for each in model.sums)] for x in literals)
    return model


Case = tuple[str, str, Model, Callable[[object], bool]]  # A name, a part, a problem, and the test of a proved answer.


def opb_files(settings: Settings) -> None:
    files = ((each, stated.pseudo_boolean_in(each.text())) for each in chosen(settings, "opb/"))
    race(((e.name, e.part, model_of(p), partial(agrees, each=e)) for e, p in files if p.is_linear), settings)


def linear_problems(settings: Settings) -> None:
    def cases() -> Iterator[Case]:
        for (place, family), scale in product(enumerate(linear.FAMILIES), (1, 2, 3)):
            part = "kept-out" if place % 3 == 2 else "tuning"
            if settings.wants_part(part):
                family(model := Model(), Random(settings.seed), scale)
                yield f"{family.__name__} {scale}", part, model, lambda _: True

    race(cases(), settings)


def outcomes_of(names: list[str], model: Model, limit: float, seed: int) -> list[tuple[bool, set[int] | None, float]]:
    """Two solvers run at a time, on a core each."""
    bare = Model(model.variables, model.clauses, model.sums, model.costs)  # A judge cannot always be pickled.
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        return list(pool.map(partial(outcome_of, model=bare, limit=limit, seed=seed), names))


def race(cases: Iterator[Case], settings: Settings) -> None:
    heading(f"Seconds to a proved answer for each seed, at most {OPB_LIMIT}", "Problem", "Part", *OPTIMISERS)
    for peer in "ortools.sat.python.cp_model", "pyscipopt", "exact":
        import_module(peer)  # The children then need not.
    solved: dict[tuple[str, int], Counter[str]] = {}
    for title, part, model, may_be in cases:
        cells: dict[str, list[str]] = {name: [] for name in OPTIMISERS}
        claims = set()
        for seed in settings.seeds():
            counts = solved.setdefault((part, seed), Counter())
            counts["Problems"] += 1
            for name, (is_proved, true, seconds) in zip(
                cells, outcomes_of([*cells], model, OPB_LIMIT, seed), strict=True
            ):
                claim = "UNSAT" if true is None else model.cost_of(true)
                is_wrong = claim is None or (is_proved and not may_be(claim))
                if is_wrong and name == "dpll":
                    raise SystemExit(f"dpll is wrong on {title}")
                if is_proved and not is_wrong:
                    claims.add(claim)
                    counts[name] += 1
                cells[name].append("wrong" if is_wrong else f"{seconds:.2f}" if is_proved else "-")
        if len(claims) > 1:
            raise SystemExit(f"the answers for {title} disagree: {claims}")
        row(title, part, *map(" ".join, cells.values()))
    heading("Solved", "Part", "Seed", "Problems", *OPTIMISERS)
    for key, counts in solved.items():
        row(*key, *(counts[name] for name in ("Problems", *OPTIMISERS)))


def frb(settings: Settings) -> None:
    heading(f"Seconds to prove the hidden optimum for each seed, at most {LIMIT}", "Problem", "dpll", "CP-SAT")
    for groups, size in (25, 13), (30, 15), (35, 17):
        cells = []
        for seed in settings.seeds():
            model = linear.hidden_independent_set(Random(seed), groups, size)
            outcomes = outcomes_of(["dpll", "CP-SAT"], model, LIMIT, seed)
            if any(
                is_proved and model.cost_of(true or set()) != groups * (size - 1) for is_proved, true, _ in outcomes
            ):
                raise SystemExit(f"a wrong optimum for {groups} cliques")
            cells.append([f"{seconds:.2f}" if is_proved else "-" for is_proved, _, seconds in outcomes])
        row(f"{groups} cliques of {size}", *map(" ".join, zip(*cells, strict=True)))


def agrees(claim: object, each: stated.Row) -> bool:
    return not each.answer or ((claim == "UNSAT") == (each.answer == "UNSAT") and each.optimum in (None, claim))


def weighted_clauses(text: str) -> list[tuple[float, list[int]]]:
    """A hard clause has an infinite weight."""
    header = next(iter(re.findall(r"(?m)^p .*", text)), "p wcnf").split()
    top = int(header[4]) if header[4:] else inf
    lines = [line.split() for line in text.splitlines() if line.strip() and line[0] not in "cp"]
    lines = [["1", *words] for words in lines] if header[1] == "cnf" else lines
    return [(inf if w == "h" or int(w) >= top else int(w), list(map(int, rest[:-1]))) for w, *rest in lines]


def by_rc2(clauses: list[tuple[float, list[int]]]) -> int:
    from pysat.examples.rc2 import RC2, RC2Stratified
    from pysat.formula import WCNF

    wcnf = WCNF()
    for weight, clause in clauses:
        wcnf.append(clause, weight=None if weight == inf else weight)
    rc2 = (RC2Stratified if len(set(wcnf.wght)) > 1 else RC2)(wcnf, adapt=True, exhaust=True, minz=True)
    rc2.compute()
    return int(rc2.cost)


def maxsat_run(program: str, file: Path, each: stated.Row, clauses: list[tuple[float, list[int]]], seed: int) -> float:
    """The seconds of the whole process, or the limit if it proves no optimum."""
    output = file.with_suffix(".out")
    words = [program, "minimize", "--time-limit", str(LIMIT), "--seed", str(seed), str(file)]
    seconds, _, status = launched(words, output, 2 * LIMIT)
    bits = "".join(re.findall(r"(?m)^v (.*)", output.read_text()))
    true = {x if bit == "1" else -x for x, bit in enumerate(bits, 1)}
    cost = sum(weight for weight, clause in clauses if true.isdisjoint(clause))
    if status not in (0, 10, 30) or (status and cost == inf) or (status == 30 and each.optimum not in (None, cost)):
        raise SystemExit(f"{program} is wrong on {each.name}: status {status}, cost {cost}")
    return seconds if status == 30 else LIMIT


def maxsat_files(settings: Settings) -> None:
    programs = [ours()[0], *filter(None, [shutil.which("dpll-before")])]
    names = ["dpll", "Before"][: len(programs)]
    heading(f"Seconds to a proved optimum, at most {LIMIT}: the median of the seeds", "File", "Part", *names, "RC2")
    times: dict[str, list[list[float]]] = {}
    for each in chosen(settings, "maxsat/"):
        (file := settings.scratch / "problem.wcnf").write_text(text := each.text())
        clauses, runs = weighted_clauses(text), []
        for seed in settings.seeds():
            runs.append([maxsat_run(program, file, each, clauses, seed) for program in programs])
            if min(runs[0]) == LIMIT and each.optimum is None:
                break
        medians = [sorted(column)[len(column) // 2] for column in zip(*runs, strict=True)]
        medians.append(in_child(partial(by_rc2, clauses), LIMIT)[1])
        times.setdefault(each.part, []).append(medians)
        row(each.name, each.part, *(f"{x:.2f}" if x < LIMIT else "-" for x in medians))
    heading("Solved", "Part", "Files", *names, "RC2", "Lost", "Time on easy files over that before")
    for part, files in times.items():
        counts = (sum(x < LIMIT for x in column) for column in zip(*files, strict=True))
        lost = sum(now >= LIMIT > before for now, before, *rc2 in files if rc2)
        ratios = [now / before for now, before, *rc2 in files if rc2 and before <= EASY]
        row(part, len(files), *counts, lost, f"{geometric_mean(ratios):.2f}" if ratios else "-")


def scheduling_problems(settings: Settings) -> Iterator[tuple[str, Roster | JobShop]]:
    """All public files were tuned on, so the kept-out problems are generated."""
    for path in sorted(settings.corpus.glob("scheduling/*")) if settings.wants_part("tuning") else ():
        text = lzma.decompress(path.read_bytes()).decode()
        yield path.name.partition(".")[0], (Roster if "roster" in path.name else JobShop)(text)
    if settings.wants_part("kept-out"):
        rng = Random(settings.seed)
        yield from ((f"roster {size}", Roster(random_roster(rng, *size))) for size in ROSTERS)
        yield from ((f"job shop {size}", JobShop(random_job_shop(rng, *size))) for size in JOB_SHOPS)


def schedules(settings: Settings) -> None:
    heading(f"Costs after {LIMIT} s, for each seed; a star marks a proof", "Problem", "dpll", "CP-SAT")
    import_module("ortools.sat.python.cp_model")
    ratios, alone = [], Counter[str]()
    for title, problem in scheduling_problems(settings):
        model = problem.model()
        cells: dict[str, list[str]] = {"dpll": [], "CP-SAT": []}
        for seed in settings.seeds():
            costs: dict[str, int] = {}
            for name, (is_proved, true, _) in zip(cells, outcomes_of([*cells], model, LIMIT, seed), strict=True):
                costs |= {name: model.judge(true)} if true else {}
                cells[name].append(f"{costs.get(name, '-')}{'*' * is_proved}")
            ratios += [costs["dpll"] / costs["CP-SAT"]] if len(costs) == 2 else []
            alone.update(list(costs) if len(costs) == 1 else [])
        row(title, *map(", ".join, cells.values()))
    print(
        f"\nour cost over CP-SAT's where both have one: {geometric_mean(ratios):.3f}; runs with only one: {dict(alone)}"
    )
