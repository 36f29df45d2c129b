"""Offers our solver through the interfaces of others: PySAT's methods, and MiniSat's command line.

`__all__` is the public interface; every other name may change.
"""

from dpll.compat.solver import Solver

__all__ = ["Solver"]
