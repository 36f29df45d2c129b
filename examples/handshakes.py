"""An oracle with reasons: an odd number of people cannot all be paired off.

Clause learning needs exponentially many conflicts to see that. `python -m examples.handshakes 13` solves it
with the oracle and without.
"""

import sys
from itertools import combinations

import dpll
import oracles


class Handshakes(oracles.Oracle):
    """Looks for an odd set of exactly-one constraints in which each variable occurs twice."""

    name = "handshakes"

    def decide(self, residual: oracles.Residual) -> oracles.Verdict:
        seen: set[int] = set()
        for clause, literals in residual.items():
            if clause not in seen and min(literals) > 0:
                people = group_of(residual, clause)
                seen.update(people)
                if len(people) % 2 and (exclusions := exclusions_among(residual, people)) is not None:
                    return oracles.Unsatisfiable(because=[*people, *exclusions])
        return oracles.Outside()


def group_of(residual: oracles.Residual, first: int) -> dict[int, list[int]]:
    """The clauses that are connected to the first by the literals that they share."""
    group, waiting = {}, [first]
    while waiting:
        clause = waiting.pop()
        if clause not in group:
            group[clause] = residual.clause(clause) or []
            waiting += [other for literal in group[clause] for other, _ in residual.containing(literal)]
    return group


def exclusions_among(residual: oracles.Residual, people: dict[int, list[int]]) -> list[int] | None:
    """Return the clauses that allow each person only one partner, or None if the clauses are no such pairing."""
    pairs = {literal for partners in people.values() for literal in partners}
    if any(len(residual.containing(pair)) != 2 for pair in pairs):
        return None
    ids = {frozenset(literals): clause for pair in pairs for clause, literals in residual.containing(-pair)}
    needed = [frozenset((-a, -b)) for partners in people.values() for a, b in combinations(partners, 2)]
    return [ids[clause] for clause in needed] if all(clause in ids for clause in needed) else None


def pairing(people: int) -> list[list[int]]:
    """Return clauses which say that everyone has exactly one partner."""
    pairs = dict(enumerate(combinations(range(people), 2), 1))
    choices = [[variable for variable, pair in pairs.items() if person in pair] for person in range(people)]
    return choices + [[-a, -b] for partners in choices for a, b in combinations(partners, 2)]


if __name__ == "__main__":
    formula = pairing(int(sys.argv[1]))
    for label, chosen in (("with the oracle", [Handshakes()]), ("without it", [])):
        stats = dpll.solve(formula, oracles=chosen, search="cdcl").stats
        print(f"{label}: {stats.conflicts:,} conflicts, {stats.seconds:.3f} s")
