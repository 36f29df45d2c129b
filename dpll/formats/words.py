"""Literals, clauses and constraints in words, with the names of their variables where they have any."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping

    from oracles.types.constraint import Constraint

MOST_SHOWN = 12  # A description lists at most so many literals of one constraint or gate.


def named(literal: int, names: Mapping[int, str]) -> str:
    return f"{'not ' * (literal < 0)}{names.get(abs(literal), abs(literal))}"


def clause_in_words(clause: list[int], names: Mapping[int, str]) -> str:
    return " or ".join(named(literal, names) for literal in clause)


def constraint_in_words(constraint: Constraint, names: Mapping[int, str]) -> str:
    literals, weights = constraint.literals, constraint.weights
    terms = [
        named(literal, names) if weights is None else f"{number(weights[i])} * {named(literal, names)}"
        for i, literal in enumerate(literals[:MOST_SHOWN])
    ]
    more = f" and {len(literals) - MOST_SHOWN:,} more" * (len(literals) > MOST_SHOWN)
    amount = "an odd number" if constraint.bound is None else f"{constraint.kind} {number(constraint.bound)}"
    condition = f", if {named(constraint.when, names)}" if constraint.when else ""
    return f"{amount} of {', '.join(terms) or 'nothing'}{more}{condition}"


def number(value: int) -> str:
    return str(value) if value.bit_length() < 200 else "a huge number"
