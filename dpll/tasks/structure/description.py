"""Collects the figures of `Report.structure`. docs/classifying.md says what each one means.

The shares are of the clauses as given. All else is about what unit propagation leaves, since that is what the oracles
see. Each part has a budget of ticks that is linear in the formula, so the figures are the same on any machine.
Invariant: a part is None until it is complete, so a limit leaves no figure half made.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import Any

from dpll.search.symmetry.orbits import Orbits
from dpll.tasks.components import ConnectedComponents
from dpll.tasks.decomposition import Decomposition
from dpll.tasks.structure.gate_counts import GateCounts
from dpll.tasks.structure.root_answer import RootAnswer, extraction_effort, root_answer
from dpll.tasks.structure.shares import ClauseCounts
from oracles.cnf.root import RootPropagator
from oracles.cnf.var_map import VarMap
from oracles.cnf.view import ResidualView
from oracles.protocol.compiled_oracle import view_as_given
from oracles.registry import cardinality_census, xor_census
from oracles.runtime import outcomes
from oracles.runtime.literals import var
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula, cnf_of

Figures = dict[str, Any]
# Min-fill can take quadratic time. So it runs only up to this width by least degree, and up to so many literals.
WIDEST_FOR_MIN_FILL = 100
LARGEST_FOR_MIN_FILL = 30_000
FREE_SYMMETRY_TICKS = 20_000_000
SYMMETRY_EFFORT = 30  # Ticks for each literal.


class Description:
    def __init__(self, formula: Formula, classes: dict[str, bool]) -> None:
        self.formula = formula
        self.classes = classes
        self.answer = RootAnswer()
        self.figures: Figures = dict.fromkeys(("shares", "satisfied_by", "propagation", *PARTS)) | {"complete": False}

    def make(self, ticks: Ticks) -> None:
        given = view_as_given(self.formula, ticks)
        counted = ClauseCounts(given)
        counted.run()
        self.figures["shares"] = shares(given, counted, self.classes)
        self.figures["satisfied_by"] = {"all_true": not counted.all_negative, "all_false": not counted.all_positive}
        self.answer = root_answer(self.formula, ticks)
        root = RootPropagator(cnf_of(self.formula).normalized, [], ticks)
        is_refuted = root.run() == outcomes.UNSATISFIABLE
        self.figures["propagation"] = {"refuted": True} if is_refuted else what_is_left(root)
        for name, part in {} if is_refuted else PARTS.items():
            self.figures[name] = part(root.view)
        self.figures["complete"] = True


def shares(view: ResidualView, counted: ClauseCounts, classes: dict[str, bool]) -> dict[str, float]:
    counts = {
        "binary": counted.binary,
        "horn": counted.horn,
        "dual-horn": counted.dual_horn,
        "renamable-horn": counted.renamed_horn,
        "q-horn": max(counted.renamed_horn, counted.binary),
        "mixed-horn": counted.mixed_horn,
        "affine": xor_census(view).clauses_in_xors(),
    }
    return {name: 1.0 if classes[name] else count / view.clauses.count for name, count in counts.items()}


def what_is_left(root: RootPropagator) -> Figures:
    clauses = root.view.clauses
    variables = len(VarMap(clauses.variables).occurring_in(clauses.literals))
    return {"refuted": False, "fixed": len(root.trail), "variables": variables, "clauses": clauses.count}


def components(view: ResidualView) -> Figures:
    found = ConnectedComponents(view.clauses, view.ticks)
    found.run()
    return {"count": found.count, "largest": max(found.sizes(), default=0)}


def xor_systems(view: ResidualView) -> Figures:
    census = xor_census(view)
    has_ranks = census.run()
    systems = census.listed()

    def figures(constraints: int, variables: int, rank: int) -> Figures:
        return {"constraints": constraints, "variables": variables, "rank": rank if has_ranks else None}

    total = figures(*(sum(system[i] for system in systems) for i in range(3)))
    return total | {"systems": len(systems), "largest": figures(*max(systems)) if systems else None}


def cardinality_constraints(view: ResidualView) -> list[tuple[frozenset[int], int, bool]]:
    """Each is its literals, its bound, and whether that is exact. None is a mere clause, or half of an exact one."""
    census = cardinality_census(view, extraction_effort(view.clauses))
    census.run()
    exact = dict.fromkeys((frozenset(literals), bound) for literals, bound in census.exactly())
    halves = exact.keys() | {(frozenset(x ^ 1 for x in literals), len(literals) - bound) for literals, bound in exact}
    found = dict.fromkeys((frozenset(literals), bound) for literals, bound in census.at_most())
    at_most = [(literals, bound) for literals, bound in found if len(literals) > bound + 1]
    return [(*each, True) for each in exact] + [(*each, False) for each in at_most if each not in halves]


def cardinality(view: ResidualView) -> Figures:
    constraints = cardinality_constraints(view)
    kinds = Counter((is_exact, bound == 1) for _, bound, is_exact in constraints)
    return {
        "exactly_one": kinds[True, True],
        "exactly_k": kinds[True, False],
        "at_most_one": kinds[False, True],
        "at_most_k": kinds[False, False],
        "longest": max((len(literals) for literals, _, _ in constraints), default=0),
    }


def gates(view: ResidualView) -> Figures:
    counted = GateCounts(view.clauses, view.ticks)
    counted.run()
    return dict(zip(("and", "xor", "if_then_else"), counted.counts.tolist(), strict=True))


def treewidth(view: ResidualView) -> Figures:
    """A long clause is a node of the decomposed graph. A bag for each other clause makes that the incidence graph."""
    by_degree = Decomposition(view.clauses, view.ticks)
    by_degree.run()
    width = by_degree.width
    if 2 < width <= WIDEST_FOR_MIN_FILL and len(view.clauses.literals) <= LARGEST_FOR_MIN_FILL:
        by_fill = Decomposition(view.clauses, view.ticks, 0)
        by_fill.run()
        width = min(width, by_fill.width)
    is_primal = by_degree.is_primal()
    return {"at_most": width if is_primal else width + 1, "graph": "primal" if is_primal else "incidence"}


def symmetry(view: ResidualView) -> Figures:
    orbits = Orbits(view, False, FREE_SYMMETRY_TICKS + SYMMETRY_EFFORT * len(view.clauses.literals))
    is_finished = bool(orbits.run())
    leaders = orbits.leaders.tolist()
    pairs = zip(leaders[::2], leaders[1::2], strict=True)
    sizes = Counter(min(var(leader) for leader in pair if leader) for pair in pairs if any(pair))
    return {
        "generators": orbits.generators.pairs.count,
        "moved": sizes.total(),
        "orbits": len(sizes),
        "largest": max(sizes.values(), default=0),
        "finished": is_finished,
    }


# The cheap parts come first, in case that the time runs out.
PARTS: dict[str, Callable[[ResidualView], Figures]] = {
    "components": components,
    "xor": xor_systems,
    "cardinality": cardinality,
    "gates": gates,
    "treewidth": treewidth,
    "symmetry": symmetry,
}
