"""Grounds a PDDL task with Fast Downward's translator. This module runs as a process of its own, so it can be killed.

It reads the two texts from standard input, and writes the ground task or an error to standard output, both with
`marshal`. It stops after the translator's grounding, since the planner has no use for multi-valued variables, and those
lose the names of goals that cannot be reached.

Atoms are numbered from 1, and a literal is such a number with a sign. The derived ones are *gates*, each of which is
the conjunction of some literals. A derived predicate is a disjunction, and so the negation of a gate.
Invariant: the basic atoms come before the gates, and the same files give the same numbers.
"""

from __future__ import annotations

import gc
import marshal
import os
import signal
import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from math import prod
from typing import Any

from fast_downward.translate import instantiate, normalize, options, pddl, sccs

from dpll.planning.parsing import DOMAIN, PROBLEM, Refusal, blaming, parsed

OUT_OF_MEMORY = 20  # This exit status is the translator's own for that.
MOST_DISJUNCTS = 16  # A condition with more in its disjunctive normal form is not multiplied out.


def conjuncts_of(goal: Any, objects: dict[str, list[str]]) -> Iterator[Any]:
    if isinstance(goal, (pddl.Conjunction, pddl.Truth)):
        for part in goal.parts:
            yield from conjuncts_of(part, objects)
    elif isinstance(goal, pddl.UniversalCondition):
        for values in product(*(objects[parameter.type_name] for parameter in goal.parameters)):
            renaming = {parameter.name: value for parameter, value in zip(goal.parameters, values, strict=True)}
            yield from conjuncts_of(goal.parts[0].uniquify_variables({}, renaming), objects)
    else:
        yield goal


def text_of(condition: Any) -> str:
    if isinstance(condition, pddl.Literal):
        atom = f"({' '.join([condition.predicate, *condition.args])})"
        return f"(not {atom})" if condition.negated else atom
    words = ["and" if isinstance(condition, (pddl.Conjunction, pddl.Truth)) else "or"]
    if hasattr(condition, "parameters"):
        parameters = " ".join(f"{each.name} - {each.type_name}" for each in condition.parameters)
        words = ["forall" if isinstance(condition, pddl.UniversalCondition) else "exists", f"({parameters})"]
    return f"({' '.join([*words, *map(text_of, condition.parts)])})"


def take_goals(task: Any) -> dict[str, Any]:
    """Remove the goal from the task, and return each conjunct as a literal, by its text."""
    goals = {}
    for goal in conjuncts_of(task.goal, instantiate.get_objects_by_type(task.objects, task.types)):
        is_literal = isinstance(goal, pddl.Literal)
        goals[text_of(goal)] = goal if is_literal else pddl.Atom(task.add_axiom([], goal).name, [])
    task.goal = pddl.Truth()
    return goals


def count_disjuncts(condition: Any) -> int:
    counts = map(count_disjuncts, condition.parts)
    return sum(counts) if isinstance(condition, pddl.Disjunction) else prod(counts)


def normalise(task: Any) -> None:
    normalize.eliminate_universal_quantifiers(task)
    if any(count_disjuncts(each.condition) > MOST_DISJUNCTS for each in normalize.all_conditions(task)):
        options.get_options().condition_normalization_strategy = "axiomatize_disjunctions"
    normalize.normalize(task)


