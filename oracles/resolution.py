"""Resolution saturation: add resolvents until the empty clause appears or nothing is new.

Short clauses are resolved first, which changes no answer and finds a refutation sooner.

Invariant: every resolvent of two clauses that have left the queue is known, unless it is a tautology.
"""

from __future__ import annotations

from functools import cached_property
from itertools import filterfalse

from oracles.runtime.errors import LimitReached
from oracles.runtime.limits import Limits
from oracles.types.formula import as_cnf, checked_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeAlias

    from oracles.types.formula import AnyFormula

    Clause: TypeAlias = frozenset[int]
    Origins: TypeAlias = dict[Clause, tuple[Clause, ...]]  # It lists clauses in the order in which they became known.

POLL_INTERVAL = 1024  # The limits are polled after so many given clauses, and after a clause with more literals.


class Saturation:
    """What `saturate` found. Printing it gives the proof, or says why there is none.

    `satisfiable` is None at a limit. `clauses` are all that became known. `proof` is the lines that lead to the empty
    clause, or None: each is a clause and the places, from 0, of its two parents; a given clause has none.

    >>> saturate([[1], [-1]]).proof
    [([1], ()), ([-1], ()), ([], (1, 0))]
    """

    satisfiable: bool | None
    _known: Origins
    proof: list[tuple[list[int], tuple[int, ...]]] | None

    def __init__(self) -> None:
        raise TypeError("only saturate makes a Saturation")

    @cached_property
    def clauses(self) -> list[list[int]]:
        """The clauses are listed on first use, since listing them can take longer than the time limit."""
        return [sorted(clause, key=abs) for clause in self._known]

    def __getstate__(self) -> dict[str, Any]:
        return {"satisfiable": self.satisfiable, "clauses": self.clauses, "proof": self.proof}

    def __str__(self) -> str:
        if self.proof is None:
            state = "satisfiable: saturated" if self.satisfiable else "unknown: stopped"
            return f"{state} at {len(self.clauses):,} clauses, none of them empty"
        return "\n".join(
            f"{line}. ({' '.join(map(str, clause))})  "
            + (f"from {parents[0] + 1} and {parents[1] + 1}" if parents else "given")
            for line, (clause, parents) in enumerate(self.proof, 1)
        )

    def __bool__(self) -> bool:
        if self.satisfiable is None:
            raise ValueError("a limit stopped the saturation, so it is neither true nor false; look at satisfiable")
        return self.satisfiable


def saturate(clauses: AnyFormula, *, limit: int = 20_000, time_limit: float | None = None) -> Saturation:
    """Decide a formula by resolution alone: polynomial on 2-CNF, exponential otherwise. It stops at `limit` resolvents.

    >>> print(saturate([[1, 2], [-1], [-2]]))
    1. (1 2)  given
    2. (-1)  given
    3. (-2)  given
    4. (2)  from 1 and 2
    5. ()  from 4 and 3
    """
    limits = Limits(time_limit)
    most = checked_count(limit, "limit", 1 << 63)
    origins: Origins = {}
    made = object.__new__(Saturation)
    try:
        for count, clause in enumerate(map(frozenset, as_cnf(clauses, limits.ticks())), 1):
            if clause.isdisjoint(map(int.__neg__, clause)):
                origins[clause] = ()
            if count % POLL_INTERVAL == 0 or len(clause) > POLL_INTERVAL:
                limits.poll()
        made.satisfiable = frozenset() not in origins and _saturated(origins, len(origins) + most, limits)
    except LimitReached:
        made.satisfiable = None
    made._known = origins
    made.proof = _proof(origins) if made.satisfiable is False else None
    return made


def _saturated(origins: Origins, most: int, limits: Limits) -> bool:
    from heapq import heapify, heappop, heappush

    queue = []
    for place, clause in enumerate(origins):
        queue.append((len(clause), place, clause))
        if place % POLL_INTERVAL == 0:
            limits.poll()
    heapify(queue)
    occurring: dict[int, list[Clause]] = {}
    while queue:
        clause = heappop(queue)[2]
        negated = {-x for x in clause}
        met: set[Clause] = set()  # Two clauses that clash in n literals are compared once, and not n times.
        for literal in sorted(clause, key=abs):
            limits.poll()
            for other in filterfalse(met.__contains__, occurring.get(-literal, ())):
                limits.poll()
                met.add(other)
                if len(other & negated) == 1 and (resolvent := (clause | other) - {literal, -literal}) not in origins:
                    if len(origins) == most:
                        raise LimitReached
                    origins[resolvent] = clause, other
                    if not resolvent:
                        return False
                    heappush(queue, (len(resolvent), len(origins), resolvent))
            occurring.setdefault(literal, []).append(clause)
    return True


def _proof(origins: Origins) -> list[tuple[list[int], tuple[int, ...]]]:
    needed: set[Clause] = {frozenset()}
    for clause in reversed(origins):
        if clause in needed:
            needed.update(origins[clause])
    places = {clause: place for place, clause in enumerate(filter(needed.__contains__, origins))}
    return [(sorted(clause, key=abs), tuple(places[parent] for parent in origins[clause])) for clause in places]
