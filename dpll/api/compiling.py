"""The public `compile` and `Circuit`.

Invariant: a circuit never changes, so several threads may ask it at once.
"""

from __future__ import annotations

from oracles.cnf.validation import checked_literals
from oracles.runtime.limits import Limits
from oracles.storage import reduced
from oracles.types.formula import as_formula, checked_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping
    from fractions import Fraction
    from typing import Any, TypeAlias

    from dpll.formats.output import Target
    from dpll.tasks.counting.dnnf import Dnnf
    from dpll.tasks.counting.queries import Query
    from dpll.tasks.counting.weighted import ScaledWeights
    from dpll.tasks.task import ProjectOption, Task
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import AnyFormula, Literals
    from oracles.types.weights import Number

    Count: TypeAlias = int | Any  # Under weights it is a Fraction. Any spares other callers a check for that.


def compile(
    formula: AnyFormula,
    *,
    weights: Mapping[int, Number] | None = None,
    project: ProjectOption = None,
    time_limit: float | None = None,
    cache_bytes: int | None = None,
) -> Circuit:
    """Search once, for many counts, marginals and samples. The options are those of `weighted_count`.

    >>> circuit = compile([[1, 2], [-2, 3]])
    >>> circuit.count(), circuit.count(assumptions=[2]), circuit.marginals()
    (4, 2, {1: 3, 2: 2, 3: 3})
    """
    from dpll.tasks.counting.weighted import scaled_weights
    from dpll.tasks.task import task_of

    limits = Limits(time_limit)
    ticks = limits.ticks()
    given = as_formula(formula, ticks)
    task = task_of(given, project, (), None, ticks).limit_cache(cache_bytes)
    return circuit_of(task, given.variables, scaled_weights(given, task, weights, limits), limits, ticks)


class Circuit:
    """A decision-DNNF over the shown variables, from `compile`. Assumptions may name only those.

    If it was compiled with weights, each model counts with its weight, and the counts are fractions.
    At its `time_limit` a method raises LimitReached.

    >>> compile([[1, 2], [-1, -2]]).sample(2, assumptions=[1])
    [[1, -2], [1, -2]]
    >>> compile([[1, 2]], weights={1: 0.25, 2: 0.5}).marginals()
    {1: Fraction(1, 4), 2: Fraction(1, 2)}
    """

    __slots__ = ("_declared", "_dnnf", "_scaled", "_shown", "_values")
    _declared: int
    _dnnf: Dnnf
    _scaled: ScaledWeights
    _shown: dict[int, None]  # The keys are the shown variables, in ascending order.
    _values: list[int]  # These are the values of the nodes when nothing is assumed.

    def __new__(cls, *_: object, **__: object) -> Circuit:
        raise TypeError("a Circuit comes from dpll.compile")

    def count(self, *, assumptions: Literals = (), time_limit: float | None = None) -> Count:
        """The number of models, or the sum of their weights, times the formula's multiplier."""
        return count_in(self, assumptions, Limits(time_limit))

    def marginals(self, *, assumptions: Literals = (), time_limit: float | None = None) -> dict[int, Count]:
        """For each variable, the count of the models in which it is true."""
        limits = Limits(time_limit)
        sums = self._query(assumptions, limits).marginals(list(self._shown))
        return dict(zip(sums, self._scaled.each_unscaled(sums.values(), limits.poll), strict=True))

    def sample(
        self, k: int, *, assumptions: Literals = (), seed: int | None = None, time_limit: float | None = None
    ) -> list[list[int]]:
        """Draw `k` models independently: uniformly, or with a chance in proportion to its weight.

        Without a seed each call draws afresh. A negative weight, or no model to draw, raises ValueError.
        """
        return list(samples_of(self, k, assumptions, seed, Limits(time_limit)))

    def write(self, path: Target, *, time_limit: float | None = None) -> None:
        """Write it in d4's format, to a path or an open file. That format has the models, and not their weights."""
        from dpll.formats.output import writing

        text = d4_text(self, Limits(time_limit))
        with writing(path) as put:
            put(text)

    def _query(self, assumptions: Literals, limits: Limits) -> Query:
        from dpll.tasks.counting.queries import Query

        assumed = set(checked_literals(assumptions, "assumptions"))
        for literal in assumed:
            if abs(literal) not in self._shown:
                raise ValueError(f"assumptions: the circuit does not show variable {abs(literal)}")
        query = Query(self._dnnf, self._scaled.integers, limits.poll)
        query.assume(assumed, self._values)
        return query

    def __repr__(self) -> str:
        return f"<Circuit: {len(self._shown)} variables, {self._dnnf.nodes.count} nodes>"

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"declared": self._declared, "shown": list(self._shown), "nodes": self._dnnf.listed(Limits().ticks())}
        return reduced("Circuit", state | {"weights": self._scaled.weights, "multiplier": self._scaled.multiplier})


