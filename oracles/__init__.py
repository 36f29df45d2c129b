"""Classes of CNF formulas that are decided in linear time, and the protocol for adding your own.

`__all__` is the public interface; every other name may change.
"""

import oracles.extensions  # This installs the import hook that finds the compiled modules.
import oracles.storage  # noqa: F401  # It lets pickle find the modules that earlier releases had.
from oracles.classes.horn.interface import Horn, QHorn, Renaming, RHSat, find_renaming, solve_horn, solve_renamable_horn
from oracles.classes.slur.interface import slur
from oracles.classes.two_sat.interface import BinSat, solve_2sat
from oracles.classes.two_sat.online.interface import OnlineTwoSat
from oracles.mixed_horn import to_mixed_horn
from oracles.protocol.compiled_oracle import ExtensionOracle
from oracles.resolution import Saturation, saturate
from oracles.runtime.errors import NotInClass, OracleError
from oracles.types.formula import Formula
from oracles.types.oracle import Implied, Oracle, Outside, Satisfiable, Unsatisfiable, Verdict
from oracles.types.residual import Residual
from oracles.types.result import Result

__all__ = [
    "BinSat",
    "ExtensionOracle",
    "Formula",
    "Horn",
    "Implied",
    "NotInClass",
    "OnlineTwoSat",
    "Oracle",
    "OracleError",
    "Outside",
    "QHorn",
    "RHSat",
    "Renaming",
    "Residual",
    "Result",
    "Satisfiable",
    "Saturation",
    "Unsatisfiable",
    "Verdict",
    "find_renaming",
    "saturate",
    "slur",
    "solve_2sat",
    "solve_horn",
    "solve_renamable_horn",
    "to_mixed_horn",
]
