"""Reads and grounds a STRIPS task with `unified-planning`, for the planner beside this file.

Invariant: a fact that no action changes is compiled away, and every action that is left could apply in some state.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Any

from unified_planning.engines.compilers import Grounder
from unified_planning.io import PDDLReader
from unified_planning.plans import ActionInstance, SequentialPlan


@dataclass(frozen=True)
class Action:
    source: Any
    needs: frozenset[int]
    adds: frozenset[int]
    deletes: frozenset[int]


class Task:
    """Facts are numbered from 0. `goal` is None if it is plainly out of reach."""

    def __init__(self, domain: str, problem: str) -> None:
        self.problem = PDDLReader().parse_problem(domain, problem)
        true = {fact for fact, value in self.problem.explicit_initial_values.items() if value.is_true()}
        # The library's own pruning fails on some domains, so it is given the arguments to ground with.
        arguments = {action: list(self.arguments_of(action, true)) for action in self.problem.actions}
        self.grounding = Grounder(grounding_actions_map=arguments).compile(self.problem)
        ground = self.grounding.problem.actions
        numbers = {fact: i for i, fact in enumerate(dict.fromkeys(e.fluent for a in ground for e in a.effects))}

        def numbered(conditions: list[Any]) -> frozenset[int] | None:
            facts = list(atoms(conditions))
            is_possible = all(fact in numbers or fact in true for fact in facts)
            return frozenset(numbers[fact] for fact in facts if fact in numbers) if is_possible else None

        self.facts = len(numbers)
        self.initial = frozenset(numbers[fact] for fact in true if fact in numbers)
        self.goal = numbered(self.problem.goals)
        self.actions = []
        for action in ground:
            if any(effect.is_conditional() or not effect.value.is_bool_constant() for effect in action.effects):
                raise ValueError(f"{action.name} has an effect beyond STRIPS")
            adds = frozenset(numbers[e.fluent] for e in action.effects if e.value.is_true())
            deletes = frozenset(numbers[e.fluent] for e in action.effects if e.value.is_false()) - adds
            if (needs := numbered(action.preconditions)) is not None:
                self.actions.append(Action(action, needs, adds, deletes))
        # For each fact, a bit for each that may hold together with it.
        self.companions = [bits(self.initial) * (fact in self.initial) for fact in range(self.facts)]
        self.reach_pairs()
        self.actions = [action for action in self.actions if self.is_reachable(action.needs)]
        if self.goal is not None and not self.is_reachable(self.goal):
            self.goal = None

    def arguments_of(self, action: Any, true: set[Any]) -> Iterator[tuple[Any, ...]]:
        """A join of the action's static preconditions with the facts that hold."""
        expressions = self.problem.environment.expression_manager
        static = self.problem.get_static_fluents()
        conditions = [atom for atom in atoms(action.preconditions) if atom.fluent() in static]
        holding = {(fact.fluent(), fact.args) for fact in true}
        bindings: list[dict[Any, Any]] = [{}]
        for parameter in action.parameters:
            objects = [expressions.ObjectExp(thing) for thing in self.problem.objects(parameter.type)]
            bindings = [known | {expressions.ParameterExp(parameter): x} for known in bindings for x in objects]
            for atom in conditions:
                if bindings and all(term in bindings[0] or not term.is_parameter_exp() for term in atom.args):
                    bindings = [
                        b for b in bindings if (atom.fluent(), tuple(b.get(t, t) for t in atom.args)) in holding
                    ]
        return (tuple(binding.values()) for binding in bindings)

    def reach_pairs(self) -> None:
        """Grow the companions to a fixed point (the heuristic h² of Haslum and Geffner)."""
        companions = self.companions
        before = None
        while before != companions:
            before = companions[:]
            reached = bits(frozenset(fact for fact in range(self.facts) if companions[fact]))
            for action in self.actions:
                if self.is_reachable(action.needs):
                    kept = reduce(and_, (companions[fact] for fact in action.needs), reached) & ~bits(action.deletes)
                    for fact in action.adds:
                        new = (kept | bits(action.adds)) & ~companions[fact]
                        companions[fact] |= new
                        for other in range(new.bit_length()):
                            companions[other] |= (new >> other & 1) << fact

    def is_reachable(self, facts: frozenset[int]) -> bool:
        return not any(bits(facts) & ~self.companions[fact] for fact in facts)

    def plan_of(self, actions: list[Action]) -> Any:
        ground = SequentialPlan([ActionInstance(action.source) for action in actions])
        return ground.replace_action_instances(self.grounding.map_back_action_instance)


def bits(facts: frozenset[int]) -> int:
    return sum(1 << fact for fact in facts)


def atoms(conditions: list[Any]) -> Iterator[Any]:
    for condition in conditions:
        if condition.is_and():
            yield from atoms(condition.args)
        elif condition.is_fluent_exp():
            yield condition
        elif not condition.is_true():
            raise ValueError(f"the condition {condition} is beyond STRIPS")
