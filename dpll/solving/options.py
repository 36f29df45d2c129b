"""The options that `solve` and `Solver` share, checked once. They hold no state, so one object serves many searches."""

from __future__ import annotations

from dpll.engine.dispatch import CallbackDecider, OracleDispatcher
from dpll.proof.checked import CheckedProof
from dpll.proof.drat import NO_DRAT
from oracles.cnf.clauses import Clauses
from oracles.cnf.view import ResidualView, unassigned
from oracles.core import outcomes
from oracles.core.compiled_oracle import constraint_maker, decider_maker, new_decider
from oracles.core.decider import ClauseLocalClass
from oracles.core.formula import checked_count
from oracles.registry import chosen_oracles
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from dpll.cdcl.incremental import IncrementalCdcl
    from dpll.cdcl.tuning import Tuning
    from dpll.engine.python_oracle import PythonOracle
    from dpll.proof.drat import Drat
    from oracles.cnf.var_map import VarMap
    from oracles.core.protocol import Oracle

SEARCHES = ("auto", "cdcl", "dpll", "lookahead")
UNLIMITED = (1 << 63) - 1
RELATIVE_EFFORT = 300  # under "auto", a built-in oracle may spend one tick for so many of the search's


class SolverOptions:
    def __init__(self, search: str, oracles: Iterable[str | Oracle] | None, seed: int, check: bool = False) -> None:
        if type(check) is not bool:
            raise TypeError(f"check must be True or False, not {check!r:.60}")
        if search not in SEARCHES:
            raise ValueError(f"unknown search {search!r}; choose from {', '.join(SEARCHES)}")
        self.search = search
        self.check = check
        self.oracles = chosen_oracles(oracles)
        self.seed = checked_count(seed, "seed", (1 << 64) - 1)
        self.is_default = oracles is None
        self.makers = list(map(decider_maker, self.oracles.values()))
        makers = enumerate(map(constraint_maker, self.oracles.values()))
        self.constraint_makers = [(position, make) for position, make in makers if make is not None]
        self.is_python = [
            not decider_maker(oracle) and not constraint_maker(oracle) for oracle in self.oracles.values()
        ]

    def pick(self, view: ResidualView) -> str:
        """The search for a residual that no oracle has decided at the root."""
        if self.search != "auto":
            return self.search
        from dpll.solving.random_ksat import RandomKSatDetector

        return "lookahead" if RandomKSatDetector(view.clauses, view.ticks).run() else "cdcl"

    def proof_for(self, source: Clauses, frames: Ints, ticks: Ticks, writer: Drat = NO_DRAT) -> Drat:
        """What a search of these clauses logs its steps to: the writer, with a checker before it if one is wanted."""
        if not self.check:
            return writer
        # The limits that the ticks poll change with each call of a Solver, so they are looked up each time.
        return CheckedProof(writer, source, frames, Ticks(lambda: ticks.poll()), list(self.oracles))

    def dispatcher(self, view: ResidualView, var_map: VarMap, proof: Drat = NO_DRAT) -> OracleDispatcher:
        return self.dispatcher_of([make and make(view) for make in self.makers], view, var_map, proof)

    def enumerating_dispatcher(self, view: ResidualView, var_map: VarMap) -> OracleDispatcher:
        pairs = zip(self.makers, self.oracles.values(), strict=True)
        deciders = [make and new_decider(oracle, view, enumerating=True) for make, oracle in pairs]  # type: ignore[arg-type]
        proof = self.proof_for(view.clauses, Ints(), view.ticks)
        if isinstance(proof, CheckedProof):
            proof.pass_over_lines()
        return self.dispatcher_of(deciders, view, var_map, proof)

    def dispatcher_of(self, deciders: list[Any], view: ResidualView, var_map: VarMap, proof: Drat) -> OracleDispatcher:
        """It adds the oracles that are written in Python, and those that extract constraints."""
        if True in self.is_python:
            for position, (name, oracle) in enumerate(self.oracles.items()):
                if self.is_python[position]:
                    deciders[position] = CallbackDecider(view, python_oracle(name, oracle, var_map, proof).decide)
        dispatcher = OracleDispatcher(view, deciders, proof)
        dispatcher.postpone(self.constraint_makers)
        dispatcher.bounds_waste = True
        return dispatcher

    def engine(
        self,
        source: Clauses,
        frames: Ints,
        view: ResidualView,
        dispatcher: OracleDispatcher,
        proof: Drat,
        is_light: bool = False,
    ) -> IncrementalCdcl:
        from dpll.cdcl.incremental import IncrementalCdcl

        if self.search == "auto":
            dispatcher.limit_effort(RELATIVE_EFFORT)
        tuning = self.tuning()
        if is_light:  # listing and counting make many short calls, which win little of inprocessing back
            tuning.probe_interval *= 4
        return IncrementalCdcl(source, frames, view, dispatcher, proof, tuning, self.seed % (1 << 31))

    def tuning(self) -> Tuning:
        from dpll.cdcl.tuning import Tuning

        return Tuning()

    def clause_local_classes(self, view: ResidualView) -> list[int]:
        """`max_literals` and `positive_only` of each class that judges clause by clause."""
        deciders = [make(view) for make in self.makers if make is not None]
        return [rule for d in deciders if isinstance(d, ClauseLocalClass) for rule in (d.max_literals, d.positive_only)]

    def checking_engine(
        self, clauses: Clauses, var_map: VarMap | None, ticks: Ticks, writer: Drat = NO_DRAT
    ) -> IncrementalCdcl:
        """CDCL for work that only needs models, and so no oracle of a class. Python oracles need the `var_map`."""
        view = ResidualView(Clauses(0), unassigned(0), ticks)
        proof = self.proof_for(clauses, Ints(), ticks, writer)
        if var_map is None:
            dispatcher = OracleDispatcher(view, [], proof)
            dispatcher.postpone(self.constraint_makers)
        else:
            dispatcher = self.dispatcher_of([None] * len(self.makers), view, var_map, proof)
        return self.engine(clauses, Ints(), view, dispatcher, proof, is_light=var_map is not None)


def python_oracle(name: str, oracle: Oracle, var_map: VarMap, proof: Drat) -> PythonOracle:
    from dpll.engine.python_oracle import PythonOracle
    from dpll.solving.checked_oracle import CheckedOracle

    if isinstance(proof, CheckedProof):
        return CheckedOracle(name, oracle, var_map, proof, has_model)
    return PythonOracle(name, oracle, var_map)


def has_model(clauses: Clauses, ticks: Ticks) -> bool:
    """The answer of a checked search that asks only built-in oracles."""
    engine = SolverOptions("cdcl", None, 0, check=True).checking_engine(clauses, None, ticks)
    engine.extract_eagerly()
    engine.conflict_limit = UNLIMITED
    return engine.run() == outcomes.SATISFIABLE


def checked_conflict_limit(limit: int | None) -> int:
    return UNLIMITED if limit is None else checked_count(limit, "conflict_limit", UNLIMITED)


DEFAULT_OPTIONS = SolverOptions("auto", None, 0)
NO_ORACLES = SolverOptions("auto", (), 0)
