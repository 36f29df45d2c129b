"""Makes the decider for a user's oracle. Under `check=True` that proves each refutation and implied literal first.

A derivation is checked line by line. Without one the oracle gives only a claim about some clauses, so a second search,
which is checked itself and asks no oracle of the user's, has to refute the opposite. That can take as long as solving
those clauses without the oracle.
Invariant: under `check=True`, a verdict reaches the search only if it follows from the clauses.
"""

from __future__ import annotations

from operator import index
from typing import TYPE_CHECKING

from dpll.core.class_propagator import CallbackDecider
from dpll.core.python_oracle import PythonOracle
from oracles.protocol.compiled_oracle import ExtensionOracle, extension_decider
from oracles.runtime import outcomes
from oracles.runtime.errors import OracleError
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.ticks import Callback
from oracles.types.formula import Formula, cnf_of

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from dpll.proof.checked import Checker
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.cnf.view import ResidualView
    from oracles.protocol.decider import Decider
    from oracles.protocol.extension import ExtensionDecider
    from oracles.runtime.ticks import Ticks
    from oracles.types.oracle import Oracle

    HasModel = Callable[[Clauses, Ticks], bool]


def users_decider(
    name: str, oracle: Oracle, view: ResidualView, var_map: VarMap, checker: Checker | None, has_model: HasModel
) -> Decider:
    """A compiled oracle whose `decide` is overridden is asked in Python, like any other."""
    check = None if checker is None else VerdictCheck(name, checker, has_model)
    if isinstance(oracle, ExtensionOracle) and getattr(oracle.decide, "__func__", None) is ExtensionOracle.decide:
        decider = extension_decider(oracle, view)
        if check is not None:
            decider.check_by(Callback(lambda: check.prove_compiled(decider)))
        return decider
    asked = PythonOracle(name, oracle, var_map) if check is None else CheckedOracle(name, oracle, var_map, check)
    return CallbackDecider(view, asked.decide)


class VerdictCheck:
    def __init__(self, name: str, checker: Checker, has_model: HasModel) -> None:
        self.name = name
        self.checker = checker
        self.has_model = has_model

    def prove(self, view: ResidualView, cited: Iterable[int], implied: list[int]) -> None:
        """Show that the cited clauses imply each of these literals. The literal 0 stands for a contradiction."""
        opposite = [[neg(literal) for literal in implied if literal]] if any(implied) else []
        false: set[int] = set()
        for clause in cited:
            remainder, whole = view.remainder(clause), view.clauses.clause(clause)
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

    def prove_compiled(self, decider: ExtensionDecider) -> int:
        if not decider.has_derivation:
            self.prove(decider.view, decider.because.tolist(), decider.asserted.tolist())
            return 0
        guards, number = decider.guards.tolist(), 0
        line: list[int] = []
        for literal in decider.derivation.tolist():
            if literal:
                line.append(literal)
            else:
                number += 1
                self.accept([*line, *guards], f"gave a derivation whose line {number}, {line!s:.200},")
                line = []
        for literal in decider.asserted.tolist():
            self.accept([*guards, literal] if literal else guards, "gave a derivation after which its verdict")
        return 0

    def accept(self, clause: list[int], subject: str) -> None:
        if not self.checker.follows(clause):
            raise self.fault(f"{subject} does not follow by unit propagation")
        self.checker.accept_lemma(list(dict.fromkeys(clause)))

    def fault(self, what: str) -> OracleError:
        return OracleError(f"the oracle {self.name!r} {what}")


class CheckedOracle(PythonOracle):
    def __init__(self, name: str, oracle: Oracle, var_map: VarMap, check: VerdictCheck) -> None:
        super().__init__(name, oracle, var_map)
        self.check = check

    def decide(self, decider: Decider) -> int:
        outcome = super().decide(decider)
        if outcome == outcomes.UNSATISFIABLE and not len(decider.because):
            self.check.prove(decider.view, range(decider.view.clauses.count), [0])
        return outcome

    def take_lemmas(self, decider: Decider, because: list[int], implied: list[int]) -> None:
        super().take_lemmas(decider, because, implied)
        self.check.prove(decider.view, set(map(index, because)), implied)
