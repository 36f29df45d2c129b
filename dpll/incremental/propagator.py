"""The public `Propagator`, and its connection to a solver.

Invariant: a clause that a propagator returns joins the solver's clauses, in the current frame, unless it is there from
an earlier return. Adding it again could send the search back to the root, where it is returned again, without end.
"""

from __future__ import annotations

from dpll.core.user_propagator import UserPropagator
from oracles.cnf.model import Model
from oracles.cnf.validation import LARGEST, located, to_clauses
from oracles.runtime.errors import OracleError
from oracles.runtime.limits import Limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from oracles.runtime.arrays import Bytes
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import Literals


class Propagator:
    """Constraints that are turned into clauses only when the search runs into them. Override `check`.

    >>> import dpll
    >>> class NotBoth(Propagator):
    ...     def check(self, model):
    ...         return [[-1, -2]] if model[:2] == [1, 2] else []
    >>> solver = dpll.Solver([[1], [2, 3]])
    >>> solver.connect(NotBoth())
    >>> solver.solve().model
    [1, -2, 3]
    """

    def check(self, model: list[int]) -> Iterable[Literals] | None:
        """Return clauses of which this model violates at least one. Returning None or no clause accepts it."""
        return None

    def propagate(self, assigned: list[int]) -> Iterable[Literals] | None:
        """Return clauses that are unit or false now. `assigned` lists the true observed literals, oldest first."""
        return None

    def backtrack(self, level: int) -> None:
        """Called just before `propagate` if only the first `level` literals of the last `assigned` still hold."""


class Connection:
    def __init__(self, propagator: Propagator, observed: list[int], originals: OriginalClauses, ticks: Ticks) -> None:
        self.propagator = propagator
        self.name = type(propagator).__name__
        self.observed = observed
        self.targets = [originals]  # The first of these is being searched, and the last is the solver's own.
        self.ticks = ticks
        self.propagates = getattr(propagator.propagate, "__func__", None) is not Propagator.propagate
        self.observes_all = self.propagates and not observed
        self.added: dict[tuple[int, ...], object] = {}  # It has each clause's frame. Popped frames come last.
        self.untimed = Limits().ticks()  # No limit may act between the return of a clause and its addition.
        self.assigned: list[int] = []  # This is what the propagator was last told.
        self.int_cache: list[int] = []

    def attach(self, engine: IncrementalCdcl) -> None:
        originals = self.targets[0]
        codes = originals.encode(self.observed)
        if self.observes_all:
            codes = list(map(originals.var_map.to_internal, originals.known_variables().tolist()))
            engine.keep_all_variables()
        observed = None if self.observes_all else codes if self.propagates else []
        engine.connect(UserPropagator(self, originals.var_map, observed))
        engine.keep_variables(codes)

    def add_to(self, targets: list[OriginalClauses]) -> None:
        self.targets = targets

    def on_clauses(self, clauses: Iterable[Literals]) -> bool:
        return self.add(self.checked(clauses, "propagate"))

    def on_model(self, values: Bytes, seen: int) -> bool:
        """Returns whether clauses were added. If an oracle completed the model, `propagate` has `seen` only part."""
        self.ticks.poll()
        originals = self.targets[0]
        model = Model(values, originals.var_map, frozenset(), self.int_cache)

        def is_violated(clause: list[int]) -> bool:
            return not any(model.holds(abs(x)) == (x > 0) for x in clause)

        for target in self.targets:
            target.user_variables.note_listed(originals.variables)
        observed: Sequence[int] = range(1, originals.variables + 1) if self.observes_all else self.observed
        if self.propagates and seen < len(observed):
            if self.assigned:
                self.assigned.clear()
                self.propagator.backtrack(0)
            self.assigned.extend(x if model.holds(x) else -x for x in observed)
            variables = originals.variables
            clauses = self.checked(self.propagator.propagate(self.assigned[:]), "propagate")
            has_added = self.add(clauses)
            # The model has no values yet for variables that the clauses bring in, so the search must go on.
            if has_added and (originals.variables > variables or any(map(is_violated, clauses))):
                return True
        clauses = self.checked(self.propagator.check(model.listed(originals.variables)), "check")
        if clauses and not any(map(is_violated, clauses)):
            raise OracleError(f"{self.name}.check() rejected a model with clauses that it satisfies")
        return self.add(clauses)

    def checked(self, clauses: Iterable[Literals] | None, method: str) -> list[list[int]]:
        """Check and copy the clauses. An iterator may be endless, so limits act inside it; its clauses so far stay."""
        if clauses is None:
            return []
        if not hasattr(clauses, "__next__"):
            return self.copied(clauses, method)
        checked: list[list[int]] = []
        for clause in clauses:
            checked += self.copied([clause], method)
            try:
                self.ticks.poll()
            except BaseException:
                self.add(checked)
                raise
        return checked

    def copied(self, clauses: Iterable[Literals], method: str) -> list[list[int]]:
        try:
            given = to_clauses(clauses, LARGEST, self.untimed)
        except (TypeError, ValueError) as error:
            raise located(error, f"{self.name}.{method}() returned") from None
        return list(map(given.clause, range(given.count)))

    def add(self, clauses: list[list[int]]) -> bool:
        """Add the clauses to every target, and return whether any of them was new."""
        own = self.targets[-1]
        while self.added and not own.is_live(next(reversed(self.added.values()))):
            self.added.popitem()
        distinct = {tuple(sorted(set(clause))): clause for clause in clauses}
        new = {key: clause for key, clause in distinct.items() if key not in self.added}
        for originals in self.targets if new else ():
            originals.append(to_clauses(list(new.values()), LARGEST, self.untimed), self.untimed)
        self.added.update(dict.fromkeys(new, own.frame()))
        return bool(new)
