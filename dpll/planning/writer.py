"""Writes a problem of unified-planning as PDDL, under names of its own.

That library's writer cannot serve: it takes a user's type named "object" for the type of all objects, fails on
constant conditions and on arithmetic in costs, and lists every false fact without regard to a timeout.
Invariant: each type, object, fluent, action and variable has one name, which no other has.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import reduce
from itertools import product
from operator import add, mul, sub, truediv
from typing import Any

from dpll.planning.clock import Clock
from dpll.planning.grounding import PddlError

CONNECTIVES = {"AND": "and", "OR": "or", "NOT": "not", "IMPLIES": "imply", "EQUALS": "="}
ARITHMETIC = {"PLUS": add, "MINUS": sub, "TIMES": mul, "DIV": truediv}


def block(*parts: str) -> str:
    return f"({' '.join(parts)})"


class Writer:
    def __init__(self, problem: Any, clock: Clock) -> None:
        self.problem = problem
        self.clock = clock
        self.names: dict[tuple[type, Any], str] = {}
        self.things: dict[str, Any] = {}
        self.actions = [action for action in problem.actions if action.effects]
        if len(problem.quality_metrics) > 1:
            raise PddlError("dpll supports only one quality metric")
        metrics = [metric for metric in problem.quality_metrics if metric.is_minimize_action_costs()]
        self.costs = {action.name: metric.get_action_cost(action) for metric in metrics for action in self.actions}
        self.values = {
            (fluent.fluent(), *(argument.object() for argument in fluent.args)): value.constant_value()
            for fluent, value in clock.polling(problem.explicit_initial_values.items())
        }

    def name(self, thing: Any, prefix: str = "") -> str:
        name = self.names.setdefault((type(thing), thing), f"{prefix}n{len(self.names)}")
        self.things[name] = thing
        return name

    def with_own_names(self, text: str) -> str:
        return re.sub(r"\bn\d+\b", lambda word: self.things[word[0]].name if word[0] in self.things else word[0], text)

    def typed(self, variables: Iterable[Any]) -> list[str]:
        return [f"{self.name(variable, '?')} - {self.name(variable.type)}" for variable in variables]

    def formula(self, node: Any) -> str:
        kind = node.node_type.name
        if node.is_bool_constant():
            return "(and)" if node.is_true() else "(or)"
        if node.is_object_exp():
            return self.name(node.object())
        if node.is_parameter_exp() or node.is_variable_exp():
            return self.name(node.parameter() if node.is_parameter_exp() else node.variable(), "?")
        parts = list(map(self.formula, node.args))
        if node.is_fluent_exp():
            return block(self.name(node.fluent()), *parts)
        if kind in ("FORALL", "EXISTS"):
            return block(kind.lower(), block(*self.typed(node.variables())), *parts) if node.variables() else parts[0]
        if kind == "IFF":
            return block("and", block("imply", *parts), block("imply", *reversed(parts)))
        if kind not in CONNECTIVES:
            raise PddlError(f"dpll does not support the condition {node}")
        return block(CONNECTIVES[kind], *parts)

    def effects(self, effect: Any) -> Iterator[str]:
        """An assignment of a formula adds the atom if that holds, and deletes it if not."""
        atom, condition, value = map(self.formula, (effect.fluent, effect.condition, effect.value))
        for literal, holds in (atom, value), (block("not", atom), block("not", value)):
            if holds not in ("(or)", "(not (and))"):
                made = block("when", block("and", condition, holds), literal)
                yield block("forall", block(*self.typed(effect.forall)), made) if effect.forall else made

    def action(self, action: Any) -> str:
        effects = [text for effect in action.effects for text in self.effects(effect)]
        if self.costs:
            effects.append(block("increase", "(total-cost)", self.cost(action, self.priced(action), "?")))
        needs = block("and", *map(self.formula, action.preconditions))
        parts = ":parameters", block(*self.typed(action.parameters)), ":precondition", needs
        return block(":action", self.name(action), *parts, ":effect", block("and", *effects))

    def priced(self, action: Any) -> list[Any]:
        """The parameters on which an action's cost depends."""
        if (cost := self.costs[action.name]) is None:
            raise PddlError(f"the metric gives the action {action.name} no cost")
        nodes = [cost]
        for node in nodes:
            nodes += node.args
        return list(dict.fromkeys(node.parameter() for node in nodes if node.is_parameter_exp()))

    def cost(self, action: Any, arguments: Iterable[Any], prefix: str = "") -> str:
        """Each action has a function of its own for its cost."""
        return block(f"cost-{self.name(action)}", *(self.name(argument, prefix) for argument in arguments))

    def domain(self) -> str:
        problem, name = self.problem, self.name
        types = [f"{name(each)} - {name(each.father) if each.father else 'object'}" for each in problem.user_types]
        objects = [f"{name(each)} - {name(each.type)}" for each in self.clock.polling(problem.all_objects)]
        booleans = [fluent for fluent in problem.fluents if fluent.type.is_bool_type()]
        predicates = [block(name(fluent), *self.typed(fluent.signature)) for fluent in booleans]
        functions = [self.cost(action, self.priced(action), "?") for action in self.actions if self.costs]
        sections = block(":types", *types), block(":constants", *objects), block(":predicates", *predicates)
        actions = map(self.action, self.clock.polling(self.actions))
        return block("define", "(domain d)", *sections, block(":functions", "(total-cost)", *functions), *actions)

    def problem_text(self) -> str:
        initial = block(":init", *self.facts(), *self.cost_values())
        goal = block(":goal", block("and", *map(self.formula, self.problem.goals)))
        metric = "(:metric minimize (total-cost))" * bool(self.costs)
        return block("define", "(problem p)", "(:domain d)", initial, goal, metric)

    def instances(self, parameters: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
        return self.clock.polling(product(*(self.problem.objects(parameter.type) for parameter in parameters)))

    def facts(self) -> Iterator[str]:
        true = [atom for atom, value in self.values.items() if value is True]
        for fluent, default in self.problem.fluents_defaults.items():
            instances = self.instances(fluent.signature) if default.is_true() else iter(())
            true += (atom for objects in instances if (atom := (fluent, *objects)) not in self.values)
        return (block(*map(self.name, atom)) for atom in self.clock.polling(true))

    def cost_values(self) -> Iterator[str]:
        for action in self.actions if self.costs else ():
            parameters = self.priced(action)
            for objects in self.instances(parameters):
                try:
                    cost = self.evaluated(self.costs[action.name], dict(zip(parameters, objects, strict=True)))
                except (KeyError, ZeroDivisionError):
                    continue  # The cost is undefined, so this instance does not apply.
                if cost < 0 or cost.denominator != 1:
                    raise PddlError(f"the action {action.name} can cost {cost}, which is no whole number from 0")
                yield block("=", self.cost(action, objects), str(cost))

    def evaluated(self, node: Any, binding: dict[Any, Any]) -> Any:
        """The value of a term in the initial state. It raises KeyError if that is undefined."""
        if node.is_parameter_exp() or node.is_object_exp():
            return binding[node.parameter()] if node.is_parameter_exp() else node.object()
        parts = [self.evaluated(part, binding) for part in node.args]
        if node.is_fluent_exp():
            value = self.values.get((node.fluent(), *parts))
            return Fraction(self.problem.fluents_defaults[node.fluent()].constant_value() if value is None else value)
        return reduce(ARITHMETIC[node.node_type.name], parts) if parts else Fraction(node.constant_value())
