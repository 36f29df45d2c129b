"""Small problems with costs, and ways to choose the strategies of `minimize`."""

from contextlib import contextmanager

import pytest

import dpll
from dpll.incremental.minimising.cores import CoreSearch
from dpll.tasks.optimisation.turns import Strategy, Turns
from tests.support import stated

DELAYS = ("setup_delay", "improvement_delay", "linear_delay", "clausal_linear_delay", "split_delay")
AT_ONCE = dict.fromkeys(DELAYS, 0) | {"turn_length": 3000, "beside_length": 20_000, "improvement_ramp": 1}


class FirstModel(Strategy):
    def __init__(self, cores):
        self.cores = cores

    def is_ready(self):
        return not self.cores.incumbent.has_model

    def run(self):
        if not self.cores.searcher.seek_first_model() or self.cores.incumbent.has_model:
            return True
        return self.cores.incumbent.refute(self.cores.searcher.engine.failed_assumptions()) or True


@contextmanager
def only(*kinds):
    """Without the cores, their engine still finds the first model."""
    start = Turns.__init__

    def start_chosen(turns, strategies, ticks):
        strategies = [FirstModel(s) if type(s) is CoreSearch and CoreSearch not in kinds else s for s in strategies]
        start(
            turns,
            [s for s in strategies if type(s) in kinds or type(s).__name__ in ("FirstModel", "Decomposition")],
            ticks,
        )

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Turns, "__init__", start_chosen)
        yield


def cost_of(model, costs):
    return sum(costs.get(literal, 0) for literal in model)


def random_problem(random, variables, has_xors=True):
    parts = [stated.random_literals(random, variables, random.randint(2, 3)) for _ in range(random.randint(0, 6))]
    for _ in range(random.randint(1, 3)):
        constraint = stated.random_constraint(random, variables)
        if random.random() < 0.5:
            literals = stated.random_literals(random, variables, variables)
            weights = [random.randint(1, 40) for _ in literals]
            parts.append(dpll.Constraint("at most", literals, sum(weights) // 2, weights))
        elif has_xors or (constraint.kind != "xor" and max(map(abs, constraint.weights or [1])) < 99):
            parts.append(constraint)
    largest = random.choice((1, 9, 1000, 10**25))
    return parts, {x: random.randint(-largest, largest) for x in stated.random_literals(random, variables, variables)}


def knapsack(random, items, **options):
    """A solver, the costs, and the optimum by dynamic programming."""
    sizes, values = ([random.randint(1, 100) for _ in range(items)] for _ in range(2))
    table = [0] * (sum(sizes) // 3 + 1)
    for size, value in zip(sizes, values, strict=True):
        table = [max(old, table[room - size] + value) if room >= size else old for room, old in enumerate(table)]
    solver = dpll.Solver(**options)
    solver.add_at_most(len(table) - 1, range(1, items + 1), sizes)
    return solver, {item: -value for item, value in enumerate(values, 1)}, -table[-1]
