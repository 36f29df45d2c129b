"""Models of the corpus's nurse rosters (Curtois and Qu) and job shops, as Boolean variables and sums.

Each solver gets the same model. A schedule's cost is worked out again from the file, without the model.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations, groupby, pairwise, product
from random import Random

Sum = tuple[list[int], list[int], str, int]  # The literals, their weights, a relation and the bound.


@dataclass
class Model:
    """`judge` gives the true cost of a set of literals, and raises if they are no schedule."""

    judge: Callable[[set[int]], int] = field(init=False)
    variables: int = 0
    clauses: list[list[int]] = field(default_factory=list)
    sums: list[Sum] = field(default_factory=list)
    costs: dict[int, int] = field(default_factory=lambda: defaultdict(int))
    offset: int = 0

    def new(self) -> int:
        self.variables += 1
        return self.variables

    def count(self, literals: list[int], relation: str, bound: int) -> None:
        self.sums.append((literals, [1] * len(literals), relation, bound))

    def cost_of(self, true: set[int]) -> int | None:
        """The cost by the model's own clauses and sums, or None if the literals break one."""
        for literals, weights, relation, bound in self.sums:
            total = sum(weight for literal, weight in zip(literals, weights, strict=True) if literal in true)
            if (total > bound and relation != ">=") or (total < bound and relation != "<="):
                return None
        if any(map(true.isdisjoint, self.clauses)):
            return None
        return sum(cost for literal, cost in self.costs.items() if literal in true)

    def unary(self, size: int, cost: int) -> list[int]:
        digits = [self.new() for _ in range(size)]
        self.clauses += [[lower, -higher] for lower, higher in pairwise(digits)]
        self.costs.update(dict.fromkeys(digits, cost))
        return digits


def require(holds: bool) -> None:
    if not holds:
        raise SystemExit("a solver's schedule breaks a rule")


