"""The implication graph of a 2-CNF, with its strong components and any contradictory cycle.

Invariant: components and the answer are those of the whole formula, however little of it is drawn.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from dpll.drawing.dot import ALARM, BLUE, RED, Picture
from oracles.core.class_solving import ClassSolver
from oracles.core.clauses import Clauses
from oracles.core.view import View, unassigned
from oracles.two_sat.binsat import BinSatDecider
from oracles.two_sat.classics import AspvallPlassTarjan

if TYPE_CHECKING:
    from oracles.core.formula import Formula

EDGES_PER_NODE = 10


def implication_graph(formula: Formula, most_nodes: int) -> Picture:
    solver = ClassSolver(formula)
    solver.require(BinSatDecider, "has more than two literals, and only a 2-CNF has an implication graph")
    clauses, outer = formula._encoding.normal, formula._encoding.numbering.outer
    doubled = Clauses(clauses.variables)
    doubled.load_pairs(clauses)
    tarjan = AspvallPlassTarjan(View(doubled, unassigned(clauses.variables), solver.meter))
    tarjan.run()
    ranks = tarjan.ranks()
    cycle = list(pairwise(cycle_through(tarjan.pivot, doubled, ranks))) if tarjan.pivot else []
    picture = Picture(formula, most_nodes, "LR")
    drawn: dict[tuple[int, int], None] = {}
    for edges in (cycle, edges_of(doubled)):
        for edge in edges:
            if len(drawn) >= EDGES_PER_NODE * most_nodes or not picture.has_room(edge):
                picture.is_cut = True
                break
            drawn[edge] = None
            picture.nodes.update(edge)
    components = defaultdict(list)
    for code in sorted({code for edge in drawn for code in edge}):
        components[ranks[code]].append(code)
    for rank, codes in components.items():
        if len(codes) == 1:
            picture.node(codes[0], picture.literal(outer(codes[0])))
            continue
        is_contradictory = ranks[codes[0] ^ 1] == rank
        with picture.box("contradictory" if is_contradictory else "equivalent", RED if is_contradictory else BLUE):
            for code in codes:
                picture.node(code, picture.literal(outer(code)))
    on_cycle = set(cycle)
    for edge in drawn:
        picture.edge(*edge, **({"color": ALARM, "penwidth": 2.5} if edge in on_cycle else {}))
    picture.captions.append(verdict(picture, outer(tarjan.pivot), clauses.shortest == 0))
    return picture


def verdict(picture: Picture, pivot: int, has_empty_clause: bool) -> str:
    if pivot:
        return (
            f"Unsatisfiable: the red cycle leads from {picture.literal(pivot)} to {picture.literal(-pivot)} and back."
        )
    if has_empty_clause:
        return "Unsatisfiable: there is an empty clause, which has no edge."
    return "Satisfiable: no literal shares a strong component with its negation."


def edges_of(pairs: Clauses) -> Iterator[tuple[int, int]]:
    for position in range(pairs.count):
        a, b = pairs.clause(position)
        yield a ^ 1, b
        yield b ^ 1, a


def cycle_through(pivot: int, pairs: Clauses, ranks: list[int]) -> list[int]:
    successors = defaultdict(list)
    for source, target in edges_of(pairs):
        if ranks[source] == ranks[target] == ranks[pivot]:
            successors[source].append(target)

    def shortest_path(start: int) -> list[int]:
        before, queue = {start: start}, deque([start])
        while start ^ 1 not in before:
            source = queue.popleft()
            fresh = dict.fromkeys((target for target in successors[source] if target not in before), source)
            before |= fresh
            queue += fresh
        path = [start ^ 1]
        while path[-1] != start:
            path.append(before[path[-1]])
        return path[::-1]

    return shortest_path(pivot) + shortest_path(pivot ^ 1)[1:]
