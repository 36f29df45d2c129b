"""The public oracles and functions for Horn and renamable Horn formulas. They check arguments for the compiled code."""

from __future__ import annotations

from oracles.classes.horn.horn import DualHornDecider, HornDecider
from oracles.classes.horn.rhsat import RHSatDecider
from oracles.cnf.validation import checked_literals
from oracles.protocol.class_solving import ClassSolver, require_algorithm
from oracles.protocol.compiled_oracle import CompiledOracle, view_as_given
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, as_cnf, cnf_of, given_weights

TYPE_CHECKING = False
if TYPE_CHECKING:
    from oracles.cnf.view import ResidualView
    from oracles.protocol.decider import Decider
    from oracles.types.formula import AnyFormula, Literals
    from oracles.types.result import Result

RENAMING_ALGORITHMS = ("rhsat", "lewis", "aspvall")


class Horn(CompiledOracle):
    """The oracle for Horn formulas: no clause has more than one positive literal.

    >>> Horn().contains([[1, -2, -3], [2]]), Horn().contains([[1, 2]])
    (True, False)
    """

    name = "horn"
    _weights = (2,)

    def _decider(self, view: ResidualView) -> Decider:
        return HornDecider(view)


class DualHorn(CompiledOracle):
    """The base `dual-horn`: no clause has more than one negative literal. In a search, RHSat covers it."""

    name = "dual-horn"
    _weights = (0,)

    def _decider(self, view: ResidualView) -> Decider:
        return DualHornDecider(view)


class RHSat(CompiledOracle):
    """The oracle for formulas that become Horn when the sign of some variables is flipped.

    >>> RHSat().contains([[1, 2, 3]]), RHSat().contains([[1, 2, 3], [-1, -2, -3]])
    (True, False)
    """

    name = "rhsat"
    _weights = (2, 0)

    def _decider(self, view: ResidualView) -> Decider:
        return RHSatDecider(view)


class QHorn(CompiledOracle):
    """The oracle for q-Horn formulas, which include 2-CNF and renamable Horn.

    Literals get the weights 0, ½ or 1, so that x and ¬x weigh 1 together, and no clause weighs more.

    >>> QHorn().contains([[1, 2, 3], [1, -2], [-1, 2], [-1, -2]]), QHorn().contains([[1, 2, 3], [-1, -2, -3]])
    (True, False)
    """

    name = "q-horn"
    _weights = (2, 0, 1)

    def _decider(self, view: ResidualView) -> Decider:
        from oracles.classes.horn.qhorn import QHornDecider

        return QHornDecider(view)


class Renaming:
    """A set of variables whose sign flips.

    >>> list(Renaming([2]).apply([[1, 2], [-2]]))
    [[1, -2], [2]]
    """

    __slots__ = ("_flipped",)

    def __init__(self, flipped: Literals) -> None:
        self._flipped = frozenset(checked_literals(flipped, "flipped"))
        if min(self._flipped, default=1) < 0:
            raise ValueError(f"flipped: {min(self._flipped)} is not a variable")

    @property
    def flipped(self) -> frozenset[int]:
        return self._flipped

    def apply(self, clauses: AnyFormula) -> Formula:
        """The same clauses, in their order, and the same weights, renamed. Applying it twice gives the original."""
        formula = as_cnf(clauses, Limits().ticks())
        renamed = ([-x if abs(x) in self._flipped else x for x in clause] for clause in formula)
        weights = {-x if abs(x) in self._flipped else x: weight for x, weight in given_weights(formula).items()}
        return Formula(
            renamed,
            variables=formula.variables,
            names=formula.names,
            projection=formula.projection,
            weights=weights,
            multiplier=formula.multiplier,
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Renaming) and self._flipped == other._flipped

    def __hash__(self) -> int:
        return hash(self._flipped)

    def __repr__(self) -> str:
        return f"Renaming({sorted(self._flipped)})"


def solve_horn(clauses: AnyFormula) -> Result:
    """Find the least model of a Horn formula in linear time. Raises NotInClass for a clause that is not Horn.

    >>> solve_horn([[1], [-1, 2], [-2, -3, 4]]).model
    [1, 2, -3, -4]
    """
    solver = ClassSolver(clauses)
    solver.require(HornDecider, "has more than one positive literal")
    return solver.solve(Horn.name, HornDecider)


def solve_renamable_horn(clauses: AnyFormula) -> Result:
    """Solve, in linear time, a formula that unit propagation refutes or leaves renamable Horn or binary.

    Raises NotInClass for any other (del Val's theorem 4).

    >>> solve_renamable_horn([[1, 2, 3], [-1, 2], [-2]]).model
    [-1, -2, 3]
    """
    return ClassSolver(clauses).solve(RHSat.name, RHSatDecider)


def find_renaming(clauses: AnyFormula, *, algorithm: str = "rhsat") -> Renaming | None:
    """A renaming that makes the formula Horn as it is given, or None.

    From "rhsat" a Horn formula gets the empty one. "lewis" and "aspvall" write a 2-CNF first, and are for comparison;
    that of "lewis" is quadratic in the length of a clause.

    >>> find_renaming([[1, 2], [-1, 2], [1, -2]])
    Renaming([1, 2])
    """
    require_algorithm(algorithm, RENAMING_ALGORITHMS)
    ticks = Limits().ticks()
    formula = as_cnf(clauses, ticks)
    decider = renaming_decider(algorithm, view_as_given(formula, ticks))
    if decider.run() == outcomes.OUTSIDE:
        return None
    return Renaming(map(cnf_of(formula).var_map.to_external, decider.model.tolist()))


def renaming_decider(algorithm: str, view: ResidualView) -> Decider:
    if algorithm == "rhsat":
        return RHSatDecider(view)
    from oracles.classes.horn.renaming_encodings import EncodedRenaming

    return EncodedRenaming(view, algorithm == "aspvall")