class Roster:
    def __init__(self, text: str) -> None:
        parts = re.split(r"SECTION_(\w+)", re.sub(r"#.*", "", text))
        tables = {
            name: [line.split(",") for line in body.split()]
            for name, body in zip(parts[1::2], parts[2::2], strict=True)
        }
        self.days = int(tables["HORIZON"][0][0])
        self.minutes = {shift: int(length) for shift, length, _ in tables["SHIFTS"]}
        self.clashes = {(shift, later) for shift, _, barred in tables["SHIFTS"] for later in barred.split("|") if later}
        self.most = {
            (who, shift): int(count)
            for who, caps, *_ in tables["STAFF"]
            for shift, count in re.findall(r"(\w+)=(\d+)", caps)
        }
        self.limits = {who: list(map(int, numbers)) for who, _, *numbers in tables["STAFF"]}
        self.off = {(who, int(day)) for who, *days in tables["DAYS_OFF"] for day in days}
        self.wishes = [
            (who, int(day), shift, int(weight), name == "ON")
            for name in ("ON", "OFF")
            for who, day, shift, weight in tables[f"SHIFT_{name}_REQUESTS"]
        ]
        self.cover = [
            (int(day), shift, int(need), int(under), int(over)) for day, shift, need, under, over in tables["COVER"]
        ]

    def model(self) -> Model:
        model = Model()
        self.takes = {key: model.new() for key in product(self.limits, range(self.days), self.minutes)}
        for who in self.limits:
            self.add_person(model, who)
        for who, day, shift, weight, is_wanted in self.wishes:
            model.costs[self.takes[who, day, shift] * (-1 if is_wanted else 1)] += weight
        for day, shift, need, under, over in self.cover:
            staff = [self.takes[who, day, shift] for who in self.limits]
            missing, spare = model.unary(need, under), model.unary(len(staff) - need, over)
            model.count([*staff, *missing, *(-x for x in spare)], "=", need + len(spare))
        model.judge = self.cost_of
        return model

    def add_person(self, model: Model, who: str) -> None:
        most_minutes, least_minutes, longest, shortest, least_rest, weekends = self.limits[who]
        days, takes = range(self.days), self.takes
        works = [model.new() for _ in days]
        for day in days:
            model.count([*(takes[who, day, shift] for shift in self.minutes), -works[day]], "=", 1)
            model.clauses += [[-works[day]]] * ((who, day) in self.off)
        for day, (shift, later) in product(days[:-1], sorted(self.clashes)):
            model.clauses.append([-takes[who, day, shift], -takes[who, day + 1, later]])
        for shift in self.minutes:
            model.count([takes[who, day, shift] for day in days], "<=", self.most[who, shift])
        own, lengths = zip(*((takes[who, day, s], self.minutes[s]) for day in days for s in self.minutes), strict=True)
        model.sums += [(list(own), list(lengths), *side) for side in (("<=", most_minutes), (">=", least_minutes))]
        model.clauses += [[-x for x in works[day : day + longest + 1]] for day in range(self.days - longest)]
        for sign, least in (1, shortest), (-1, least_rest):
            for day, later in combinations(days[1:], 2):
                if later - day < least:  # A run that begins on this day lasts until that one.
                    model.clauses.append([sign * works[day - 1], -sign * works[day], sign * works[later]])
        worked = [model.new() for _ in days[5::7]]
        model.clauses += [[x, -works[day + i]] for x, day in zip(worked, days[5::7], strict=True) for i in (0, 1)]
        model.count(worked, "<=", weekends)

    def cost_of(self, true: set[int]) -> int:
        taken = {key for key, variable in self.takes.items() if variable in true}
        for who, (most_minutes, least_minutes, longest, shortest, least_rest, weekends) in self.limits.items():
            plan = [[shift for shift in self.minutes if (who, day, shift) in taken] for day in range(self.days)]
            shifts = [shift for today in plan for shift in today]
            require(all(len(today) <= ((who, day) not in self.off) for day, today in enumerate(plan)))
            require(all((*today, *tomorrow) not in self.clashes for today, tomorrow in pairwise(plan)))
            require(all(shifts.count(shift) <= self.most[who, shift] for shift in self.minutes))
            require(least_minutes <= sum(map(self.minutes.__getitem__, shifts)) <= most_minutes)
            runs = [(works, len(list(run))) for works, run in groupby(map(bool, plan))]
            require(all(length <= longest for works, length in runs if works))
            require(all(length >= (shortest if works else least_rest) for works, length in runs[1:-1]))
            require(sum(any(plan[day : day + 2]) for day in range(5, self.days, 7)) <= weekends)
        cost = sum(
            weight for who, day, shift, weight, is_wanted in self.wishes if ((who, day, shift) in taken) != is_wanted
        )
        for day, shift, need, under, over in self.cover:
            surplus = sum((who, day, shift) in taken for who in self.limits) - need
            cost += surplus * (over if surplus > 0 else -under)
        return cost


