"""What passes between a search and an oracle that relaxes the whole problem, costs included.

Such an oracle gets a search of its own, which asks it at every node and branches as it suggests.
Invariant: each lemma holds in all models that cost at most the latest cutoff.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from oracles.cnf.inequalities import Inequalities
    from oracles.protocol.theory import TheoryPropagator
    from oracles.runtime.arrays import Bytes, Ints
    from oracles.runtime.ticks import Ticks


class Audit(Protocol):
    """Under `check=True` it hears how each inequality is derived, and raises OracleError at a wrong step."""

    def take_row(self, weights: dict[int, int], bound: int) -> None:
        """The next row is one of the problem's. Row 0 has the costs."""

    def take_cut(self, weights: dict[int, int], bound: int, rounding: Rounding) -> None:
        """The next row is derived."""

    def verify_lemmas(self, lemmas: list[int], multipliers: dict[int, int]) -> None:
        """These clauses, each ended by 0, follow from the sum of the rows times their multipliers."""

    def verify_bound(self, least: int, true: list[int], multipliers: dict[int, int]) -> None:
        """By that sum, no model with these true literals costs less."""


class Rounding(NamedTuple):
    """How a cut comes from a sum of rows by mixed-integer rounding."""

    multipliers: dict[int, int]  # They may be negative.
    equalities: list[int]  # These of the rows have no slack.
    complemented: list[int]  # Each of these variables is replaced by 1 less its negation.
    divisor: int
    steps: int  # The rounding function rises by so much for each multiple of the divisor.
    last_divisor: int  # At the end all weights and the bound are divided by this, and rounded down.


class RelaxedProblem(NamedTuple):
    rows: Inequalities
    costs: dict[int, int]  # They are positive, and add up to less than 2^60.
    values: Bytes  # These three are the search's own arrays.
    trail: Ints
    control: Ints  # Where each decision level starts on the trail.
    assumed: int  # So many levels belong to assumptions.
    position: int
    ticks: Ticks
    audit: Audit | None


class Relaxed(Protocol):
    least: int  # No model within the cutoff costs less.
    refuted: float  # About this share of the search tree is closed.
    rounded: list[int]  # These literals are nearest to the solution at the root. It is empty until there is one.
    settled: list[int]  # That solution gives these literals the value 1.

    @property
    def propagator(self) -> TheoryPropagator: ...

    def variables(self) -> list[int]:
        """The positive literals of the variables that the search must keep."""

    def fixed_share(self) -> float:
        """The root has fixed about this share of them."""

    def cut_off_above(self, cost: int) -> bool:
        """Returns whether the search should start anew."""

    def extracted(self) -> dict[str, int]: ...
