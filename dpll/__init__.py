"""A SAT solver that asks oracles, at every node, whether the rest is easy.

`__all__` is the public interface; every other name may change.
"""

import dpll.shadowing  # noqa: F401  # This must run before anything imports `oracles`.
import oracles  # noqa: F401  # This installs the import hook that finds the compiled modules.
from dpll.api.checking import ProofCheck, check_proof
from dpll.api.classifying import Report, classify
from dpll.api.compiling import Circuit, compile
from dpll.api.encoder import Encoder
from dpll.api.models import count, cubes, models, weighted_count
from dpll.api.solving import solve
from dpll.formats.errors import DimacsError, DimacsWarning
from dpll.formats.reader import read
from dpll.formats.writer import write
from dpll.incremental.propagator import Propagator
from dpll.incremental.solver import Solver
from dpll.tasks.optimisation.optimum import Optimum
from dpll.version import VERSION
from oracles.runtime.arrays import COMPILED
from oracles.runtime.errors import LimitReached, NotInClass, OracleError
from oracles.types.constraint import Constraint
from oracles.types.formula import Formula
from oracles.types.result import Result

__version__ = VERSION

__all__ = [
    "COMPILED",
    "Circuit",
    "Constraint",
    "DimacsError",
    "DimacsWarning",
    "Encoder",
    "Formula",
    "LimitReached",
    "NotInClass",
    "Optimum",
    "OracleError",
    "ProofCheck",
    "Propagator",
    "Report",
    "Result",
    "Solver",
    "check_proof",
    "classify",
    "compile",
    "count",
    "cubes",
    "models",
    "read",
    "solve",
    "weighted_count",
    "write",
]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll import planning as planning
else:

    def __getattr__(name):
        """Import `dpll.planning` on first use, so that other programs start sooner."""
        if name != "planning":
            raise AttributeError(f"module 'dpll' has no attribute {name!r}")
        return __import__("dpll.planning", fromlist=["plan"])
