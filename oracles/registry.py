"""The built-in oracles, bases and enumerators by name. A new class is added here, and the searches do not change.

Oracles hold no state, so one object of each serves every search.
"""

from __future__ import annotations

from oracles.classes.horn.interface import DualHorn, Horn, QHorn, RHSat
from oracles.classes.two_sat.interface import BinSat
from oracles.constraints.linear.interface import Linear
from oracles.constraints.matching.interface import Matching
from oracles.constraints.xor.interface import Affine, Xor
from oracles.types.oracle import Oracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    from oracles.cnf.view import ResidualView
    from oracles.constraints.census import CardinalityCensus, XorCensus

BUILT_IN: dict[str, Oracle] = {
    oracle.name: oracle for oracle in (Horn(), BinSat(), RHSat(), QHorn(), Xor(), Matching(), Linear())
}
BASES = {
    "horn": Horn(),
    "dual-horn": DualHorn(),
    "binary": BinSat(),
    "renamable-horn": RHSat(),
    "q-horn": QHorn(),
    "affine": Affine(),
}
DEFAULT = ("horn", "binsat", "rhsat", "xor", "matching", "linear")  # The cheapest test comes first.
ENUMERATING = ("binsat", "horn", "rhsat", "xor", "matching")  # The shortest delay between models comes first.


def chosen_oracles(choices: Iterable[str | Oracle] | None) -> dict[str, Oracle]:
    """The oracles for an `oracles=` argument, by name, in the order in which they are asked."""
    if choices is None:
        return {name: BUILT_IN[name] for name in DEFAULT}
    if isinstance(choices, str) or not hasattr(choices, "__iter__"):
        raise TypeError(f"oracles must be a list of names or Oracle objects, not {choices!r}")
    chosen: dict[str, Oracle] = {}
    for choice in choices:
        oracle = _resolved(choice)
        name = oracle.name or type(oracle).__name__
        if not isinstance(name, str):
            raise TypeError(f"the name of {type(oracle).__name__} must be text, not {name!r}")
        if chosen.setdefault(name, oracle) is not oracle:
            raise ValueError(f"two oracles are named {name!r}")
    return chosen


def _resolved(choice: object) -> Oracle:
    if isinstance(choice, Oracle):
        return choice
    if not isinstance(choice, str):
        hint = f"; pass {choice.__name__}()" if isinstance(choice, type) and issubclass(choice, Oracle) else ""
        raise TypeError(f"{choice!r} is neither an oracle's name nor an Oracle object{hint}")
    return named(choice, "oracle", BUILT_IN)


def named(name: str, kind: str, built_in: Mapping[str, Oracle]) -> Oracle:
    """The built-in oracle or base of this name, or else the one that an installed package has registered."""
    if name in built_in:
        return built_in[name]
    from oracles.plugins import registered

    return registered(name, kind, built_in)


def xor_census(view: ResidualView) -> XorCensus:
    from oracles.constraints.census import XorCensus

    return XorCensus(view)


def cardinality_census(view: ResidualView, effort: int) -> CardinalityCensus:
    from oracles.constraints.census import CardinalityCensus

    return CardinalityCensus(view, effort)
