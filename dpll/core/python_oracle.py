"""Asks an oracle that is written in Python, and checks its verdict.

Only one thread at a time is inside an oracle, however many searches share it.
Invariant: a model or witness reaches the search only if it is true of the residual. Refutations, implied literals and
counts are trusted, once they are well formed. A proof cannot trust them, so there the search goes on without them.
"""

from __future__ import annotations

import warnings
from operator import index
from threading import Lock, RLock
from weakref import WeakValueDictionary

from oracles.cnf.numbering import Numbering
from oracles.cnf.validation import checked_literals
from oracles.runtime import outcomes
from oracles.runtime.errors import OracleError
from oracles.runtime.literals import neg, sign
from oracles.types.oracle import Implied, Outside, Satisfiable, Unsatisfiable
from oracles.types.residual import close, opened

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import TypeVar

    from oracles.cnf.var_map import VarMap
    from oracles.cnf.view import ResidualView
    from oracles.protocol.decider import Decider
    from oracles.types.oracle import Oracle
    from oracles.types.residual import Residual

    T = TypeVar("T")

LOCKS: WeakValueDictionary[int, RLock] = WeakValueDictionary()  # The key is the id of an oracle that is in use.
LOCKS_LOCK = Lock()


class PythonOracle:
    def __init__(self, name: str, oracle: Oracle, var_map: VarMap) -> None:
        self.name = name
        self.oracle = oracle
        self.numbering = Numbering(var_map)
        self.has_warned = False
        with LOCKS_LOCK:
            self.lock = LOCKS.setdefault(id(oracle), RLock())

    def ask(self, question: Callable[[Residual], T], view: ResidualView, clauses: list[int] | None = None) -> T:
        view.ticks.poll()  # Python takes far longer over a node than its counted ticks say.
        while not self.lock.acquire(timeout=0.02):
            view.ticks.poll()
        try:
            residual = opened(view, self.numbering, clauses)
            try:
                return question(residual)
            finally:
                close(residual)
        finally:
            self.lock.release()

    def decide(self, decider: Decider) -> int:
        self.numbering = self.numbering.renewed()
        verdict = self.ask(self.oracle.decide, decider.view)
        if isinstance(verdict, (Unsatisfiable, Implied)) and decider.proof.enabled:
            return self.pass_over(decider, verdict)
        if isinstance(verdict, Unsatisfiable):
            if verdict.because is not None:
                self.take_lemmas(decider, verdict.because, [0])
            return outcomes.UNSATISFIABLE
        if isinstance(verdict, Implied):
            return self.take_implied(decider, verdict)
        if isinstance(verdict, Satisfiable):
            self.take_model(decider, self.codes(verdict.literals, "its model"))
            return outcomes.SATISFIABLE
        if not isinstance(verdict, Outside):
            raise self.fault(f"returned {verdict!r:.80}, not Outside, Satisfiable, Unsatisfiable or Implied")
        decider.set_has_witness(verdict.witness is not None)
        for clause, literals in verdict.witness or ():
            self.take_citation(decider, clause, literals)
        return outcomes.OUTSIDE

    def pass_over(self, decider: Decider, verdict: Unsatisfiable | Implied) -> int:
        if not self.has_warned and (isinstance(verdict, Unsatisfiable) or verdict.literals):
            self.has_warned = True
            message = (
                f"the oracle {self.name!r} is passed over where it refutes clauses or implies literals, since a proof "
                "cannot take its word; to verify an answer with its help, use check=True without a proof"
            )
            warnings.warn(message, RuntimeWarning, stacklevel=1)
        decider.set_has_witness(False)
        return outcomes.OUTSIDE

    def count(self, view: ResidualView, clauses: list[int], variables: int) -> int | None:
        count = self.ask(self.oracle.count, view, clauses)
        if count is None:
            return None
        if isinstance(count, bool) or not hasattr(count, "__index__") or index(count) < 0 or index(count) >> variables:
            raise self.fault(f"gave a count that is no integer from 0 to 2^{variables} - 1, or None")
        return index(count)

    def take_implied(self, decider: Decider, verdict: Implied) -> int:
        codes = self.codes(verdict.literals, "its implied literals")
        for literal, code in zip(verdict.literals, codes, strict=True):
            clauses = (clause for x in (code, neg(code)) for clause in decider.view.clauses_with(x))
            if not any(map(decider.view.remainder, clauses)):
                raise self.fault(f"implied {literal}, which is assigned, or in no clause of the residual")
        decider.set_has_witness(False)
        if codes:
            self.take_lemmas(decider, verdict.because, list(dict.fromkeys(codes)))
        return outcomes.IMPLIED if codes else outcomes.OUTSIDE

    def take_lemmas(self, decider: Decider, because: list[int], implied: list[int]) -> None:
        """One for each implied literal; 0 stands for none."""
        if not because:
            raise self.fault("gave a reason without any clause")
        for clause in because:
            self.remainder(decider, clause, "reason")
        decider.because.extend(set(map(index, because)))
        decider.add_lemmas_for(implied)

    def remainder(self, decider: Decider, clause: int, what: str) -> list[int]:
        try:
            remainder = decider.view.remainder(index(clause))
        except (TypeError, IndexError, OverflowError):
            remainder = None
        if remainder is None:
            raise self.fault(f"gave a {what} with {clause!r:.40}, which is not the id of a clause of the residual")
        return remainder

    def fault(self, what: str) -> OracleError:
        return OracleError(f"the oracle {self.name!r} {what}")

    def codes(self, literals: Iterable[int], where: str) -> list[int]:
        """Internal literals; 0 stands for any whose variable is in no clause."""
        try:
            return [self.numbering.to_internal(literal) for literal in checked_literals(literals, where)]
        except (TypeError, ValueError) as error:
            raise self.fault(f"has a bad literal in {error}") from None

    def take_model(self, decider: Decider, codes: list[int]) -> None:
        listed = set(codes) - {0}
        for code in listed:
            if neg(code) in listed:
                raise self.fault(f"gave a model that holds both {self.numbering.to_external(code)} and its negation")
        true: set[int] = set()
        for clause in range(decider.view.clauses.count):
            remainder = decider.view.remainder(clause)
            if remainder is not None:
                satisfying = [code for code in remainder if code in listed or (sign(code) and neg(code) not in listed)]
                if not satisfying:
                    shown = [self.numbering.to_external(code) for code in remainder]
                    raise self.fault(f"gave a model that leaves the clause {shown!s:.200} unsatisfied")
                true.update(code for code in remainder if code in listed)
                true.update(neg(code) for code in remainder if neg(code) in listed)
        decider.model.extend(true)

    def take_citation(self, decider: Decider, clause: int, literals: list[int]) -> None:
        remainder = self.remainder(decider, clause, "witness")
        codes = self.codes(literals, "its witness")
        if not set(codes) <= set(remainder):
            raise self.fault(
                f"gave a witness with the literals {literals!s:.200}, not all of which clause {clause} has left"
            )
        for code in codes or [0]:
            decider.witness.extend((clause, code))
