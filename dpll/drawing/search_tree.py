"""Draws the tree of plain DPLL, with each leaf marked by the conflict or the oracle that closed it.

It observes the same search that `--search dpll` runs, and stops it when the picture is full.
"""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.drawing.dot import BLUE, GREEN, RED, Picture
from dpll.search.tree.search import Dpll
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import SolverOptions
from oracles.cnf.root import RootPropagator
from oracles.protocol.call import Call
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Callback
from oracles.types.formula import Formula, cnf_of

CAPTIONS = {True: "Satisfiable.", False: "Unsatisfiable.", None: "The search was stopped."}


class PictureFull(Exception):
    """The picture has no room for another node."""


class DrawingSolver(OneShotSolver):
    def __init__(self, options: SolverOptions, limits: Limits, formula: Formula, most_nodes: int) -> None:
        super().__init__(options, limits)
        self.to_external = cnf_of(formula).var_map.to_external
        self.picture = Picture(formula, most_nodes)
        self.picture.node(0, "root")
        self.path = [0]
        self.is_marked = False  # It says whether the latest node shows a conflict.
        self.closed_by = self.stats.closed_by  # This counts, by oracle, the answers at the latest node.

    def tree_search(self, root: RootPropagator, dispatcher: TheoryDispatcher) -> Dpll:
        search = super().tree_search(root, dispatcher)
        search.observe(Callback(lambda: self.observe(search)))
        return search

    def observe(self, search: Dpll) -> int:
        key = search.nodes
        if not self.picture.has_room([key]):
            raise PictureFull
        depth, decision, conflict = search.latest()
        node = Call(self.options.oracles, self.limits, self.ticks)
        search.dispatcher.report(node)
        closed = node.stats.closed_by
        self.picture.node(key, "", shape="circle")
        if conflict:
            literals = self.picture.listed(list(map(self.to_external, conflict)), 4)
            self.picture.node(key, f"conflict\n({literals})", RED, "box")
        self.mark_oracle(key, closed)
        self.is_marked = bool(conflict)
        self.picture.edge(self.path[depth - 1], key, label=f" {self.picture.literal(self.to_external(decision))} ")
        self.path[depth:] = [key]
        self.closed_by = closed
        return 0

    def mark_oracle(self, key: int, closed: dict[str, int], is_model: bool = False) -> bool:
        for name in filter(closed.get, closed):
            answer, fill = ("satisfiable", GREEN) if is_model else ("unsatisfiable", BLUE)
            self.picture.node(key, f"{name}:\n{answer}", fill, "box")
        return any(closed.values())


def search_tree(
    formula: Formula, options: SolverOptions, assumptions: list[int], limits: Limits, most_nodes: int
) -> Picture:
    call = DrawingSolver(options, limits, formula, most_nodes)
    try:
        satisfiable = call.answer(formula, assumptions).satisfiable
    except PictureFull:
        satisfiable = None
    last = call.path[-1]
    if satisfiable is not None and not call.mark_oracle(last, call.closed_by, satisfiable):
        if satisfiable:
            call.picture.node(last, "all clauses\nsatisfied", GREEN, "box")
        elif not call.is_marked:
            call.picture.node(last, "conflict by\npropagation", RED, "box")
    call.picture.captions.append(CAPTIONS[satisfiable])
    return call.picture
