"""Finds which requirements cannot hold together, and how few must go.

A *requirement* is some clauses and constraints that are blamed or dropped as one. It gets a selector, in a solver of
its own, which keeps the user's numbers because the user's oracles will see them.

Invariant: with all selectors true, that solver has the models of the user's.
"""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from dpll.incremental.contents import Contents
from dpll.incremental.mus import minimal_clauses
from dpll.incremental.session import Session
from dpll.solving.options import UNLIMITED
from oracles.runtime.limits import polling
from oracles.types.constraint import Constraint

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from dpll.incremental.contents import Part


def explain(owner: Session, assumptions: list[int]) -> list[int] | None:
    """Do what `Solver.explain` does. This must run inside a call of `owner`."""
    owner.require_no_propagator("explain()")
    owner.originals.encode(assumptions)
    contents = Contents(owner)
    parts = [[part] for part in contents.by_position()]
    return Requirements(owner, parts, [], assumptions, contents.numbering.unused).conflict()


class Requirements:
    """It must be made and used inside a call of `owner`. Its answers are indices of `parts`, in ascending order."""

    def __init__(
        self, owner: Session, parts: list[list[Part]], fixed: list[Part], assumptions: list[int], unused: Iterator[int]
    ) -> None:
        """The clauses in `fixed` always hold, and the numbers in `unused` occur nowhere."""
        self.owner = owner
        self.parts = parts
        self.fixed = fixed
        self.assumptions = assumptions
        self.unused = unused

    def solver(self) -> tuple[Session, dict[int, int]]:
        session = Session(self.owner.options, None, self.owner.limits)
        session.expect_many_calls()
        session.add_clauses([*filter(None, self.fixed), *([literal] for literal in self.assumptions)])
        selectors = {selector: index for index, selector in enumerate(islice(self.unused, len(self.parts)))}
        constraints: list[Constraint] = []
        session.add_clauses(
            clause
            for selector, index in polling(selectors.items(), session.ticks)
            for clause in self.selected(self.parts[index], selector, constraints)
        )
        for constraint in polling(constraints, session.ticks):
            session.state().add(constraint)
        return session, selectors

    def selected(self, parts: Iterable[Part], selector: int, constraints: list[Constraint]) -> Iterator[list[int]]:
        """Yield clauses and append constraints, which say that the parts hold if the selector is true."""
        for part in parts:
            if isinstance(part, Constraint):
                switch = selector if part.when is None else next(self.unused)
                constraints.append(Constraint(part.kind, part.literals, part.bound, part.weights, switch))
                if part.when is not None:
                    yield [-part.when, switch, -selector]
            elif part is not None:
                yield [*part, -selector]

    def conflict(self) -> list[int] | None:
        """Return a minimal set that has no model, or None if all have one together."""
        if not self.fixed and all(len(parts) == 1 and not isinstance(parts[0], Constraint) for parts in self.parts):
            clauses = {index: parts[0] for index, parts in enumerate(self.parts) if isinstance(parts[0], list)}
            return minimal_clauses(clauses, self.assumptions, list(islice(self.unused, len(clauses))), self.owner)
        session, selectors = self.solver()
        undecided, needed = core_of(session, list(selectors)), []
        if undecided is None:
            return None
        while undecided:
            omitted = undecided.pop()
            core = core_of(session, [*undecided, -omitted])
            if core is None:
                needed.append(omitted)
                session.add_clauses([[omitted]])
            else:
                kept = set(core)
                session.add_clauses([-selector] for selector in [*undecided, omitted] if selector not in kept)
                undecided = [selector for selector in undecided if selector in kept]
        return [selectors[selector] for selector in reversed(needed)]

    def repair(self) -> list[int] | None:
        """Return a smallest set without which there is a model, or None if even dropping all leaves none."""
        from dpll.incremental.minimize import Goal, minimize

        session, selectors = self.solver()
        best = minimize(session, Goal({-selector: 1 for selector in selectors}))
        if best.interrupted:
            raise KeyboardInterrupt
        if best.satisfiable is False:
            return None
        if not best.optimal:
            session.limits.poll()  # Only a limit leaves it open, so this raises.
        return [index for selector, index in selectors.items() if not best.value(selector)]


def core_of(session: Session, selectors: list[int]) -> list[int] | None:
    """Return None if there is a model under these literals, and raise at a limit."""
    session.limits.poll()
    result = session.solve(selectors, UNLIMITED)
    if result.satisfiable is None:
        session.limits.poll()
    return result.core
