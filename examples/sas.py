"""Reads a PDDL task through Fast Downward's translator, which grounds it into multi-valued variables (SAS+).

A fact is one value of one variable. The translator turns a universal condition into a derived variable with rules that
do not recurse; those are kept, and a domain's own axioms are refused.

Invariant: facts are numbered from 0, and the values of one variable follow each other.
"""

import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory


class UnsupportedTask(ValueError):
    pass


@dataclass(frozen=True)
class Effect:
    conditions: list[int]
    fact: int


@dataclass(frozen=True)
class Action:
    name: str
    needs: list[int]
    effects: list[Effect]
    cost: int


def translated(domain: str, problem: str) -> list[str]:
    for path in domain, problem:
        Path(path).open("rb").close()  # The translator would hide a missing file in a traceback.
    with TemporaryDirectory() as folder:
        output = Path(folder, "task.sas")
        command = [sys.executable, "-m", "fast_downward.translate", "--sas-file", str(output), "--", domain, problem]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
        if done.returncode:
            said = (done.stderr.strip() or done.stdout.strip()).splitlines()
            raise UnsupportedTask("the translator failed: " + " / ".join(line.strip()[:200] for line in said[-3:]))
        return output.read_text().splitlines()


class Task:
    def __init__(self, domain: str, problem: str) -> None:
        self.lines: Iterator[str] = iter(translated(domain, problem)[6:])  # Skip the version and the metric.
        self.variables: list[range] = []  # It has the facts of each variable.
        self.values: list[range] = []  # For each fact, it has all facts of the same variable.
        self.derived: list[range] = []
        for _ in range(self.number()):
            self.read_variable()
        self.mutex_groups = [self.read_block() for _ in range(self.number())]
        next(self.lines)
        self.initial = {facts[self.number()] for facts in self.variables}
        next(self.lines)
        self.goal = self.read_block()
        self.actions = [self.read_action() for _ in range(self.number())]
        # A derived variable has this fact if one of the bodies holds, and otherwise its other one.
        self.rules: dict[int, list[list[int]]] = {
            fact: [] for facts in self.derived for fact in facts if fact not in self.initial
        }
        for _ in range(self.number()):
            next(self.lines)
            body = self.read_facts()
            variable, _, value = self.numbers()
            self.rules.get(self.variables[variable][value], []).append(body)
            next(self.lines)

    def numbers(self) -> list[int]:
        return list(map(int, next(self.lines).split()))

    def number(self) -> int:
        return int(next(self.lines))

    def read_variable(self) -> None:
        _, _, layer = next(self.lines), next(self.lines), self.number()
        names = [next(self.lines) for _ in range(self.number())]
        next(self.lines)
        facts = range(len(self.values), len(self.values) + len(names))
        self.variables.append(facts)
        self.values += [facts] * len(facts)
        if layer >= 0:
            if "new-axiom@" not in names[0]:
                raise UnsupportedTask(f"axioms (derived predicates) are not supported: {names[0].partition(' ')[2]}")
            self.derived.append(facts)

    def read_facts(self) -> list[int]:
        return [self.variables[variable][value] for variable, value in (self.numbers() for _ in range(self.number()))]

    def read_block(self) -> list[int]:
        _, facts, _ = next(self.lines), self.read_facts(), next(self.lines)
        return facts

    def read_action(self) -> Action:
        _, name, needs, effects = next(self.lines), next(self.lines).strip(), self.read_facts(), []
        for _ in range(self.number()):
            _, *pairs, variable, before, after = self.numbers()
            conditions = [self.variables[one][value] for one, value in zip(pairs[::2], pairs[1::2], strict=True)]
            effects.append(Effect(conditions, self.variables[variable][after]))
            needs += [self.variables[variable][before]] * (before >= 0)
        cost, _ = self.number(), next(self.lines)
        return Action(name, sorted(set(needs)), effects, cost)

    def bodies_of(self, fact: int) -> list[list[int]] | None:
        """Return the bodies of the rules for a fact's variable, or None if that variable is not derived."""
        facts = self.values[fact]
        return self.rules.get(facts[0], self.rules.get(facts[-1]))

    def holds(self, facts: list[int], state: set[int]) -> bool:
        for fact in facts:
            bodies = self.bodies_of(fact)
            if bodies is None and fact not in state:
                return False
            if bodies is not None and any(self.holds(body, state) for body in bodies) != (fact in self.rules):
                return False
        return True

    def applicable(self, actions: list[Action]) -> list[Action] | None:
        """Run the actions in turn and return those that apply, or None if they do not reach the goal."""
        state, applied = set(self.initial), []
        for action in actions:
            if self.holds(action.needs, state):
                applied.append(action)
                for fact in [effect.fact for effect in action.effects if self.holds(effect.conditions, state)]:
                    state.difference_update(self.values[fact])
                    state.add(fact)
        return applied if self.holds(self.goal, state) else None
