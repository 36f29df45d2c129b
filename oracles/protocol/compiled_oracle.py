"""The base classes of the compiled oracles. A search calls their deciders, and a user calls `decide`."""

from __future__ import annotations

from oracles.cnf.view import ResidualView, unassigned
from oracles.protocol.decider import Recognition
from oracles.protocol.extension import ExtensionDecider
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from oracles.types.formula import as_cnf, cnf_of
from oracles.types.oracle import Implied, Oracle, Outside, Satisfiable, Unsatisfiable
from oracles.types.residual import numbering_of, view_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from oracles.protocol.constraints import ConstraintPropagator
    from oracles.protocol.decider import Decider
    from oracles.protocol.relaxation import Relaxed, RelaxedProblem
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import AnyFormula, Formula
    from oracles.types.oracle import Verdict
    from oracles.types.residual import Residual


class CompiledOracle(Oracle):
    hereditary = True
    _weights: tuple[int, ...] = ()  # These are the weights that `Decider.weigh` can give a positive literal.

    def _decider(self, view: ResidualView) -> Decider:
        raise NotImplementedError

    def _enumerator(self, view: ResidualView) -> Decider:
        """Return the decider for listing models, which has an `enumeration_order` if the class needs one."""
        return self._decider(view)

    def decide(self, residual: Residual) -> Verdict:
        return verdict_of(self._decider(view_of(residual)), residual)

    def contains(self, formula: AnyFormula) -> bool:
        ticks = Limits().ticks()
        decider = self._decider(view_as_given(as_cnf(formula, ticks), ticks))
        return Recognition(decider).run() != outcomes.OUTSIDE

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"


class ConstraintOracle(Oracle):
    """A built-in oracle that extracts constraints from the clauses. Only a search can ask it."""

    def _propagator(self) -> type[ConstraintPropagator]:
        raise NotImplementedError

    def _counter(self, view: ResidualView) -> Decider | None:
        """Return a decider that can `count` components, if the oracle has one."""
        return None


class RelaxationOracle(Oracle):
    """A built-in oracle that relaxes the whole problem. Only a search of its own asks it."""

    def _relaxed(self, problem: RelaxedProblem) -> Relaxed:
        raise NotImplementedError


class ExtensionOracle(Oracle):
    """An oracle of your own that is compiled by Cython. Subclass it, and set `name` and `decider`."""

    decider: type[ExtensionDecider] = ExtensionDecider
    """A subclass of `oracles.protocol.extension.ExtensionDecider`. Each search makes an object of it for itself."""

    def decide(self, residual: Residual) -> Verdict:
        return verdict_of(extension_decider(self, view_of(residual)), residual)


def extension_decider(oracle: ExtensionOracle, view: ResidualView) -> ExtensionDecider:
    name, kind = oracle.name or type(oracle).__name__, oracle.decider
    if not isinstance(kind, type) or not issubclass(kind, ExtensionDecider) or kind is ExtensionDecider:
        raise TypeError(f"the decider of the oracle {name!r} must be a subclass of ExtensionDecider, not {kind!r:.60}")
    decider = kind.__new__(kind)
    ExtensionDecider.__init__(decider, view, name)  # An __init__ of the user's could leave our arrays unmade.
    return decider


def verdict_of(decider: Decider, residual: Residual) -> Verdict:
    outcome = decider.run()
    to_external = numbering_of(residual).to_external
    if outcome == outcomes.UNSATISFIABLE:
        return Unsatisfiable(decider.cited_clauses() or None)
    if outcome == outcomes.IMPLIED and isinstance(decider, ExtensionDecider):
        return Implied(map(to_external, decider.asserted.tolist()), decider.cited_clauses())
    if outcome == outcomes.SATISFIABLE:
        true = set(map(to_external, decider.model.tolist()))
        return Satisfiable(variable if variable in true else -variable for variable in residual.variables())
    cited: dict[int, list[int]] = {}
    pairs = decider.witness.tolist()
    for clause, code in dict.fromkeys(zip(pairs[::2], pairs[1::2], strict=True)):
        cited.setdefault(clause, []).extend([to_external(code)] if code else [])
    return Outside(cited.items() if decider.has_witness else None)


def counting_decider(oracle: Oracle, view: ResidualView) -> Decider | None:
    return oracle._counter(view) if isinstance(oracle, ConstraintOracle) else None


def constraint_maker(oracle: Oracle) -> Callable[[], type[ConstraintPropagator]] | None:
    return oracle._propagator if isinstance(oracle, ConstraintOracle) else None


def relaxation_maker(oracle: Oracle) -> Callable[[RelaxedProblem], Relaxed] | None:
    return oracle._relaxed if isinstance(oracle, RelaxationOracle) else None


def decider_maker(oracle: Oracle) -> Callable[[ResidualView], Decider] | None:
    """Returns None if the oracle must be asked in Python, as must a built-in one whose `decide` is overridden."""
    is_inherited = getattr(oracle.decide, "__func__", None) is CompiledOracle.decide
    return oracle._decider if isinstance(oracle, CompiledOracle) and is_inherited else None


def new_decider(oracle: CompiledOracle, view: ResidualView, enumerating: bool = False) -> Decider:
    return oracle._enumerator(view) if enumerating else oracle._decider(view)


def allowed_weights(oracle: CompiledOracle) -> tuple[int, ...]:
    return oracle._weights


def view_as_given(formula: Formula, ticks: Ticks) -> ResidualView:
    """Return a view of the whole formula, in which nothing is assigned or propagated."""
    clauses = cnf_of(formula).normalized
    return ResidualView(clauses, unassigned(clauses.variables), ticks)
