"""The options that `solve` and `Solver` share, checked once. They hold no state, so one object serves many searches."""

from __future__ import annotations

from dpll.core.dispatch import TheoryDispatcher
from dpll.core.tuning import HELPERS, Tuning
from dpll.proof.checked import checked_proof, checker_of
from oracles.cnf.clauses import Clauses
from oracles.cnf.validation import checked_integer
from oracles.cnf.view import ResidualView, unassigned
from oracles.protocol.compiled_oracle import RelaxationOracle, constraint_maker, decider_maker, new_decider
from oracles.protocol.decider import ClauseLocalClass
from oracles.protocol.proof import NO_PROOF
from oracles.registry import chosen_oracles
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.ticks import Ticks
from oracles.types.formula import checked_count

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.solving.portfolio import Portfolio
    from oracles.cnf.var_map import VarMap
    from oracles.protocol.proof import Proof
    from oracles.types.oracle import Oracle

SEARCHES = ("auto", "cdcl", "dpll", "lookahead")
UNLIMITED = (1 << 63) - 1
MOST_JOBS = 1024


class SolverOptions:
    tuning = Tuning()  # Tests and benchmarks put another table here, or in a subclass.

    def __init__(
        self, search: str, oracles: Iterable[str | Oracle] | None, seed: int, check: bool = False, jobs: int = 1
    ) -> None:
        if search not in SEARCHES:
            raise ValueError(f"unknown search {search!r}; choose from {', '.join(SEARCHES)}")
        self.search = search
        self.check = checked_flag(check, "check")
        self.jobs = checked_jobs(jobs)
        self.oracles = chosen_oracles(oracles)
        self.seed = checked_count(seed, "seed", (1 << 64) - 1)
        self.is_default = oracles is None
        self.makers = list(map(decider_maker, self.oracles.values()))
        makers = enumerate(map(constraint_maker, self.oracles.values()))
        self.extracting = [(position, make) for position, make in makers if make is not None]
        self.is_users = [
            not (decider_maker(oracle) or constraint_maker(oracle) or isinstance(oracle, RelaxationOracle))
            for oracle in self.oracles.values()
        ]

    def pick(self, view: ResidualView) -> str:
        """The search for a residual that no oracle has decided at the root."""
        if self.search != "auto":
            return self.search
        from dpll.search.random_ksat import RandomKSatDetector

        return "lookahead" if RandomKSatDetector(view.clauses, view.ticks).run() else "cdcl"

    def proof_for(self, source: Clauses, frames: Ints, ticks: Ticks, written: Proof = NO_PROOF) -> Proof:
        """The proof for a search of these clauses. Under `check`, a checker hears each step before it is written."""
        if not self.check:
            return written
        # The limits that the ticks poll change with each call of a Solver, so they are looked up each time.
        return checked_proof(written, source, frames, Ticks(lambda: ticks.poll()), list(self.oracles))

    def dispatcher(self, view: ResidualView, var_map: VarMap | None, proof: Proof = NO_PROOF) -> TheoryDispatcher:
        return self.dispatcher_of([make and make(view) for make in self.makers], view, var_map, proof)

    def enumerating_dispatcher(self, view: ResidualView, var_map: VarMap) -> TheoryDispatcher:
        pairs = zip(self.makers, self.oracles.values(), strict=True)
        deciders = [make and new_decider(oracle, view, enumerating=True) for make, oracle in pairs]  # type: ignore[arg-type]
        proof = self.proof_for(view.clauses, Ints(), view.ticks)
        if proof.enabled:
            proof.disable()
        dispatcher = self.dispatcher_of(deciders, view, var_map, proof)
        dispatcher.limit_effort(self.tuning.listing_ratio, self.tuning)
        return dispatcher

    def dispatcher_of(
        self, deciders: list[Any], view: ResidualView, var_map: VarMap | None, proof: Proof
    ) -> TheoryDispatcher:
        """This adds the oracles that extract constraints and, if there is a `var_map`, the user's own."""
        if var_map is not None and True in self.is_users:
            from dpll.solving.checked_oracle import users_decider

            for position, (name, oracle) in enumerate(self.oracles.items()):
                if self.is_users[position]:
                    deciders[position] = users_decider(name, oracle, view, var_map, checker_of(proof), has_model)
        dispatcher = TheoryDispatcher(view, deciders, proof, self.extracting)
        dispatcher.limit_waste(self.tuning)
        if dispatcher.keeps_variables and self.search == "auto":
            dispatcher.limit_users(self.tuning)
        return dispatcher

    def limit_effort(self, dispatcher: TheoryDispatcher) -> None:
        """A search that the user has named asks the oracles at every node, and "auto" only as far as that pays."""
        if self.search == "auto":
            dispatcher.limit_effort(self.tuning.oracle_ratio, self.tuning)

    def spare_classes(self, dispatcher: TheoryDispatcher, source: Clauses) -> None:
        """In CDCL they need a second copy of the clauses, and on a large formula their budget allows hardly a call."""
        if self.search == "auto" and len(source.literals) > self.tuning.large_formula:
            dispatcher.drop_built_in_classes()

    def engine(
        self, source: Clauses, frames: Ints, dispatcher: TheoryDispatcher, tuning: Tuning | None = None, place: int = 0
    ) -> IncrementalCdcl:
        """The `place` is 0 but for the helpers of a portfolio, each of which searches in a way of its own."""
        from dpll.search.cdcl.incremental import IncrementalCdcl

        self.limit_effort(dispatcher)
        tuning = tuning or self.tuning
        if place:
            tuning = tuning.changed(**HELPERS[(place - 1) % len(HELPERS)])
        return IncrementalCdcl(source, frames, dispatcher, tuning, (self.seed + place) % (1 << 31))

    def clause_local_classes(self, view: ResidualView) -> list[int]:
        """`max_literals` and `positive_only` of each class that judges clause by clause."""
        deciders = [make(view) for make in self.makers if make is not None]
        return [rule for d in deciders if isinstance(d, ClauseLocalClass) for rule in (d.max_literals, d.positive_only)]

    def checking_engine(
        self, clauses: Clauses, var_map: VarMap | None, ticks: Ticks, written: Proof = NO_PROOF
    ) -> IncrementalCdcl:
        """CDCL for work that only needs models, and so no oracle of a class. A user's need the `var_map`."""
        proof = self.proof_for(clauses, Ints(), ticks, written)
        dispatcher = self.dispatcher_of([None] * len(self.makers), empty_view(ticks), var_map, proof)
        return self.engine(clauses, Ints(), dispatcher, None if var_map is None else self.tuning.for_short_calls())

    def unchecked_engine(self, clauses: Clauses, ticks: Ticks, tuning: Tuning | None = None) -> IncrementalCdcl:
        """CDCL that no checker follows, and that asks no oracle of a class or a user."""
        dispatcher = self.dispatcher_of([None] * len(self.makers), empty_view(ticks), None, NO_PROOF)
        return self.engine(clauses, Ints(), dispatcher, tuning)

    def incremental_engine(
        self,
        source: Clauses,
        frames: Ints,
        var_map: VarMap | None,
        ticks: Ticks,
        written: Proof = NO_PROOF,
        place: int = 0,
    ) -> IncrementalCdcl:
        """CDCL with all oracles. The user's own are asked only if there is a `var_map`."""
        dispatcher = self.dispatcher(empty_view(ticks), var_map, self.proof_for(source, frames, ticks, written))
        if place:
            self.spare_classes(dispatcher, source)
        return self.engine(source, frames, dispatcher, place=place)

    def portfolio_of(self, engine: IncrementalCdcl, frames: Ints | None = None) -> Portfolio | None:
        """The portfolio that this engine leads, or None with one job."""
        if self.jobs == 1:
            return None
        from dpll.solving.portfolio import Portfolio, local_helpers

        shared, interval = Ints() if frames is None else frames, self.tuning.sharing_interval
        return Portfolio(engine, lambda source: local_helpers(self, source, shared), self.jobs - 1, interval)

    def helper_engine(self, source: Clauses, frames: Ints, place: int, ticks: Ticks, written: Proof) -> IncrementalCdcl:
        """It asks no oracle of the user's, so those are only ever called from the caller's thread."""
        engine = self.incremental_engine(source, frames, None, ticks, written, place)
        engine.extract_eagerly()
        return engine


def empty_view(ticks: Ticks) -> ResidualView:
    """An engine fills this view as it loads its clauses."""
    return ResidualView(Clauses(0), unassigned(0), ticks)


def has_model(clauses: Clauses, ticks: Ticks) -> bool:
    """The answer of a checked search that asks only built-in oracles."""
    engine = SolverOptions("cdcl", None, 0, check=True).checking_engine(clauses, None, ticks)
    engine.extract_eagerly()
    return engine.run() == outcomes.SATISFIABLE


def checked_flag(flag: bool, name: str) -> bool:
    if type(flag) is not bool:
        raise TypeError(f"{name} must be True or False, not {flag!r:.60}")
    return flag


def checked_jobs(jobs: int) -> int:
    if not 1 <= (checked := checked_integer(jobs, "jobs")) <= MOST_JOBS:
        raise ValueError(f"jobs must be at least 1 and at most {MOST_JOBS}, not {checked!r:.60}")
    return checked


def checked_conflict_limit(limit: int | None) -> int:
    return UNLIMITED if limit is None else checked_count(limit, "conflict_limit", UNLIMITED)


DEFAULT_OPTIONS = SolverOptions("auto", None, 0)
NO_ORACLES = SolverOptions("auto", (), 0)