def _new_circuit(dnnf: Dnnf, shown: list[int], declared: int, scaled: ScaledWeights, limits: Limits) -> Circuit:
    from dpll.tasks.counting.queries import Query

    query = Query(dnnf, scaled.integers, limits.poll)
    query.evaluate()
    circuit = object.__new__(Circuit)
    circuit._dnnf, circuit._shown, circuit._declared = dnnf, dict.fromkeys(shown), declared
    circuit._scaled, circuit._values = scaled, query.values
    return circuit


def circuit_of(task: Task, declared: int, scaled: ScaledWeights, limits: Limits, ticks: Ticks) -> Circuit:
    from dpll.tasks.counting.compiler import compiled

    return _new_circuit(compiled(task, limits, ticks), task.projected.tolist(), declared, scaled, limits)


def count_in(circuit: Circuit, assumptions: Literals, limits: Limits) -> int | Fraction:
    return circuit._scaled.unscaled(circuit._query(assumptions, limits).values[-1], limits.poll)


def has_model(circuit: Circuit) -> bool:
    """Whether the clauses have a model, even one whose weight is 0."""
    return circuit._dnnf.has_model()


def d4_text(circuit: Circuit, limits: Limits) -> bytes:
    from dpll.tasks.counting.compiler import d4_lines
    from oracles.types.formula import MOST_UNUSED

    highest = max(circuit._declared, max(circuit._shown, default=0))
    if highest - len(circuit._shown) > MOST_UNUSED:
        raise ValueError(f"more than {MOST_UNUSED:,} variables are hidden, and d4's format must list them all")
    hidden = [variable for variable in range(1, highest + 1) if variable not in circuit._shown]
    return "".join(d4_lines(circuit._dnnf.listed(limits.ticks()), hidden, highest, limits)).encode()


def samples_of(
    circuit: Circuit, k: int, assumptions: Literals, seed: int | None, limits: Limits
) -> Iterator[list[int]]:
    from random import Random

    k = checked_count(k, "k", 1 << 62)
    random = Random(None if seed is None else checked_count(seed, "seed", (1 << 63) - 1))
    query, scaled = circuit._query(assumptions, limits), circuit._scaled
    scaled.require_chances()
    if k and not (query.values[-1] and scaled.numerator):
        is_plain = scaled.weights is None and scaled.multiplier
        raise ValueError(f"there is no model {'' if is_plain else 'with a weight above 0 '}to sample")
    return (query.sample(random.randrange) for _ in range(k))


def from_state(state: dict[str, Any]) -> Circuit:
    from dpll.tasks.counting.dnnf import Dnnf
    from dpll.tasks.counting.weighted import ScaledWeights

    dnnf, limits = Dnnf(), Limits()
    ticks = limits.ticks()
    for kind, items in state["nodes"]:
        dnnf.add(kind, items, ticks)
    scaled = ScaledWeights(state["weights"], state["multiplier"], limits.poll)
    return _new_circuit(dnnf, state["shown"], state["declared"], scaled, limits)
