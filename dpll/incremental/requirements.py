"""Finds which requirements cannot hold together, and how few must go.

A *requirement* is what the user has written: a named group, or outside all groups one constraint or one clause. Its
clauses get one selector, in a solver of their own. The clauses that define gates always hold, so no gate is blamed.
Invariant: with all selectors true, that solver has the models of the user's.
"""

from __future__ import annotations

from bisect import bisect_right
from itertools import islice
from typing import TYPE_CHECKING, TypeAlias

from dpll.incremental import mus
from dpll.incremental.session import Session
from dpll.solving.options import UNLIMITED
from oracles.cnf.numbering import Numbering
from oracles.cnf.validation import LARGEST, to_clauses
from oracles.runtime.limits import polling

if TYPE_CHECKING:
    from collections.abc import Iterable

    from dpll.incremental.annotations import Annotations, Constraint
    from dpll.incremental.groups import Path

# A group is known by its path, and any other requirement by the index of its first clause. None stands for the gates.
Requirement: TypeAlias = "Path | int | None"


class Requirements:
    """It must be made and used inside a call of `owner`."""

    def __init__(self, owner: Session, annotations: Annotations, assumptions: list[int]) -> None:
        self.owner = owner
        self.assumptions = assumptions
        self.groups = annotations.groups
        self.entries = annotations.live(annotations.constraints)
        originals = owner.originals
        originals.encode(assumptions)
        self.places = list(originals.by_position())
        given = len(self.places) - originals.restored_count()
        self.clauses: dict[Requirement, list[int]] = {None: self.places[given:]}  # It holds their indices.
        for place in polling(self.places[:given], owner.ticks):
            self.clauses.setdefault(self.requirement_of(place), []).append(place)

    def entry_of(self, place: int) -> tuple[object, int, int, Constraint | None] | None:
        """The entry of the constraint or gate that a clause belongs to, if it is no plain clause."""
        latest = bisect_right(self.entries, place, key=lambda entry: entry[1]) - 1
        return self.entries[latest] if latest >= 0 and place < self.entries[latest][2] else None

    def requirement_of(self, place: int) -> Requirement:
        entry = self.entry_of(place)
        if entry is not None and entry[3] is None:
            return None
        return self.groups.path_of(place) or (place if entry is None else entry[1])

    def solver(self) -> tuple[Session, dict[int, Requirement]]:
        """The clauses keep the user's numbers, because the user's oracles will see them."""
        originals = self.owner.originals
        numbering = Numbering(originals.var_map)

        def remainders(places: list[int]) -> list[list[int]]:
            clauses = map(originals.clauses.clause, polling(places, self.owner.ticks))
            return [list(map(numbering.to_external, clause)) for clause in clauses if clause != [0]]

        written = {key: remainders(places) for key, places in polling(self.clauses.items(), self.owner.ticks)}
        session = Session(self.owner.options, None, self.owner.limits)
        session.expect_many_calls()
        add_to(session, [*written.pop(None), *([literal] for literal in self.assumptions)])
        selectors = dict(zip(islice(numbering.unused, len(written)), written, strict=True))
        add_to(session, ([*clause, -selector] for selector, key in selectors.items() for clause in written[key]))
        return session, selectors

    def conflict(self) -> list[Requirement] | None:
        """Return a minimal set that has no model, or None if all have one together."""
        if not self.clauses[None] and len(self.clauses) > len(self.places):
            # Each requirement is one clause, so the faster method for clauses applies.
            positions = mus.explain(self.owner, self.assumptions)
            return None if positions is None else [self.requirement_of(self.places[at]) for at in positions]
        session, selectors = self.solver()
        undecided, needed = core_of(session, list(selectors)), []
        if undecided is None:
            return None
        while undecided:
            omitted = undecided.pop()
            core = core_of(session, [*undecided, -omitted])
            if core is None:
                needed.append(omitted)
                add_to(session, [[omitted]])
            else:
                kept = set(core)
                add_to(session, ([-selector] for selector in [*undecided, omitted] if selector not in kept))
                undecided = [selector for selector in undecided if selector in kept]
        return [selectors[selector] for selector in reversed(needed)]

    def repair(self) -> list[Requirement] | None:
        """Return a smallest set without which there is a model, or None if even dropping all leaves none."""
        from dpll.incremental.minimize import minimize

        session, selectors = self.solver()
        best = minimize(session, {-selector: 1 for selector in selectors}, [], True, None)
        if best.interrupted:
            raise KeyboardInterrupt
        if best.satisfiable is False:
            return None
        if not best.optimal:
            session.limits.poll()  # Only a limit leaves it open, so this raises.
        return [key for selector, key in selectors.items() if not best.value(selector)]


def add_to(session: Session, clauses: Iterable[list[int]]) -> None:
    session.originals.append(to_clauses(clauses, LARGEST, session.ticks), session.ticks)


def core_of(session: Session, selectors: list[int]) -> list[int] | None:
    """Return None if there is a model under these literals, and raise at a limit."""
    session.limits.poll()
    result = session.solve(selectors, UNLIMITED)
    if result.satisfiable is None:
        session.limits.poll()
    return result.core
