"""A planner for PDDL. It reaches the solver only through the public interface, and so shows how to call that.

`__all__` is the public interface; every other name may change.
"""

from dpll.planning.grounding import PddlError
from dpll.planning.planner import plan, register
from dpll.planning.result import Plan

__all__ = ["PddlError", "Plan", "plan", "register"]
