"""The derived atoms of a task, as a circuit that may have cycles.

A *gate* is an atom that is the conjunction of its inputs, so a negated gate is a disjunction. Gates that depend on each
other form a *component*, whose value is a least fixed point. It lists each gate with the sign that starts false.
Invariant: a component reads only basic atoms, earlier components, and its own literals with the signs that it lists.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable


class Axioms:
    def __init__(self, gates: dict[int, tuple[int, ...]], components: list[list[int]]) -> None:
        self.gates = gates
        self.components = components
        self.recursive = [component for component in components if self.is_recursive(component)]
        self.readers: dict[int, list[int]] = defaultdict(list)  # It has only the readers within the same component.
        for component in self.recursive:
            members = set(component)
            for literal in component:
                for read in members.intersection(self.inputs_of(literal)):
                    self.readers[read].append(literal)

    def is_recursive(self, component: list[int]) -> bool:
        return len(component) > 1 or component[0] in self.inputs_of(component[0])

    def inputs_of(self, literal: int) -> Iterable[int]:
        """A positive literal of a gate needs all of these, and a negative one needs any."""
        return self.gates[literal] if literal > 0 else [-x for x in self.gates[-literal]]

    def derive(self, state: set[int]) -> None:
        """Give the gates the values that the basic atoms of the state imply."""
        for component in self.components:
            self.find_fixed_point(component, state)

    def find_fixed_point(self, component: list[int], state: set[int]) -> None:
        for literal in component:
            state.discard(literal)
            state.add(-literal)
        waiting = list(component)
        while waiting:
            literal = waiting.pop()
            if literal not in state and state.issuperset(self.gates[abs(literal)]) == (literal > 0):
                state.discard(-literal)
                state.add(literal)
                waiting += self.readers.get(literal, ())

    def loop_clauses(self, model: set[int]) -> list[list[int]]:
        """Clauses that hold in all states, but not in a model of the gates whose literals only support each other.

        They are the loop formulas of Lin and Zhao (2004). Such a model is a fixed point, but not the least.
        """
        clauses = []
        for component in self.recursive:
            claimed = model.intersection(component)
            self.find_fixed_point(component, model)
            if unfounded := claimed - model:
                outside = {x for literal in unfounded if literal < 0 for x in self.inputs_of(literal)} - unfounded
                clauses = [[-literal, *sorted(outside)] for literal in sorted(unfounded) if literal < 0]
                # Without a disjunction the unfounded gates form a cycle of conjunctions, and can never be true.
                return clauses or [[-literal] for literal in sorted(unfounded)]
        return clauses

    def basis_of(self, literals: Iterable[int]) -> set[int]:
        """The basic literals on which these depend: while those that are true stay so, these do too."""
        seen = set(literals)
        waiting = list(seen)
        while waiting:
            literal = waiting.pop()
            if abs(literal) in self.gates:
                new = set(self.inputs_of(literal)) - seen
                seen |= new
                waiting += new
        return {literal for literal in seen if abs(literal) not in self.gates}
