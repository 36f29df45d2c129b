"""`minimize` on the corpus's OPB, MaxSAT and scheduling files, beside its peers. Every model is checked.

`--only` takes "opb", "maxsat" or "scheduling", and with the first two also "kept-out" or "tuning" after a blank.
For MaxSAT the peers are RC2 and, if `dpll-before` is on the PATH, that earlier release of ours.
"""

import lzma
import re
import shutil
from collections import Counter
from functools import partial
from importlib import import_module
from math import inf
from pathlib import Path

from bench import stated
from bench.optimisers import OPTIMISERS, Outcome
from bench.racing import geometric_mean, launched, ours
from bench.scheduling import JobShop, Model, Roster
from bench.settings import Settings
from bench.suites.constraints import chosen
from bench.tables import heading, row
from bench.timing import in_child

OPB_LIMIT = 5
LIMIT = 10
EASY = 1  # A file is easy if the earlier release takes at most so many seconds.


def run(settings: Settings) -> None:
    for name, work in {"opb": opb_files, "maxsat": maxsat_files, "scheduling": schedules}.items():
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


def opb_files(settings: Settings) -> None:
    heading(f"Seconds to a proved answer, at most {OPB_LIMIT}", "File", "Part", *OPTIMISERS)
    for peer in "ortools.sat.python.cp_model", "pyscipopt", "exact":
        import_module(peer)  # The children then need not.
    solved: dict[str, Counter[str]] = {}
    for each in chosen(settings, "opb/"):
        problem, cells = stated.pseudo_boolean_in(each.text()), []
        answers: dict[str, object] = {}
        if not problem.is_linear:
            continue
        model, counts = model_of(problem), solved.setdefault(each.part, Counter())
        counts["Files"] += 1
        for name in OPTIMISERS:
            is_proved, true, seconds = outcome_of(name, model, OPB_LIMIT, settings.seed)
            cost = None if true is None else problem.cost_of(true)
            claims = "UNSAT" if true is None else cost
            is_wrong = (true is not None and cost is None) or (is_proved and not agrees(claims, each))
            if is_wrong and name == "dpll":
                raise SystemExit(f"dpll is wrong on {each.name}")
            answers |= {name: claims} if is_proved and not is_wrong else {}
            cells.append("wrong" if is_wrong else f"{seconds:.2f}" if is_proved else "-")
        if len(set(answers.values())) > 1:
            raise SystemExit(f"the answers for {each.name} disagree: {answers}")
        counts.update(list(answers))
        row(each.name, each.part, *cells)
    heading("Solved", "Part", "Files", *OPTIMISERS)
    for part, counts in solved.items():
        row(part, *(counts[name] for name in ("Files", *OPTIMISERS)))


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
        for seed in range(settings.seed, settings.seed + settings.rounds):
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


def schedules(settings: Settings) -> None:
    heading(f"Costs after {LIMIT} s, for each seed; a star marks a proof", "Problem", "dpll", "CP-SAT")
    import_module("ortools.sat.python.cp_model")
    ratios, alone = [], Counter[str]()
    for path in sorted(settings.corpus.glob("scheduling/*")):
        model = (Roster if "roster" in path.name else JobShop)(lzma.decompress(path.read_bytes()).decode()).model()
        cells: dict[str, list[str]] = {"dpll": [], "CP-SAT": []}
        for seed in range(settings.seed, settings.seed + settings.rounds):
            costs: dict[str, int] = {}
            for name, column in cells.items():
                is_proved, true, _ = outcome_of(name, model, LIMIT, seed)
                costs |= {name: model.judge(true)} if true else {}
                column.append(f"{costs.get(name, '-')}{'*' * is_proved}")
            ratios += [costs["dpll"] / costs["CP-SAT"]] if len(costs) == 2 else []
            alone.update(list(costs) if len(costs) == 1 else [])
        row(path.name.partition(".")[0], *map(", ".join, cells.values()))
    print(
        f"\nour cost over CP-SAT's where both have one: {geometric_mean(ratios):.3f}; runs with only one: {dict(alone)}"
    )
