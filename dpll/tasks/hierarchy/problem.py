"""A formula and a base, with everything that the methods for its level share.

Invariant: `root` is the formula after unit propagation and is never assigned further; each search works on a fork.
"""

from __future__ import annotations

from dpll.core.class_propagator import CallbackDecider
from dpll.tasks.hierarchy.bounds import Bound, Bounds
from dpll.tasks.hierarchy.membership import Membership
from dpll.tasks.hierarchy.tree import Tree
from dpll.tasks.hierarchy.user_base import UserBase
from dpll.tasks.structure.root_answer import RootAnswer
from oracles.cnf.clauses import Clauses
from oracles.cnf.root import RootPropagator
from oracles.cnf.view import ResidualView, unassigned
from oracles.protocol.compiled_oracle import new_decider
from oracles.protocol.decider import Decider
from oracles.registry import BASES, named
from oracles.runtime import outcomes
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula, cnf_of
from oracles.types.oracle import Oracle


class Base:
    def __init__(self, base: str | Oracle) -> None:
        if isinstance(base, str):
            base = named(base, "base", BASES)
        if not isinstance(base, Oracle):
            raise TypeError(f"base must be the name of a class or an Oracle object, not {base!r}")
        self.oracle = base
        known = [name for name, oracle in BASES.items() if type(oracle) is type(base) and not vars(base)]
        self.built_in = BASES[known[0]] if known else None
        self.name = known[0] if known else str(base.name or type(base).__name__)
        if not base.hereditary:
            raise ValueError(f"the base {self.name!r} must be closed under assignment, and say so: hereditary = True")
        if type(base).contains is Oracle.contains:
            raise ValueError(f"the base {self.name!r} must implement contains()")


class Problem:
    root: ResidualView

    def __init__(self, formula: Formula, base: Base, ticks: Ticks) -> None:
        self.formula = formula
        self.base = base
        self.ticks = ticks
        self.membership = Membership(formula, ticks)
        self.bounds = self.first_bounds()
        self.root_answer: RootAnswer | None = None  # It is None until the oracles have been asked.
        self.closing_rules: set[str] = set()  # With these branching rules, a search has derived the empty nogood.
        self.user_base = UserBase(base.name, base.oracle, cnf_of(formula).var_map)

    def first_bounds(self) -> Bounds:
        if self.membership.classes[self.base.name] if self.base.built_in else self.base.oracle.contains(self.formula):
            return Bounds(Bound(0, "class"), Bound(0, "class"))
        return Bounds(Bound(1, "class"), Bound(max(cnf_of(self.formula).normalized.variables, 1), "variables"))

    def propagate(self) -> bool:
        """Compute `root`. Return False if unit propagation refutes the formula."""
        root = RootPropagator(cnf_of(self.formula).normalized, [], self.ticks)
        if root.run() == outcomes.UNSATISFIABLE:
            self.bounds.note_refutation()
            self.bounds.lower_to(Bound(1, "tree", lambda: {"tree": [0]}))
        self.root = root.view
        return not self.bounds.refuted

    def note_answer(self, answer: RootAnswer) -> None:
        self.root_answer = answer
        if answer.model is not None:
            self.bounds.note_model(answer.model)
        if answer.is_refuted:
            self.bounds.note_refutation()

    def decider(self, view: ResidualView) -> Decider:
        if self.base.built_in:
            return new_decider(self.base.built_in, view)
        return CallbackDecider(view, self.user_base.decide)

    def empty_decider(self) -> Decider:
        """Make a decider of the base on an empty view, which the caller fills with the clauses to test."""
        return self.decider(ResidualView(Clauses(0), unassigned(0), self.ticks))

    def new_tree(self) -> Tree:
        return Tree(self.decider(self.root.fork()))

    def note_tree(self, tree: Tree, level: int) -> None:
        """Take the answer and the upper bound from a complete tree whose Strahler number is `level`."""
        self.bounds.note_model(tree.model)
        if not (len(tree.model) or self.user_base.has_model or self.user_base.has_undecided_member):
            self.bounds.note_refutation()
        nodes, to_external = tree.nodes, self.membership.to_external
        bound = Bound(level, "tree", lambda: {"tree": list(map(to_external, nodes.tolist()))}, size=len(nodes))
        self.bounds.lower_to(bound if tree.is_whole() else Bound(level, "search"))
