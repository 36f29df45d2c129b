"""Under `check=True`, proves each refutation and implied literal of a user's oracle before the search takes it.

The oracle gives only a claim about some clauses. So a second search, which is checked itself and asks no oracle of the
user's, has to refute the opposite. That can take as long as solving those clauses without the oracle.
Invariant: a verdict reaches the search only if it is true of the clauses that it cites.
"""

from __future__ import annotations

from operator import index
from typing import TYPE_CHECKING

from dpll.engine.python_oracle import PythonOracle
from oracles.core import outcomes
from oracles.core.errors import OracleError
from oracles.core.formula import Formula, cnf_of
from oracles.runtime.literals import neg, sign, var

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from dpll.proof.checked import CheckedProof
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.core.decider import Decider
    from oracles.core.protocol import Oracle
    from oracles.runtime.ticks import Ticks


class CheckedOracle(PythonOracle):
    def __init__(
        self,
        name: str,
        oracle: Oracle,
        var_map: VarMap,
        proof: CheckedProof,
        has_model: Callable[[Clauses, Ticks], bool],
    ) -> None:
        super().__init__(name, oracle, var_map)
        self.proof = proof
        self.has_model = has_model

    def decide(self, decider: Decider) -> int:
        outcome = super().decide(decider)
        if outcome == outcomes.UNSATISFIABLE and not len(decider.because):
            self.prove(decider, range(decider.view.clauses.count), [0])
        return outcome

    def take_lemmas(self, decider: Decider, because: list[int], implied: list[int]) -> None:
        super().take_lemmas(decider, because, implied)
        self.prove(decider, set(map(index, because)), implied)

    def prove(self, decider: Decider, cited: Iterable[int], implied: list[int]) -> None:
        """Show that the cited clauses imply each of these literals. The literal 0 stands for a contradiction."""
        opposite = [[neg(literal) for literal in implied if literal]] if any(implied) else []
        false: set[int] = set()
        for clause in cited:
            remainder, whole = decider.view.remainder(clause), decider.view.clauses.clause(clause)
            if remainder is not None:
                if not self.proof.follows(whole):
                    raise OracleError("internal fault, please report it: an oracle was shown a clause that is false")
                opposite.append(remainder)
                false |= set(whole).difference(remainder)
        formula = Formula([-var(code) if sign(code) else var(code) for code in clause] for clause in opposite)
        if self.has_model(cnf_of(formula).normalized, self.proof.ticks):
            if any(implied):
                raise self.fault("implied a literal that does not follow from the clauses that it cited")
            raise self.fault("called clauses unsatisfiable that have a model")
        for literal in implied:
            self.proof.accept_lemma([*false, literal] if literal else [*false])
