"""Compiles a task into a decision-DNNF by recording the counter's search, and writes such a circuit in d4's format.

Invariant: each model of the circuit assigns every projected variable, and no other.
"""

from __future__ import annotations

from dpll.tasks.counting.dnnf import Dnnf
from dpll.tasks.counting.exact import Evaluation
from dpll.tasks.counting.semirings import AND, CLAUSE, FREE, LITERALS, OR, Recording

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from dpll.tasks.task import Task
    from oracles.runtime.limits import Limits
    from oracles.runtime.ticks import Ticks


def compiled(task: Task, limits: Limits, ticks: Ticks) -> Dnnf:
    recording, dnnf = Recording(task.var_map), Dnnf()
    unmapped = {x for x in task.assumptions if not task.var_map.to_internal(x)}
    shown = set(map(abs, unmapped)).intersection(task.projected.tolist() if unmapped else ())
    assumed, free = sorted(x for x in unmapped if abs(x) in shown), task.free_unmapped(limits.poll)
    factors = [recording.node(kind, items) for kind, items in ((FREE, free), (LITERALS, assumed)) if items]
    root = recording.times([Evaluation(task, recording, limits, ticks).value([]), *factors])
    dnnf.add_reachable(recording.kinds, recording.nodes, root, ticks)
    return dnnf


def d4_lines(nodes: list[tuple[int, list[int]]], hidden: list[int], highest: int, limits: Limits) -> Iterator[str]:
    """Node 1 is the root, and node 2 is true, or false if there is no model. Every node can be reached from the root.

    Literals stand on the arcs that leave an OR, and free variables are left out. A reader doubles the count for each
    variable that it does not meet, so the hidden ones are written as false.
    """
    is_free: list[bool] = []
    for kind, items in nodes:
        limits.poll()
        is_free.append(kind == FREE or (kind == AND and all(is_free[child] for child in items)))
    has_model = nodes[-1] != (OR, [])
    letters = ["o", "t" if has_model else "f"]  # These are the types of the written nodes, from node 1 on.
    arcs: list[tuple[int, int, list[int]]] = []
    numbers: dict[int, int] = {} if has_model else {len(nodes) - 1: 2}
    waiting: list[int] = []

    def add_arc(source: int, target: int, literals: list[int]) -> None:
        kind, items = nodes[target]
        leaves = items if kind == AND else [target]
        inner = [target] if kind in (OR, CLAUSE) else inner_children(target)
        literals = literals + [x for leaf in leaves if nodes[leaf][0] == LITERALS for x in nodes[leaf][1]]
        is_skipped = len(inner) == 1 and nodes[inner[0]][0] != AND
        arcs.append((source, number_of(inner[0] if is_skipped else target) if inner else 2, literals))
        limits.poll()

    def add_decisions(source: int, clause: list[int]) -> None:
        """Decide each literal in turn: once one is true, the rest are free."""
        for literal in clause[:-2]:
            letters.append("o")
            arcs.extend([(source, 2, [literal]), (source, len(letters), [-literal])])
            source = len(letters)
            limits.poll()
        arcs.extend([(source, 2, [clause[-2]]), (source, 2, [-clause[-2], clause[-1]])])

    def inner_children(node: int) -> list[int]:
        kind, items = nodes[node]
        return [child for child in items if not is_free[child] and nodes[child][0] != LITERALS] if kind == AND else []

    def number_of(node: int) -> int:
        if node not in numbers:
            letters.append("a" if nodes[node][0] == AND else "o")
            numbers[node] = len(letters)
            waiting.append(node)
        return numbers[node]

    add_arc(1, len(nodes) - 1, [-variable for variable in hidden])
    while waiting:
        node = waiting.pop()
        kind, items = nodes[node]
        if kind == CLAUSE:
            add_decisions(numbers[node], items)
        else:
            for child in inner_children(node) if kind == AND else items:
                add_arc(numbers[node], child, [])
    if highest and not any(highest in literals or -highest in literals for *_, literals in arcs):
        # A reader takes the highest variable that it meets for the number of variables, so that one must occur.
        arcs[:1] = [(1, arcs[0][1], [x, *arcs[0][2]]) for x in (highest, -highest)]
    yield from (f"{letter} {number} 0\n" for number, letter in enumerate(letters, 1))
    for source, target, literals in arcs:
        limits.poll()
        yield f"{' '.join(map(str, (source, target, *literals)))} 0\n"