class Numbering:
    """Numbers the basic atoms first, and the gates after them."""

    def __init__(self, atoms: Any, derived: set[str]) -> None:
        keys = sorted((atom.predicate, atom.args) for atom in atoms)
        self.literals = {key: atom for atom, key in enumerate((key for key in keys if key[0] not in derived), 1)}
        self.basic = len(self.literals)
        self.gates: dict[int, tuple[int, ...]] = {}
        self.true = self.add_gate(())
        for key in keys:
            if key[0] in derived:
                self.literals[key] = -self.add_gate(())

    def add_gate(self, inputs: tuple[int, ...]) -> int:
        self.gates[self.basic + len(self.gates) + 1] = inputs
        return self.basic + len(self.gates)

    def numbered(self, literals: Any) -> tuple[int, ...]:
        known = self.literals
        return tuple([-known[x.predicate, x.args] if x.negated else known[x.predicate, x.args] for x in literals])

    def define(self, axioms: Any) -> None:
        bodies = defaultdict(list)
        for axiom in axioms:
            body = self.numbered(axiom.condition)
            bodies[self.numbered([axiom.effect])[0]].append(body[0] if len(body) == 1 else self.add_gate(body))
        for head, inputs in bodies.items():
            self.gates[-head] = tuple(-x for x in inputs)

    def action(self, action: Any) -> tuple[Any, ...]:
        effects: dict[tuple[int, ...], list[int]] = {(): []}
        for sign, changes in (1, action.add_effects), (-1, action.del_effects):
            for condition, atom in changes:
                literal = sign * self.literals[atom.predicate, atom.args]
                effects.setdefault(self.numbered(condition) if condition else (), []).append(literal)
        always = tuple(effects.pop(()))
        conditional = tuple((condition, tuple(literals)) for condition, literals in effects.items())
        return action.name.replace(" )", ")"), action.cost, self.numbered(action.precondition), always, conditional

    def goal(self, goal: Any, initial: set[Any]) -> int:
        constant = self.true if goal.positive() in initial else -self.true
        return self.literals.get((goal.predicate, goal.args), constant) * (-1 if goal.negated else 1)

    def components(self, declared: set[str]) -> list[list[int]]:
        """The gates in groups that depend on each other, the inputs first. Each gate has the sign that starts false."""
        heads = {literal: key[0] for key, literal in self.literals.items() if key[0] in declared}
        graph = {gate: [abs(x) for x in inputs if abs(x) > self.basic] for gate, inputs in self.gates.items()}
        components = reversed(sccs.get_sccs_adjacency_dict(graph))
        return [self.with_signs(set(component), heads) for component in components]

    def with_signs(self, gates: set[int], heads: dict[int, str]) -> list[int]:
        """A declared predicate starts false, and so does each literal that it depends on within its component."""
        signed = [-gate for gate in sorted(gates) if -gate in heads] or list(gates)
        seen = set(signed)
        for literal in signed:
            for x in self.gates[abs(literal)]:
                needed = x if literal > 0 else -x
                if -needed in seen:
                    raise Refusal(DOMAIN, f"the derived predicate {heads[signed[0]]} depends on its own negation")
                if abs(x) in gates and needed not in seen:
                    seen.add(needed)
                    signed.append(needed)
        return signed


def grounded(texts: list[str]) -> tuple[Any, ...]:
    options.set_options(["domain", "problem"])
    task = parsed(texts)
    declared = {axiom.name for axiom in task.axioms}
    goals = blaming(PROBLEM, take_goals, task)
    blaming(DOMAIN, normalise, task)
    _, atoms, actions, _, axioms, _ = blaming(DOMAIN, instantiate.explore, task)
    numbering = Numbering(atoms, {axiom.name for axiom in task.axioms})
    numbering.define(axioms)
    initial = {fact for fact in task.init if isinstance(fact, pddl.Atom)}
    return (
        numbering.basic,
        numbering.gates,
        numbering.components(declared),
        numbering.numbered(initial & atoms),
        {text: numbering.goal(goal, initial) for text, goal in goals.items()},
        list(map(numbering.action, actions)),
    )


def end_without(parent: int, *_: object) -> None:
    if os.getppid() != parent:
        os._exit(1)


def main() -> None:
    gc.disable()  # Grounding makes millions of objects and hardly any cycles.
    texts = marshal.load(sys.stdin.buffer)
    if hasattr(signal, "setitimer"):  # If the planner is killed, this process must not go on alone.
        signal.signal(signal.SIGALRM, partial(end_without, os.getppid()))
        signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)
    output, sys.stdout = sys.stdout.buffer, sys.stderr  # The translator prints its progress.
    try:
        output.write(marshal.dumps((None, grounded(texts))))
    except Refusal as refusal:
        output.write(marshal.dumps(refusal.args))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    output.flush()
    os._exit(0)  # Freeing all objects one by one would take a while.


if __name__ == "__main__":
    main()
