"""The order in which the counter branches: outwards from the centre of a tree decomposition.

Invariant: any order gives the same count.
"""

from __future__ import annotations

from math import exp

from dpll.tasks.decomposition import Decomposition
from dpll.tasks.dissection import TreeDecompositionOrder
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import var
from oracles.types.constraint import size_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.tasks.task import Task
    from oracles.cnf.view import ResidualView

DECOMPOSITION_BUDGET = 25_000_000
MOST_DECOMPOSITIONS = 200
FIRST_DECOMPOSITIONS = 4  # A first count tries so many, if the bags are to be followed.
NARROWEST_IMPROVED = 12  # Below this width, any decomposition serves a first count.
LONG_CONSTRAINT = 7
WIDEST_IMPROVED = 80
WIDEST_FOLLOWED = 22  # Up to this width, the bags bound the search better than any heuristic does.


def narrowest(view: ResidualView, decomposition: Decomposition, tries: int) -> Decomposition:
    """Try min-fill with several seeds, for no longer than a count along the best decomposition is likely to take."""
    deadline = view.ticks.total + DECOMPOSITION_BUDGET
    for seed in range(tries if decomposition.width <= WIDEST_IMPROVED else 0):
        other = Decomposition(view.clauses, view.ticks, seed)
        other.run()
        decomposition = other if other.assignments < decomposition.assignments else decomposition
        if view.ticks.total > min(deadline, deadline - DECOMPOSITION_BUDGET + 20 * decomposition.assignments):
            break
    return decomposition


def width_of(view: ResidualView) -> int:
    by_degree = Decomposition(view.clauses, view.ticks)
    by_degree.run()
    by_fill = Decomposition(view.clauses, view.ticks, 0)
    if by_degree.width > WIDEST_IMPROVED:
        return by_degree.width
    by_fill.run()
    return min(by_degree.width, by_fill.width)


def order_of(view: ResidualView, is_hard: bool = False) -> tuple[Ints, float]:
    """Return each variable's depth, and how many occurrences one level is worth. A small width makes it worth more."""
    decomposition = Decomposition(view.clauses, view.ticks)
    decomposition.run()
    is_improved = is_hard or NARROWEST_IMPROVED <= decomposition.width <= WIDEST_FOLLOWED
    if is_improved:
        decomposition = narrowest(view, decomposition, MOST_DECOMPOSITIONS if is_hard else FIRST_DECOMPOSITIONS)
    order = TreeDecompositionOrder(decomposition)
    order.run()
    size = max(decomposition.size, 1)
    weight = 100 * exp(min(size / max(decomposition.width, 1), 40)) / size
    if is_improved and decomposition.width <= WIDEST_FOLLOWED:
        return order.depths, 1e6
    return order.depths, min(weight / order.deepest, 1e6)


def order_of_inputs(task: Task, counted_apart: list[range]) -> tuple[Ints, float] | None:
    """If the encodings of long stated constraints are most of the clauses, take the inputs as they do."""
    apart = set(counted_apart)
    long = [
        places
        for constraint, places in task.encodings
        if size_of(constraint) >= LONG_CONSTRAINT and places not in apart
    ]
    if 3 * sum(map(len, long)) <= 2 * (task.clauses.count - sum(map(len, apart))):
        return None
    places = list(range(2, 2 * task.clauses.variables + 4, 2))
    for constraint, _ in task.encodings:
        if constraint.when:  # Until its condition has a value, the inputs of a constraint define no partial sums.
            condition, *inputs = (var(task.var_map.to_internal(x)) for x in (constraint.when, *constraint.literals))
            places[condition] = min(places[condition], 2 * min(filter(None, inputs), default=condition) + 1)
    depths = Ints()
    depths.extend(places)
    return depths, 1e6
