"""Finds which classes a formula is in, as it is given, and the evidence for each answer.

Renamable Horn and q-Horn are defined by *weights*, which are counted in halves: the two literals of a variable weigh 2
together, and no clause weighs more than 2. Weights prove membership, and an *obstacle*, a few clauses that allow no
weights, disproves it. A costly test runs only if no cheap one implies its answer, and evidence is built on demand.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from dpll.tasks.hierarchy.syntactic_classes import SyntacticClasses
from oracles.cnf.view import ResidualView
from oracles.protocol.compiled_oracle import new_decider, view_as_given
from oracles.protocol.decider import Decider, Recognition
from oracles.registry import BASES
from oracles.runtime import outcomes
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula, cnf_of

CLASSES = ("binary", "horn", "dual-horn", "renamable-horn", "q-horn", "mixed-horn", "affine")
Evidence = dict[str, Any]


def clause_outside_xors(view: ResidualView) -> int:
    """Return a clause that belongs to no complete XOR, or -1 if there is none."""
    decider = new_decider(BASES["affine"], view)
    return decider.witness.tolist()[0] if Recognition(decider).run() == outcomes.OUTSIDE else -1


class Membership:
    def __init__(self, formula: Formula, ticks: Ticks) -> None:
        self.to_external = cnf_of(formula).var_map.to_external
        self.used = cnf_of(formula).used_variables
        syntactic = SyntacticClasses(cnf_of(formula).normalized, ticks)
        syntactic.run()
        self.violating_clauses = {
            "binary": syntactic.binary,
            "horn": syntactic.horn,
            "dual-horn": syntactic.dual_horn,
            "mixed-horn": syntactic.mixed_horn,
        }
        self.weights: dict[str, bytes] = {}  # A class is here if its own test has succeeded.
        self.witnesses: dict[str, tuple[list[int], int]] = {}  # A class is here if its own test has failed.
        view = view_as_given(formula, ticks)
        self.violating_clauses["affine"] = syntactic.affine if syntactic.affine >= 0 else clause_outside_xors(view)
        found = {name: clause < 0 for name, clause in self.violating_clauses.items()}
        for name, parts in (("renamable-horn", ("horn", "dual-horn")), ("q-horn", ("binary", "renamable-horn"))):
            found[name] = any(map(found.get, parts)) or self.test(name, new_decider(BASES[name], view))
        self.classes = {name: found[name] for name in CLASSES}

    def test(self, name: str, decider: Decider) -> bool:
        recognition = Recognition(decider)
        if recognition.run() == outcomes.OUTSIDE:
            self.witnesses[name] = decider.witness.tolist(), decider.failed_literal
            return False
        self.weights[name] = recognition.weights().tobytes()
        return True

    def evidence(self, name: str) -> Evidence:
        if not self.classes[name]:
            return {"member": False, **self.obstacle(name)}
        if name in self.violating_clauses:
            return {"member": True}
        weights = self.weights.get(name) or self.weights.get("renamable-horn")
        if weights is not None:
            return {"member": True, **self.weights_evidence(weights)}
        everything = sorted(self.used().tolist())
        if self.classes["horn"] or self.classes["dual-horn"]:
            return {"member": True, "flipped": [] if self.classes["horn"] else everything, "halves": []}
        return {"member": True, "flipped": [], "halves": everything}

    def weights_evidence(self, weights: bytes) -> dict[str, list[int]]:
        """List the variables whose positive literal weighs 0, and those whose literals weigh a half each."""
        return {"flipped": self.variables_weighing(weights, (0, 2)), "halves": self.variables_weighing(weights, (1, 1))}

    def variables_weighing(self, weights: bytes, pair: tuple[int, int]) -> list[int]:
        pairs = enumerate(zip(weights[2::2], weights[3::2], strict=True), 1)
        return self.variables(variable for variable, found in pairs if found == pair)

    def variables(self, internal: Iterable[int]) -> list[int]:
        return sorted(self.to_external(2 * variable) for variable in internal)

    def obstacle(self, name: str) -> Evidence:
        if name in self.violating_clauses:
            return {"clause": self.violating_clauses[name]}
        cited, failed_literal = self.witnesses[name]
        clauses, literals = cited[::2], list(map(self.to_external, cited[1::2]))
        end = len(clauses) - (3 if name == "q-horn" else 0)
        pairs = [[clauses[i], literals[i], literals[i + 1]] for i in range(0, end, 2)]
        if name == "q-horn":
            return {"clause": clauses[end], "failing": literals[end:], "pairs": pairs}
        return {"failing": [self.to_external(failed_literal), -self.to_external(failed_literal)], "pairs": pairs}
