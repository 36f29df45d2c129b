"""A solver's clauses in the terms of its Encoders: as a Formula with names, and as an explanation in words.

Invariant: an explanation shows no hidden variable, and a Formula projects them away.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from dpll.formats.words import MOST_SHOWN, clause_in_words, constraint_in_words, named
from dpll.incremental.contents import Contents
from dpll.incremental.requirements import Requirements
from oracles.runtime.limits import polling
from oracles.types.constraint import Constraint
from oracles.types.formula import MOST_UNUSED, Formula, annotate

if TYPE_CHECKING:
    from dpll.incremental.annotations import Annotations
    from dpll.incremental.contents import Part
    from dpll.incremental.groups import Path
    from dpll.incremental.session import Session
    from oracles.runtime.ticks import Ticks


def formula_of(session: Session, annotations: Annotations) -> Formula:
    originals, contents = session.originals, Contents(session)
    formula = Formula(part if isinstance(part, list) else [1, -1] for part in contents.clauses())
    names = {
        variable: f"aux{variable}" for variable in [*contents.numbering.hidden, *contents.auxiliary] if variable > 0
    }
    names |= names_of(annotations, session.ticks)
    shown = annotations.projection()
    if shown is None:
        introduced, declared = set(originals.user_variables.introduced()), originals.user_variables.declared
        if declared - len(introduced) <= MOST_UNUSED:
            introduced.update(range(1, declared + 1))
        shown = list(introduced.difference(annotations.gates.values()))
    variables = max(formula.variables, originals.variables)
    return annotate(formula, variables, names, sorted(shown), (), annotations.weights(), annotations.multiplier())


def in_users_terms(
    session: Session, annotations: Annotations, assumptions: list[int], repairs: bool
) -> list[str] | None:
    """Explain or repair. A requirement is a group or, outside all groups, one constraint or clause. No gate is one."""
    session.require_no_propagator("repair()" if repairs else "explain()")
    session.originals.encode(assumptions)
    contents = Contents(session)
    defining = set(contents.places[len(contents.places) - session.originals.restored_count() :])
    defining.update(*(places for _, places in annotations.live(annotations.definitions)))
    parts: dict[Path | int | None, list[Part]] = {None: []}  # A group is known by its path, and others by their place.
    for place in polling(contents.places, session.ticks):
        key = None if place in defining else annotations.groups.path_of(place) or place
        parts.setdefault(key, []).append(contents.part_at(place))
    fixed, keys = parts.pop(None), list(parts)
    requirements = Requirements(session, list(parts.values()), fixed, assumptions, contents.numbering.unused)
    found = requirements.repair() if repairs else requirements.conflict()
    if found is None:
        return None
    names = names_of(annotations, session.ticks)
    blamed = polling(map(keys.__getitem__, found), session.ticks)
    return [": ".join(key) if isinstance(key, tuple) else in_words(parts[key][0], names) for key in blamed]


def in_words(part: Part, names: dict[int, str]) -> str:
    if isinstance(part, Constraint):
        return constraint_in_words(part, names)
    return clause_in_words(part or [], names) or "the empty clause"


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
