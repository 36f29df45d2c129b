"""A solver's clauses in the terms of its Encoders: as a Formula with names, and as an explanation in words.

Invariant: an explanation shows no hidden variable, and a Formula projects them away.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from dpll.incremental.requirements import Requirement, Requirements
from oracles.cnf.numbering import Numbering
from oracles.runtime.limits import Limits, polling
from oracles.types.formula import Formula, annotate
from oracles.types.result import MOST_UNUSED

if TYPE_CHECKING:
    from dpll.incremental.annotations import Annotations, Constraint
    from dpll.incremental.session import Session
    from oracles.runtime.ticks import Ticks

MOST_SHOWN = 12  # A description lists at most so many literals of one constraint or gate.


def formula_of(annotations: Annotations, limits: Limits) -> Formula:
    originals = annotations.originals
    numbering = Numbering(originals.var_map)
    clauses = map(originals.clauses.clause, originals.by_position())
    formula = Formula([1, -1] if clause == [0] else list(map(numbering.to_external, clause)) for clause in clauses)
    names = {variable: f"aux{variable}" for variable in numbering.hidden if variable > 0}
    names |= names_of(annotations, limits.ticks())
    shown = annotations.projection()
    if shown is None:
        introduced, declared = set(originals.user_variables.introduced()), originals.user_variables.declared
        if declared - len(introduced) <= MOST_UNUSED:
            introduced.update(range(1, declared + 1))
        shown = list(introduced.difference(annotations.gates.values()))
    variables = max(formula.variables, originals.variables)
    return annotate(formula, variables, names, sorted(shown), (), annotations.weights(), annotations.multiplier())


def explanation_of(session: Session, annotations: Annotations, assumptions: list[int]) -> list[str] | None:
    session.require_no_propagator("explain()")
    requirements = Requirements(session, annotations, assumptions)
    return described(requirements.conflict(), requirements, annotations)


def repair_of(session: Session, annotations: Annotations, assumptions: list[int]) -> list[str] | None:
    session.require_no_propagator("repair()")
    requirements = Requirements(session, annotations, assumptions)
    return described(requirements.repair(), requirements, annotations)


def described(
    found: list[Requirement] | None, requirements: Requirements, annotations: Annotations
) -> list[str] | None:
    if found is None:
        return None
    originals, ticks = annotations.originals, requirements.owner.ticks
    names = names_of(annotations, ticks)

    def text_of(requirement: Requirement) -> str:
        if not isinstance(requirement, int):
            return ": ".join(requirement or ())
        entry = requirements.entry_of(requirement)
        if entry is not None and entry[3] is not None:
            return in_words(entry[3], names)
        clause = map(originals.var_map.to_external, originals.clauses.clause(requirement))
        return " or ".join(named(literal, names) for literal in clause) or "the empty clause"

    return list(map(text_of, polling(found, ticks)))


def in_words(constraint: Constraint, names: dict[int, str]) -> str:
    kind, bound, literals, weights, when = constraint
    terms = [
        named(literal, names) if weights is None else f"{number(weights[i])} * {named(literal, names)}"
        for i, literal in enumerate(literals[:MOST_SHOWN])
    ]
    more = f" and {len(literals) - MOST_SHOWN:,} more" * (len(literals) > MOST_SHOWN)
    return f"{kind} {number(bound)} of {', '.join(terms)}{more}" + (f", if {named(when, names)}" if when else "")


def number(value: int) -> str:
    return str(value) if value.bit_length() < 200 else "a huge number"


def names_of(annotations: Annotations, ticks: Ticks) -> dict[int, str]:
    names = {variable: name_of(key) for variable, key in polling(annotations.keys.items(), ticks)}
    for (kind, *inputs), output in polling(annotations.gates.items(), ticks):
        listed = ", ".join(named(literal, names)[:60] for literal in inputs[:MOST_SHOWN])
        names[output] = f"({kind} {listed}{', ...' * (len(inputs) > MOST_SHOWN)})"
    return names


def name_of(key: Hashable) -> str:
    """Return the name of a key. It fits on one line, as a DIMACS comment must."""
    is_call = isinstance(key, tuple) and len(key) > 1 and isinstance(key[0], str)
    text = f"{key[0]}({', '.join(map(str, key[1:]))})" if is_call else str(key)  # type: ignore[index]
    return text if text.isprintable() and text and text == text.strip() else repr(text)


def named(literal: int, names: dict[int, str]) -> str:
    return f"{'not ' * (literal < 0)}{names.get(abs(literal), abs(literal))}"
