"""Asks every built-in oracle about a formula at the root, as a search would before its first decision."""

from __future__ import annotations

from typing import NamedTuple

from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import SolverOptions
from oracles.cnf.clauses import Clauses
from oracles.protocol.proof import NO_PROOF
from oracles.registry import BUILT_IN, DEFAULT
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula, cnf_of

EXTRACTION_TICKS = 3_000_000  # An extraction gets about so many, within the bounds that the searches set for it.


def extraction_effort(clauses: Clauses) -> int:
    """Ticks for each literal: as many as a tree search gives if the formula is small, and as CDCL gives if large."""
    tuning, effort = SolverOptions.tuning, EXTRACTION_TICKS // (len(clauses.literals) + 1)
    return max(tuning.extraction_effort, min(effort, tuning.tree_extraction_effort))


class RootOptions(SolverOptions):
    def __init__(self, clauses: Clauses) -> None:
        """The default oracles come first, so that the name is the one that a plain `solve` shows."""
        super().__init__("dpll", [*DEFAULT, *BUILT_IN], 0)
        self.tuning = self.tuning.changed(tree_extraction_effort=extraction_effort(clauses))


class RootAnswer(NamedTuple):
    is_refuted: bool = False
    model: Bytes | None = None  # It is indexed by internal literals.
    oracle: str | None = None  # It is None if there is no answer, or if unit propagation alone refutes the formula.


def root_answer(formula: Formula, ticks: Ticks) -> RootAnswer:
    cnf = cnf_of(formula)
    # With no conflict allowed, the search stops before it looks at a second node.
    call = OneShotSolver(RootOptions(cnf.normalized), Limits(), 0, ticks)
    outcome = call.solve_internal(cnf.normalized, cnf.var_map, [], NO_PROOF)
    if outcome == outcomes.UNKNOWN:
        return RootAnswer()
    # If an oracle has implied literals, the answer is due to that one, whichever has judged what was left.
    acted = [name for counts in (call.stats.lemmas, call.stats.closed_by) for name, count in counts.items() if count]
    model = call.values if outcome == outcomes.SATISFIABLE else None
    return RootAnswer(model is None, model, acted[0] if acted else None)
