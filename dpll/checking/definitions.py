"""Checks by its definition that clauses are in a class, or that an obstacle keeps them out of it.

Invariant: a clause here is a set of DIMACS literals and no tautology; a check returns only if its claim is true.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

Clause = frozenset[int]
Clauses = Mapping[int, Clause]  # A clause's key is its position in the formula.

BY_CLAUSE: dict[str, Callable[[Clause], bool]] = {
    "binary": lambda clause: len(clause) <= 2,
    "horn": lambda clause: sum(x > 0 for x in clause) <= 1,
    "dual-horn": lambda clause: sum(x < 0 for x in clause) <= 1,
    "mixed-horn": lambda clause: len(clause) <= 2 or sum(x > 0 for x in clause) <= 1,
}
BY_WEIGHTS = ("renamable-horn", "q-horn")


class Rejected(Exception):
    """The certificate does not show what it claims."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Rejected(fault)


def field(holder: object, name: str, kind: type) -> Any:
    value = holder.get(name) if isinstance(holder, dict) else None
    require(type(value) is kind, f'"{name}" is missing, or not of the type {kind.__name__}')
    return value


def integers(value: Any, name: str) -> list[int]:
    is_fit = type(value) is list and all(type(x) is int and abs(x) < 1 << 31 for x in value)
    require(is_fit, f'"{name}" is not a list of 32-bit integers')
    return list(value)


def listed(holder: object, name: str) -> list[int]:
    return integers(field(holder, name, list), name)


def as_sets(clauses: Iterable[Iterable[int]]) -> dict[int, Clause]:
    sets = enumerate(map(frozenset, clauses))
    return {position: clause for position, clause in sets if clause.isdisjoint(map(int.__neg__, clause))}


def check_member(name: str, clauses: Clauses, evidence: object) -> None:
    fits = in_complete_xor(clauses.values()) if name == "affine" else BY_CLAUSE.get(name) or weighing(name, evidence)
    for position, clause in clauses.items():
        if not fits(clause):
            raise Rejected(f"clause {position} is not {name}" + (" by these weights" if name in BY_WEIGHTS else ""))


def in_complete_xor(clauses: Iterable[Clause]) -> Callable[[Clause], bool]:
    def xor_of(clause: Clause) -> tuple[Clause, int]:
        return frozenset(map(abs, clause)), sum(x < 0 for x in clause) % 2

    counts = Counter(map(xor_of, set(clauses)))
    return lambda clause: counts[xor_of(clause)].bit_length() >= len(clause)


def weighing(name: str, evidence: object) -> Callable[[Clause], bool]:
    flipped, halves = set(listed(evidence, "flipped")), set(listed(evidence, "halves"))
    require(name == "q-horn" or not halves, "a renaming has no halves")
    return lambda clause: sum(1 if abs(x) in halves else 2 * ((x > 0) != (abs(x) in flipped)) for x in clause) <= 2


def check_obstacle(name: str, clauses: Clauses, evidence: object) -> None:
    """Check that the clauses are outside a class. A literal *fails* if it cannot have the weight 0."""
    if name not in BY_WEIGHTS:
        clause = cited(clauses, field(evidence, "clause", int))
        over_its_variables = filter((clause | {-x for x in clause}).issuperset, clauses.values())
        fits = BY_CLAUSE.get(name) or in_complete_xor(over_its_variables)
        require(not fits(clause), f"the cited clause is {name}")
        return
    failing = set(listed(evidence, "failing"))
    if name == "q-horn":
        clause = cited(clauses, field(evidence, "clause", int))
        require(len(failing) == 3 and failing <= clause, "the failing literals are not three of the cited clause")
    else:
        require(len(failing) == 2 and sum(failing) == 0, "the failing literals are not one and its negation")
    # If a literal weighs 0, its negation weighs 1, so the other literals in a clause of that negation must weigh 0.
    implied = defaultdict(list)
    for pair in field(evidence, "pairs", list):
        require(len(integers(pair, "pairs")) == 3, "a pair is a position and two literals")
        position, one, other = pair
        require(one != other and {one, other} <= cited(clauses, position), f"clause {position} lacks its cited pair")
        implied[-one].append(other)
        implied[-other].append(one)
    for literal in failing:
        reached, queue = {literal}, [literal]
        while queue:
            new = set(implied[queue.pop()]) - reached
            reached |= new
            queue += new
        require(any(-x in reached for x in reached), f"the literal {literal} does not fail in the cited pairs")


def cited(clauses: Clauses, position: int) -> Clause:
    require(position in clauses, f"there is no clause {position} to cite")
    return clauses[position]
