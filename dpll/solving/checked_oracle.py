"""Under `check=True`, proves each refutation and implied literal of a user's oracle before the search takes it.

The oracle gives only a claim about some clauses. So a second search, which is checked itself and asks no oracle of the
user's, has to refute the opposite. That can take as long as solving those clauses without the oracle.
Invariant: a verdict reaches the search only if it is true of the clauses that it cites.
"""

from __future__ import annotations

from operator import index
from typing import TYPE_CHECKING

from dpll.core.python_oracle import PythonOracle
from oracles.runtime import outcomes
from oracles.runtime.errors import OracleError
from oracles.runtime.literals import neg, sign, var
from oracles.types.formula import Formula, cnf_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from dpll.proof.checked import Checker
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.protocol.decider import Decider
    from oracles.runtime.ticks import Ticks
    from oracles.types.oracle import Oracle


class CheckedOracle(PythonOracle):
    def __init__(
        self,
        name: str,
        oracle: Oracle,
        var_map: VarMap,
        checker: Checker,
        has_model: Callable[[Clauses, Ticks], bool],
    ) -> None:
        super().__init__(name, oracle, var_map)
        self.checker = checker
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
                if not self.checker.follows(whole):
                    raise OracleError("internal fault, please report it: an oracle was shown a clause that is false")
                opposite.append(remainder)
                false |= set(whole).difference(remainder)
        formula = Formula([-var(code) if sign(code) else var(code) for code in clause] for clause in opposite)
        if self.has_model(cnf_of(formula).normalized, self.checker.ticks):
            if any(implied):
                raise self.fault("implied a literal that does not follow from the clauses that it cited")
            raise self.fault("called clauses unsatisfiable that have a model")
        for literal in implied:
            self.checker.accept_lemma([*false, literal] if literal else [*false])
