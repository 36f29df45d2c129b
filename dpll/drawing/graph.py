"""The implication graph of a 2-CNF, with its strong components and any contradictory cycle.

Components and the answer are those of the whole formula, however little of it is drawn.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import pairwise

from dpll.drawing.dot import ALARM, BLUE, RED, Picture
from oracles.cnf.clauses import Clauses
from oracles.cnf.scc import component_ranks
from oracles.protocol.class_solving import ClassSolver
from oracles.protocol.decider import ClauseLocalClass
from oracles.runtime.literals import neg
from oracles.types.formula import Formula, cnf_of

EDGES_PER_NODE = 10


def implication_graph(formula: Formula, most_nodes: int) -> Picture:
    solver = ClassSolver(formula)
    solver.require(
        lambda view: ClauseLocalClass(view, 2, 0),
        "has more than two literals, and only a 2-CNF has an implication graph",
    )
    clauses, to_external = cnf_of(formula).normalized, cnf_of(formula).var_map.to_external
    doubled = Clauses(clauses.variables)
    doubled.load_pairs(clauses)
    ranks = component_ranks(doubled, solver.ticks)
    failed = next((x for x in range(2, len(ranks), 2) if ranks[x] == ranks[neg(x)]), 0)
    cycle = list(pairwise(cycle_through(failed, doubled, ranks))) if failed else []
    picture = Picture(formula, most_nodes, "LR")
    drawn: dict[tuple[int, int], None] = {}
    for edges in (cycle, edges_of(doubled)):
        for edge in edges:
            if not picture.has_room(edge, len(drawn) < EDGES_PER_NODE * most_nodes):
                break
            drawn[edge] = None
            picture.nodes.update(edge)
    components = defaultdict(list)
    for code in sorted({code for edge in drawn for code in edge}):
        components[ranks[code]].append(code)
    for rank, codes in components.items():
        if len(codes) == 1:
            picture.node(codes[0], picture.literal(to_external(codes[0])))
            continue
        is_contradictory = ranks[neg(codes[0])] == rank
        with picture.box("contradictory" if is_contradictory else "equivalent", RED if is_contradictory else BLUE):
            for code in codes:
                picture.node(code, picture.literal(to_external(code)))
    on_cycle = set(cycle)
    for edge in drawn:
        picture.edge(*edge, **({"color": ALARM, "penwidth": 2.5} if edge in on_cycle else {}))
    picture.captions.append(verdict(picture, to_external(failed), clauses.shortest == 0))
    return picture


def verdict(picture: Picture, failed: int, has_empty_clause: bool) -> str:
    if failed:
        start, middle = picture.literal(failed), picture.literal(-failed)
        return f"Unsatisfiable: the red cycle leads from {start} to {middle} and back."
    if has_empty_clause:
        return "Unsatisfiable: there is an empty clause, which has no edge."
    return "Satisfiable: no literal shares a strong component with its negation."


def edges_of(pairs: Clauses) -> Iterator[tuple[int, int]]:
    for position in range(pairs.count):
        a, b = pairs.clause(position)
        yield neg(a), b
        yield neg(b), a


def cycle_through(failed: int, pairs: Clauses, ranks: list[int]) -> list[int]:
    successors = defaultdict(list)
    for source, target in edges_of(pairs):
        if ranks[source] == ranks[target] == ranks[failed]:
            successors[source].append(target)

    def shortest_path(start: int) -> list[int]:
        before, queue = {start: start}, deque([start])
        while neg(start) not in before:
            source = queue.popleft()
            fresh = dict.fromkeys((target for target in successors[source] if target not in before), source)
            before |= fresh
            queue += fresh
        path = [neg(start)]
        while path[-1] != start:
            path.append(before[path[-1]])
        return path[::-1]

    return shortest_path(failed) + shortest_path(neg(failed))[1:]
