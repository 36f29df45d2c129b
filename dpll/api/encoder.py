"""The public `Encoder`: variables by key, gates, and bounds on sums.

Arguments are checked and clauses are built before anything changes.

Invariant: a gate is shared only while the frame that holds its clauses is live.
"""

from __future__ import annotations

from bisect import bisect_right

from dpll.incremental.solver import Solver, note_roles, session_of
from oracles.cnf.validation import checked_literals
from oracles.core.formula import Formula, checked_integer
from oracles.runtime.limits import Limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Hashable, Iterable
    from typing import NoReturn, SupportsIndex

    from dpll.encoding.cardinality import ClauseWriter
    from oracles.core.formula import Literals
    from oracles.core.result import Result

    Weights = Iterable[SupportsIndex] | None
    # What to say of a constraint: its kind, bound, literals, weights and switch. A gate has no kind.
    Words = tuple[str, int, tuple[int, ...], list[int] | None, int]

_MOST_KEPT = 10_000  # clauses; the memory of a writer that held more is given back
_MOST_SHOWN = 12  # literals in the words for one constraint


class Encoder:
    """Turns constraints into clauses, for a `Solver` or for `formula()`.

    >>> import dpll
    >>> encoder = Encoder()
    >>> shifts = [encoder.variable("works", name) for name in ("Ann", "Bo", "Cy")]
    >>> encoder.exactly(2, shifts)
    >>> encoder.add_clause([-shifts[0]])
    >>> sorted(encoder.decode(dpll.solve(encoder.formula())))
    [('works', 'Bo'), ('works', 'Cy')]
    """

    def __init__(self, solver: Solver | None = None) -> None:
        from dpll.encoding import pseudo_boolean  # here, so that a program without an Encoder starts sooner

        if solver is not None and not isinstance(solver, Solver):
            raise TypeError(f"an Encoder takes a Solver or nothing, not {type(solver).__name__}")
        self._solver = Solver() if solver is None else solver
        self._session = session_of(self._solver)
        self._originals = self._session.originals
        self._frame = self._originals.frame()  # of the last constraint
        self._write_at_most = pseudo_boolean.at_most
        self._idle_writer: ClauseWriter | None = None  # it is taken out while in use, so no two calls share it
        self._variables: dict[Hashable, int] = {}
        self._gates: dict[tuple[object, ...], tuple[int, object]] = {}  # the output, and the frame
        self._gate_of: dict[int, tuple[object, ...]] = {}
        self._auxiliary: list[range] = []
        self._constraints: list[tuple[int, int, object, Words]] = []  # the first clause, the end, and the frame

    def variable(self, *key: Hashable) -> int:
        """The literal for a key, which is one hashable value or several. The same key gives the same literal."""
        if not key:
            raise TypeError("variable() needs a key")
        whole = key[0] if len(key) == 1 else key
        if whole not in self._variables:
            self._variables[whole] = variable = self._solver.new_variable()
            note_roles(self._solver, variable, range(0))
        return self._variables[whole]

    def add_clause(self, clause: Literals) -> None:
        """At least one of the literals is true."""
        self._solver.add_clause(clause)

    def all_of(self, literals: Literals) -> int:
        """A literal that is true exactly if all of these are."""
        inputs = sorted(set(checked_literals(literals, "all_of")))
        if len(inputs) == 1:
            return inputs[0]
        return self._gate(
            ("all of", *inputs), lambda out, _: [[out, *(-x for x in inputs)], *([-out, x] for x in inputs)]
        )

    def any_of(self, literals: Literals) -> int:
        """A literal that is true exactly if one of these is."""
        return -self.all_of([-literal for literal in checked_literals(literals, "any_of")])

    def parity(self, literals: Literals) -> int:
        """A literal that is true exactly if an odd number of these is."""
        from dpll.encoding.pseudo_boolean import xor_clauses

        odd: set[int] = set()
        sign = 1
        for literal in checked_literals(literals, "parity"):
            odd ^= {abs(literal)}
            sign = -sign if literal < 0 else sign

        def define(output: int, writer: ClauseWriter) -> list[list[int]]:
            inputs, clauses = sorted(odd), []
            while len(inputs) > 3:
                link = writer.new_variable()
                clauses += xor_clauses(inputs[-3:], link)
                inputs[-3:] = [link]
            return clauses + xor_clauses(inputs, output)

        return sign * (min(odd) if len(odd) == 1 else self._gate(("parity of", *sorted(odd)), define))

    def if_then_else(self, condition: SupportsIndex, then: SupportsIndex, otherwise: SupportsIndex) -> int:
        """A literal that has the value of `then` if the condition is true, and else that of `otherwise`."""
        c, a, b = checked_literals([condition, then, otherwise], "if_then_else")
        return self._gate(
            ("if, then, else", c, a, b), lambda out, _: [[-c, -a, out], [-c, a, -out], [c, -b, out], [c, b, -out]]
        )

    def at_most(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """The true literals number, or weigh, at most k. With `when`, that holds only if this literal is true."""
        self._bound("at most", k, literals, weights, when)

    def at_least(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """Like `at_most`."""
        self._bound("at least", k, literals, weights, when)

    def exactly(
        self, k: SupportsIndex, literals: Literals, weights: Weights = None, when: SupportsIndex | None = None
    ) -> None:
        """Like `at_most`."""
        self._bound("exactly", k, literals, weights, when)

    def decode(self, result: Result) -> set[Hashable]:
        """The keys that are true in a result's model."""
        if not hasattr(result, "value"):
            raise TypeError(f"decode() takes the result of solve or minimize, not {type(result).__name__}")
        if not result.satisfiable:
            result.value(1)  # raises, and says why there is no model
        return {key for key, variable in self._variables.items() if result.value(variable)}

    def formula(self) -> Formula:
        """The live clauses. It names the variables, and projects the auxiliary ones away."""
        names = self._names()
        hidden = {variable for variables in self._auxiliary for variable in variables}
        shown = sorted({*self._variables.values(), *self._originals.used_variables().tolist()} - hidden)
        names = {variable: f"aux{variable}" for variable in hidden} | names
        return Formula(
            self._clauses(range(self._originals.clauses.count)),
            variables=self._solver.variables,
            names=names,
            projection=shown,
        )

    def explain(self, *, assumptions: Literals = (), time_limit: float | None = None) -> list[str] | None:
        """In words, the constraints that `Solver.explain` blames; None if there is a model."""
        positions = self._solver.explain(assumptions=assumptions, time_limit=time_limit)
        if positions is None:
            return None
        self._drop_popped()
        names, starts = self._names(), [constraint[0] for constraint in self._constraints]
        texts = {}
        for position, clause in zip(positions, self._clauses(positions), strict=True):
            place = bisect_right(starts, position) - 1
            if place < 0 or position >= self._constraints[place][1]:
                texts[position] = " or ".join(_named(x, names) for x in clause) or "the empty clause"
                continue
            start, _, _, (kind, bound, literals, weights, when) = self._constraints[place]
            terms = [
                _named(x, names) if weights is None else f"{weights[i]} * {_named(x, names)}"
                for i, x in enumerate(literals[:_MOST_SHOWN])
            ]
            more = f" and {len(literals) - _MOST_SHOWN:,} more" * (len(literals) > _MOST_SHOWN)
            if kind:
                head = f"{kind} {bound if bound.bit_length() < 200 else 'a huge number'}"
                texts[start] = f"{head} of {', '.join(terms)}{more}" + (f", if {_named(when, names)}" if when else "")
        return list(texts.values())

    def __reduce__(self) -> NoReturn:
        raise TypeError("an Encoder cannot be pickled; pickle its formula()")

    def _clauses(self, positions: Iterable[int]) -> Iterable[list[int]]:
        to_external = self._originals.var_map.to_external
        clauses = map(self._originals.clauses.clause, positions)
        return ([1, -1] if clause == [0] else list(map(to_external, clause)) for clause in clauses)

    def _names(self) -> dict[int, str]:
        names = {variable: _name_of(key) for key, variable in self._variables.items()}
        for output, (kind, *inputs) in self._gate_of.items():
            listed = ", ".join(_named(x, names)[:60] for x in inputs[:_MOST_SHOWN])  # type: ignore[arg-type]
            names[output] = f"({kind} {listed}{', ...' * (len(inputs) > _MOST_SHOWN)})"
        return names

    def _take_writer(self) -> ClauseWriter:
        writer, self._idle_writer = self._idle_writer, None
        if writer is not None:
            return writer
        from dpll.encoding.cardinality import ClauseWriter

        return ClauseWriter(Limits().ticks())

    def _commit(self, writer: ClauseWriter, top: int, words: Words) -> None:
        originals = self._originals
        start, count, frame = originals.clauses.count, writer.clauses.count, originals.frame()
        if frame != self._frame:
            self._drop_popped()
            self._frame = frame
        if count:
            self._session.call(None, originals.append, writer.clauses, writer.ticks)
            self._constraints.append((start, start + count, self._frame, words))
        if writer.top > originals.variables:
            originals.variables = writer.top
        auxiliary = range(top + 1, writer.top + 1)
        if auxiliary:
            self._auxiliary.append(auxiliary)
        note_roles(self._solver, 0, auxiliary)
        if count < _MOST_KEPT:
            self._idle_writer = writer

    def _drop_popped(self) -> None:
        while self._constraints and not self._originals.is_live(self._constraints[-1][2]):
            self._constraints.pop()

    def _gate(self, key: tuple[object, ...], define: Callable[[int, ClauseWriter], list[list[int]]]) -> int:
        output, frame = self._gates.get(key, (0, None))
        if output and self._originals.is_live(frame):
            return output
        writer = self._take_writer()
        top = writer.begin(self._originals.variables, 0, list(key[1:]))  # type: ignore[arg-type]
        output = output or writer.new_variable()
        for clause in define(output, writer):
            writer.clause(clause)
        self._commit(writer, top, ("", 0, (), None, 0))
        self._gates[key], self._gate_of[output] = (output, self._originals.frame()), key
        return output

    def _bound(
        self, kind: str, k: SupportsIndex, literals: Literals, weights: Weights, when: SupportsIndex | None
    ) -> None:

        bound, inputs = checked_integer(k, "the bound"), checked_literals(literals, kind.replace(" ", "_"))
        factors = None if weights is None else [checked_integer(weight, "a weight") for weight in weights]
        if factors is not None and len(factors) != len(inputs):
            raise ValueError(f"there are {len(inputs)} literals, but {len(factors)} weights")
        switch = 0 if when is None else checked_literals([when], "when")[0]
        writer = self._take_writer()
        top = writer.begin(self._originals.variables, -switch, inputs)
        if kind != "at least":
            self._write_at_most(writer, bound, inputs, factors)
        if kind != "at most":
            total = len(inputs) if factors is None else sum(factors)
            self._write_at_most(writer, total - bound, [-x for x in inputs], factors)
        self._commit(writer, top, (kind, bound, tuple(inputs), factors, switch))


def _name_of(key: Hashable) -> str:
    """On one line, as DIMACS needs it."""
    is_call = isinstance(key, tuple) and len(key) > 1 and isinstance(key[0], str)
    text = f"{key[0]}({', '.join(map(str, key[1:]))})" if is_call else str(key)  # type: ignore[index]
    return text if text.isprintable() and text and text == text.strip() else repr(text)


def _named(literal: int, names: dict[int, str]) -> str:
    return f"{'not ' * (literal < 0)}{names.get(abs(literal), abs(literal))}"