class JobShop:
    """The order encoding (Crawford and Baker 1994): a variable says that an operation starts at some time or later."""

    def __init__(self, text: str) -> None:
        lines = [list(map(int, line.split())) for line in re.sub(r"#.*", "", text).splitlines() if line.strip()]
        self.jobs = [list(zip(line[::2], line[1::2], strict=True)) for line in lines[1:]]
        self.operations = {(j, k): step for j, job in enumerate(self.jobs) for k, step in enumerate(job)}
        self.rivals = [
            (a, b) for a, b in combinations(self.operations, 2) if self.operations[a][0] == self.operations[b][0]
        ]

    def greedy_makespan(self) -> int:
        """Always start the operation that can start first."""
        free: dict[int, int] = defaultdict(int)
        ready, done = [0] * len(self.jobs), [0] * len(self.jobs)
        for _ in self.operations:
            start, j = min(
                (max(ready[j], free[job[done[j]][0]]), j) for j, job in enumerate(self.jobs) if job[done[j] :]
            )
            machine, length = self.jobs[j][done[j]]
            ready[j] = free[machine] = start + length
            done[j] += 1
        return max(ready)

    def model(self) -> Model:
        model, horizon = Model(), self.greedy_makespan()
        self.late: dict[object, tuple[int, list[int]]] = {}  # The earliest start, and a variable for each later one.
        for j, k in self.operations:
            lengths = [length for _, length in self.jobs[j]]
            self.late[j, k] = sum(lengths[:k]), model.unary(horizon - sum(lengths), 0)
        model.costs.clear()
        model.offset = max(sum(length for _, length in job) for job in self.jobs)
        self.late["end"] = model.offset, model.unary(horizon - model.offset, 1)
        for j, k in self.operations:
            self.precede(model, (j, k), (j, k + 1) if (j, k + 1) in self.operations else "end", [])
        for one, other in self.rivals:
            is_first = model.new()
            self.precede(model, one, other, [-is_first])
            self.precede(model, other, one, [is_first])
        model.judge = self.cost_of
        return model

    def precede(self, model: Model, one: tuple[int, int], other: object, unless: list[int]) -> None:
        (earliest, starts), (other_earliest, others) = self.late[one], self.late[other]
        for delay in range(len(starts) + 1):
            pushed = earliest + delay + self.operations[one][1] - other_earliest
            if pushed > 0:
                model.clauses.append(
                    [*unless, *(-x for x in starts[delay - 1 : delay] if delay), *others[pushed - 1 : pushed]]
                )
            if pushed > len(others):
                break

    def cost_of(self, true: set[int]) -> int:
        start = {key: earliest + len(true.intersection(digits)) for key, (earliest, digits) in self.late.items()}
        end = {key: start[key] + length for key, (_, length) in self.operations.items()}
        require(all(end[j, k - 1] <= start[j, k] for j, k in self.operations if k))
        require(all(end[a] <= start[b] or end[b] <= start[a] for a, b in self.rivals))
        return max(end.values())


def random_job_shop(rng: Random, jobs: int, machines: int) -> str:
    """The text of a job shop as Taillard (1993) draws them: random routes, and lengths from 1 to 99."""
    routes = (rng.sample(range(machines), machines) for _ in range(jobs))
    return f"{jobs} {machines}\n" + "\n".join(" ".join(f"{m} {rng.randint(1, 99)}" for m in route) for route in routes)


def random_roster(rng: Random, people: int, weeks: int, kinds: int) -> str:
    """The text of a roster with the rules and the weights of the public ones. A third of the staff works part time."""
    days, shifts, staff = range(7 * weeks), "EDLN"[:kinds], [f"P{number}" for number in range(people)]
    loads = {who: 9 * weeks // (4 if rng.random() < 1 / 3 else 2) for who in staff}  # The most shifts of each.
    mean_need = sum(loads.values()) / (len(days) * kinds)

    def contract(who: str) -> str:
        caps = "|".join(f"{shift}={rng.choice((len(days), len(days), 2 * weeks))}" for shift in shifts[1:])
        minutes = f"{480 * loads[who]},{480 * (loads[who] - 2)}"
        return f"{who},{shifts[0]}={len(days)}|{caps},{minutes},5,{rng.randint(1, 2)},2,{weeks // 2}"

    def requests(count: int) -> list[str]:
        return [
            f"{who},{day},{rng.choice(shifts)},{rng.randint(1, 3)}" for who in staff for day in rng.sample(days, count)
        ]

    sections = {
        "HORIZON": [str(len(days))],
        "SHIFTS": [f"{shift},480,{'|'.join(shifts[:place])}" for place, shift in enumerate(shifts)],
        "STAFF": list(map(contract, staff)),
        "DAYS_OFF": [",".join(map(str, [who, *rng.sample(days, weeks // 2)])) for who in staff],
        "SHIFT_ON_REQUESTS": requests(weeks + 1),
        "SHIFT_OFF_REQUESTS": requests(weeks // 2),
        "COVER": [f"{day},{s},{round(mean_need * rng.uniform(0.7, 1.3))},100,1" for day, s in product(days, shifts)],
    }
    return "".join(f"SECTION_{name}\n" + "\n".join(lines) + "\n" for name, lines in sections.items())
