"""The public `Encoder`: variables by key, gates, and bounds on sums.

Arguments are checked before anything changes. Threads that share an Encoder take turns.
Invariant: only keys and the outputs of gates take numbers, and a gate keeps its meaning in every later frame.
"""

from __future__ import annotations

from _thread import RLock

from dpll.incremental.solver import Solver, annotations_of, session_of
from oracles.cnf.validation import LARGEST, checked_literals
from oracles.runtime.limits import Limits
from oracles.types.constraint import Constraint
from oracles.types.formula import checked_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterator
    from contextlib import AbstractContextManager
    from typing import Any, NoReturn, SupportsIndex, TypeVar

    from dpll.incremental.annotations import Gate
    from oracles.types.constraint import TermWeights as Weights
    from oracles.types.formula import Formula, Literals
    from oracles.types.result import Result

    T = TypeVar("T")


class Encoder:
    """States constraints over variables with keys, for a `Solver` or for `formula()`.

    >>> import dpll
    >>> encoder = Encoder()
    >>> shifts = [encoder.variable("works", name) for name in ("Ann", "Bo", "Cy")]
    >>> encoder.exactly(2, shifts)
    >>> encoder.add_clause([-shifts[0]])
    >>> sorted(encoder.decode(dpll.solve(encoder.formula())))
    [('works', 'Bo'), ('works', 'Cy')]
    """

    def __init__(self, solver: Solver | None = None, *, variables: int = 0) -> None:
        """The numbers from 1 to `variables` are declared as the caller's own. Keys and gates come above them."""
        from dpll.incremental.gates import Gates  # It is imported here, so that other programs start sooner.

        if solver is not None and not isinstance(solver, Solver):
            raise TypeError(f"an Encoder takes a Solver or nothing, not {type(solver).__name__}")
        self._solver = Solver() if solver is None else solver
        self._session = session_of(self._solver)
        self._annotations = annotations_of(self._solver)
        self._gates = Gates(self._annotations)
        self._lock = RLock()
        self._variables: dict[Hashable, int] = {}
        if declared := checked_count(variables, "variables", LARGEST):
            self._call(None, self._session.originals.declare_own, declared)

    def variable(self, *key: Hashable) -> int:
        """Return the literal for a key, which is one hashable value or several. Equal keys give the same literal."""
        if not key:
            raise TypeError("variable() needs a key")
        whole = key[0] if len(key) == 1 else key
        return self._variables.get(whole) or self._call(None, self._add_key, whole)

    def add_clause(self, clause: Literals) -> None:
        """Require that at least one of the literals is true."""
        with self._lock:
            self._solver.add_clause(clause)

    def all_of(self, literals: Literals) -> int:
        """Return a literal that is true exactly if all of these literals are."""
        given = checked_literals(literals, "all_of")
        return self._gate(("all of", *sorted(set(given))), given)

    def any_of(self, literals: Literals) -> int:
        """Return a literal that is true exactly if at least one of these literals is."""
        return -self.all_of([-literal for literal in checked_literals(literals, "any_of")])

    def parity(self, literals: Literals) -> int:
        """Return a literal that is true exactly if an odd number of these literals is."""
        given = checked_literals(literals, "parity")
        odd: set[int] = set()
        sign = 1
        for literal in given:
            odd ^= {abs(literal)}
            sign = -sign if literal < 0 else sign
        return sign * self._gate(("parity of", *sorted(odd)), given)

    def if_then_else(self, condition: SupportsIndex, then: SupportsIndex, otherwise: SupportsIndex) -> int:
        """Return a literal that equals `then` if the condition is true, and `otherwise` if it is false."""
        given = checked_literals([condition, then, otherwise], "if_then_else")
        return self._gate(("if, then, else", *given), given)

    def at_most(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that at most k of the literals are true or, with weights, that the true ones weigh at most k.

        The weights come in the order of the literals, or as a mapping that has one for each of them.
        With `when`, the bound is enforced only while that literal is true.
        """
        self._state(Constraint("at most", literals, k, weights, when))

    def at_least(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that the number or weight of the true literals is at least k. See `at_most` for the arguments."""
        self._state(Constraint("at least", literals, k, weights, when))

    def exactly(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that the number or weight of the true literals is exactly k. See `at_most` for the arguments."""
        self._state(Constraint("exactly", literals, k, weights, when))

    def decode(self, result: Result) -> set[Hashable]:
        """Return the keys that are true in a result's model. A result without a model raises ValueError."""
        if not hasattr(result, "value"):
            raise TypeError(f"decode() takes the result of solve or minimize, not {type(result).__name__}")
        if not result.satisfiable:
            result.value(1)  # This raises an error that says why there is no model.
        return {key for key, variable in self._variables.copy().items() if result.value(variable)}

    def formula(self) -> Formula:
        """Return all that is live as clauses, in a Formula with names. Gates and auxiliaries are projected away."""
        from dpll.incremental.descriptions import formula_of

        return self._call(Limits(), formula_of, self._session, self._annotations)

    def explain(self, *, assumptions: Literals = (), time_limit: float | None = None) -> list[str] | None:
        """Describe a minimal set of groups and constraints that has no model. Returns None if there is a model."""
        return self._blame(assumptions, Limits(time_limit), False)

    def repair(self, *, assumptions: Literals = (), time_limit: float | None = None) -> list[str] | None:
        """Describe a smallest set of groups and constraints without which there is a model.

        It is empty if there is a model already, and None if the assumptions cannot hold whatever is dropped.
        """
        return self._blame(assumptions, Limits(time_limit), True)

    def group(self, name: str) -> AbstractContextManager[None]:
        """Inside `with encoder.group(name):`, all that the solver is given counts as one in `explain` and `repair`.

        >>> encoder = Encoder()
        >>> ann, bo = encoder.variable("Ann"), encoder.variable("Bo")
        >>> encoder.at_least(1, [ann, bo])
        >>> with encoder.group("holidays"):
        ...     encoder.add_clause([-ann])
        ...     encoder.add_clause([-bo])
        >>> encoder.explain()
        ['at least 1 of Ann, Bo', 'holidays']
        """
        from contextlib import contextmanager

        if not isinstance(name, str):
            raise TypeError(f"a group's name must be text, not {name!r:.60}")
        return contextmanager(self._within_group)(name)

    def _within_group(self, name: str) -> Iterator[None]:
        groups, clauses = self._annotations.groups, self._session.originals.clauses
        with self._lock:
            groups.enter(name, clauses.count)
        try:
            yield
        finally:
            with self._lock:
                groups.leave(clauses.count)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Encoder cannot be pickled; pickle its formula()")

    def _call(self, limits: Limits | None, work: Callable[..., T], *arguments: Any) -> T:
        with self._lock:
            return self._session.call(limits, work, *arguments)

    def _add_key(self, key: Hashable) -> int:
        if key not in self._variables:  # Another thread may have added the key while this one waited.
            self._variables[key] = self._annotations.add_key(key)
        return self._variables[key]

    def _gate(self, gate: Gate, as_given: list[int]) -> int:
        # A known gate whose inputs were all given once names no new variable, so it needs no call of the solver.
        if gate in self._annotations.gates and len(as_given) == len(gate) - 1:
            return self._annotations.gates[gate]
        return self._call(None, self._gates.add, gate, as_given)

    def _state(self, constraint: Constraint) -> None:
        with self._lock:
            self._session.call(None, self._session.state().add, constraint, True)

    def _blame(self, assumptions: Literals, limits: Limits, repairs: bool) -> list[str] | None:
        from dpll.incremental.descriptions import in_users_terms

        literals = checked_literals(assumptions, "assumptions")
        return self._call(limits, in_users_terms, self._session, self._annotations, literals, repairs)
