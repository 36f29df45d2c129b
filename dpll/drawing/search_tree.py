"""The tree of plain DPLL, each leaf marked with the conflict or the oracle that closed it.

Invariant: it is the very search of `--search dpll`, stopped when the picture is full.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.drawing.dot import BLUE, GREEN, RED, Picture
from dpll.search.call import Call
from oracles.core.slices import Callback

if TYPE_CHECKING:
    from dpll.formats.drat import Drat
    from dpll.search.backtracking import Backtracking
    from dpll.search.method import Method
    from dpll.search.panel import Panel
    from oracles.core.formula import Formula
    from oracles.core.pacing import Pace
    from oracles.core.root import Root

CAPTIONS = {True: "Satisfiable.", False: "Unsatisfiable.", None: "The search was stopped."}


class Full(Exception):
    """The picture has no room for another node."""


class Watched(Call):
    def __init__(self, method: Method, pace: Pace, formula: Formula, most_nodes: int) -> None:
        super().__init__(method, pace)
        self.outer = formula._encoding.numbering.outer
        self.picture = Picture(formula, most_nodes)
        self.picture.node(0, "root")
        self.path = [0]
        self.conflicts = 0  # those that are marked
        self.closer = self.stats.closed_by  # what the oracles did at the latest node

    def backtracking(self, root: Root, panel: Panel, proof: Drat) -> Backtracking:
        search = super().backtracking(root, panel, proof)
        search.observer = Callback(lambda: self.observe(search))
        return search

    def observe(self, search: Backtracking) -> int:
        key = search.nodes
        if not self.picture.has_room([key]):
            raise Full
        if search.conflicts > self.conflicts:  # the node before this one was closed, but by nothing that we saw
            self.picture.node(key - 1, "a literal fails\nboth ways", RED, "box")
        depth, decision, conflict = search.latest()
        closed = dict.fromkeys(self.method.oracles, 0)
        search.panel.report(closed)
        self.picture.node(key, "", shape="circle")
        if conflict:
            self.picture.node(key, f"conflict\n({self.picture.listed(map(self.outer, conflict), 4)})", RED, "box")
        self.mark_oracle(key, closed)
        self.conflicts = search.conflicts + bool(conflict or any(closed.values()))
        self.picture.edge(self.path[depth - 1], key, label=f" {self.picture.literal(self.outer(decision))} ")
        self.path[depth:] = [key]
        self.closer = closed
        return 0

    def mark_oracle(self, key: int, closed: dict[str, int], is_model: bool = False) -> bool:
        for name in filter(closed.get, closed):
            self.picture.node(
                key, f"{name}:\n{'satisfiable' if is_model else 'unsatisfiable'}", GREEN if is_model else BLUE, "box"
            )
        return any(closed.values())


def search_tree(formula: Formula, method: Method, assumptions: list[int], pace: Pace, most_nodes: int) -> Picture:
    call = Watched(method, pace, formula, most_nodes)
    try:
        satisfiable = call.answer(formula, assumptions).satisfiable
    except Full:
        satisfiable = None
    last = call.path[-1]
    if satisfiable is not None and not call.mark_oracle(last, call.closer, satisfiable):
        if satisfiable:
            call.picture.node(last, "all clauses\nsatisfied", GREEN, "box")
        elif not last or call.stats.conflicts > call.conflicts:
            call.picture.node(last, "a literal fails\nboth ways" if last else "conflict by\npropagation", RED, "box")
    call.picture.captions.append(CAPTIONS[satisfiable])
    return call.picture
