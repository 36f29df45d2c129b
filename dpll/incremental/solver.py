"""The public incremental solver.

Arguments are checked before anything changes, and only one call runs at a time.
"""

from __future__ import annotations

from dpll.incremental.propagator import Connection, Propagator
from dpll.incremental.time_steps import require_shiftable, supports_of
from dpll.solving.options import SolverOptions, checked_flag
from oracles.cnf.validation import LARGEST, checked_literals, shift_variables, to_clauses
from oracles.runtime.limits import Limits
from oracles.types.constraint import Constraint, shifted
from oracles.types.formula import Formula, checked_costs, checked_count, declared_variables, flat_clauses

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Mapping
    from typing import NoReturn, SupportsIndex

    from dpll.incremental.annotations import Annotations
    from dpll.incremental.listing import Listing
    from dpll.incremental.session import Session
    from dpll.incremental.time_steps import Table
    from dpll.tasks.optimisation.optimum import Optimum
    from dpll.tasks.task import ProjectOption, Task
    from oracles.cnf.clauses import Clauses
    from oracles.types.constraint import TermWeights
    from oracles.types.formula import AnyFormula, Literals
    from oracles.types.oracle import Oracle
    from oracles.types.result import Result


class Solver:
    """A solver that keeps its clauses, and what it has learned from them, from one call to the next.

    `search`, `oracles`, `seed`, `check` and `jobs` mean the same as in `dpll.solve`.

    >>> solver = Solver([[1, 2], [-2, 3]])
    >>> solver.solve(assumptions=[-1]).model
    [-1, 2, 3]
    >>> solver.add_clause([-3])
    >>> solver.solve(assumptions=[-1]).core
    [-1]
    """

    def __init__(
        self,
        formula: AnyFormula = (),
        *,
        search: str = "auto",
        oracles: Iterable[str | Oracle] | None = None,
        seed: int = 0,
        check: bool = False,
        jobs: int = 1,
    ) -> None:
        self._begin(SolverOptions(search, oracles, seed, check, jobs), None)
        self.add_clauses(formula)

    def _begin(self, options: SolverOptions, original: Session | None) -> None:
        from dpll.incremental.annotations import Annotations
        from dpll.incremental.session import Session

        self._session = Session(options, original, Limits())
        self._annotations = Annotations(self._session.originals)
        self._listings: set[Listing] = set()
        self._untimed = Limits().ticks()

    @property
    def variables(self) -> int:
        """The highest variable so far.

        >>> Solver([[1, -7]]).variables
        7
        """
        originals = self._session.originals
        originals.user_variables.note_reported(originals.variables)
        return originals.variables

    def new_variable(self) -> int:
        """Create and return a variable above all others so far.

        >>> Solver([[1, -7]]).new_variable()
        8
        """
        return self._session.call(None, self._session.originals.new_variable, False)

    def add_clause(self, clause: Literals) -> None:
        """Add one clause. It may name new variables.

        >>> solver = Solver()
        >>> solver.add_clause([2])
        >>> solver.solve().model
        [-1, 2]
        """
        checked = to_clauses([clause], LARGEST, self._untimed)
        self._session.call(None, self._session.originals.append, checked, self._untimed)

    def add_clauses(self, clauses: AnyFormula, *, shift: int = 0) -> None:
        """Add all these clauses or, on an error, none. A flat int32 buffer holds clauses that each end in 0.

        `shift` is added to the number of each variable, so that one block can serve for each step of a plan.
        A Formula's constraints, projection, weights and multiplier hold for as long as its clauses do.

        >>> from array import array
        >>> solver = Solver()
        >>> solver.add_clauses(array("i", [1, 2, 0, -1, 0]))
        >>> solver.add_clauses(array("i", [1, 2, 0, -1, 0]), shift=2)
        >>> solver.solve().model
        [-1, 2, -3, 4]
        """
        shift = checked_count(shift, "shift", LARGEST)
        copied = to_clauses(flat_clauses(clauses) if isinstance(clauses, Formula) else clauses, LARGEST, self._untimed)
        declared = declared_variables(clauses)
        if shift:
            require_shiftable(clauses, shift, max(declared, shift_variables(copied, shift)))
        self._session.call(None, self._add, copied, clauses, declared and declared + shift, shift)

    def _add(self, clauses: Clauses, source: AnyFormula, declared: int, shift: int) -> None:
        constraints = source.constraints if isinstance(source, Formula) else ()
        if shift and constraints:
            constraints = tuple(shifted(constraint, shift) for constraint in constraints)
        self._session.add_all(clauses, constraints, declared, self._untimed)
        if isinstance(source, Formula):
            self._annotations.note_formula(source)

    def add_xor(self, literals: Literals, when: SupportsIndex | None = None) -> None:
        """Require that an odd number of the literals is true. With `when`, that holds only while this literal is true.

        >>> solver = Solver([[1], [2]])
        >>> solver.add_xor([1, 2, 3])
        >>> solver.solve().model
        [1, 2, 3]
        """
        self._state(Constraint("xor", literals, when=when))

    def add_at_most(
        self, k: SupportsIndex, literals: Literals, weights: TermWeights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that at most k of the literals are true or, with weights, that the true ones weigh at most k.

        The weights are any integers, in the order of the literals or as a mapping. With `when`, the bound holds only
        while that literal is true.

        >>> solver = Solver([[1]])
        >>> solver.add_at_most(5, [1, 2, 3], weights=[3, 3, 2])
        >>> solver.backbone()
        [1, -2]
        """
        self._state(Constraint("at most", literals, k, weights, when))

    def add_at_least(
        self, k: SupportsIndex, literals: Literals, weights: TermWeights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that the number or weight of the true literals is at least k. See `add_at_most` for the arguments.

        >>> solver = Solver()
        >>> solver.add_at_least(2, [1, 2, 3], when=4)
        >>> solver.solve(assumptions=[4, -1, -2]).core
        [4, -1, -2]
        """
        self._state(Constraint("at least", literals, k, weights, when))

    def add_exactly(
        self, k: SupportsIndex, literals: Literals, weights: TermWeights = None, when: SupportsIndex | None = None
    ) -> None:
        """Require that the number or weight of the true literals is exactly k. See `add_at_most` for the arguments.

        >>> solver = Solver()
        >>> solver.add_exactly(2, [1, 2, 3, 4])
        >>> solver.variables, solver.count()
        (4, 6)
        """
        self._state(Constraint("exactly", literals, k, weights, when))

    def _state(self, constraint: Constraint) -> None:
        self._session.call(None, self._session.state().add, constraint)

    def solve(
        self, *, assumptions: Literals = (), time_limit: float | None = None, conflict_limit: int | None = None
    ) -> Result:
        """Solve the live clauses as `dpll.solve` does. The assumptions and limits hold for this call alone.

        >>> Solver([[1, 2]]).solve(assumptions=[-1, 3]).model
        [-1, 2, 3]
        """
        return self._session.checked_solve(assumptions, Limits(time_limit), conflict_limit)

    def minimize(
        self,
        costs: Mapping[int, int],
        *,
        soft: Iterable[tuple[Literals, int]] = (),
        assumptions: Literals = (),
        time_limit: float | None = None,
        gap: float = 0,
        on_improvement: Callable[[Optimum], object] | None = None,
        symmetry: bool = True,
    ) -> Optimum:
        """Find the model whose true literals, and false `soft` clauses, cost least in sum.

        A limit or Ctrl-C gives the best model so far. So does a cost that is within `gap` times its size of the lower
        bound. `on_improvement` is called with each better model. Symmetries that keep the costs are broken for this
        call, unless `symmetry` is False.

        >>> best = Solver([[1, 2], [2, 3]]).minimize({1: 2, 2: 5, 3: 2})
        >>> best.model, best.cost, best.optimal
        ([1, -2, 3], 4, True)
        >>> Solver([[-1, -2]]).minimize({}, soft=[([1], 3), ([2], 4), ([1, -2], 2)]).violated
        [1]
        """
        from dpll.incremental.minimising.arguments import checked_gap, checked_soft
        from dpll.incremental.minimize import Goal, minimize

        limits, literals = Limits(time_limit), checked_literals(assumptions, "assumptions")
        if on_improvement is not None and not callable(on_improvement):
            raise TypeError(f"on_improvement must be a function or None, not {on_improvement!r:.60}")
        goal = Goal(
            checked_costs(costs),
            literals,
            checked_flag(symmetry, "symmetry"),
            checked_soft(soft),
            checked_gap(gap),
            on_improvement,
            wants_lowest=on_improvement is not None,
        )
        return self._session.call(limits, minimize, self._session, goal)

    def connect(self, propagator: Propagator, *, observe: Literals = ()) -> None:
        """From now on `solve` and `minimize` obey a propagator. Its `propagate` is told of the observed variables.

        If none is named, all are observed, and so are those that come later.

        >>> solver = Solver([[1, 2]])
        >>> solver.connect(Propagator(), observe=[1])
        >>> solver.disconnect()
        """
        if not isinstance(propagator, Propagator):
            raise TypeError(f"connect() takes a Propagator object, not {propagator!r:.60}")
        self._session.call(None, self._connect, propagator, checked_literals(observe, "observe"))

    def _connect(self, propagator: Propagator, observe: list[int]) -> None:
        session = self._session
        session.require_no_propagator("connect() another")
        observed = list(dict.fromkeys(map(abs, observe)))
        session.originals.encode(observed)
        session.connect(Connection(propagator, observed, session.originals, session.ticks))

    def disconnect(self) -> None:
        """Stop asking the propagator. The clauses that it has given stay.

        >>> Solver().disconnect()
        """
        self._session.call(None, self._session.connect, None)

    def interrupt(self) -> None:
        """Stop the call that another thread is running, as a time limit would. An idle solver is not affected.

        >>> solver = Solver([[1]])
        >>> solver.interrupt()
        >>> solver.solve().satisfiable
        True
        """
        if (limits := self._session.running) is not None:
            limits.interrupt()
        if listings := list(self._listings):
            from dpll.incremental.listing import interrupt_advancing

            interrupt_advancing(listings)

    def prefer(self, literals: Literals) -> None:
        """From now on try these literals first, in order. They never make a formula unsatisfiable.

        >>> solver = Solver([[-1, -2]])
        >>> solver.prefer([2, 1, 3])
        >>> solver.solve().model
        [-1, 2, 3]
        """
        self._session.call(None, self._session.prefer, checked_literals(literals, "prefer"))

    def steer(self, period: int | None, *, achievers: Table = None, needs: Table = None, choices: Table = None) -> None:
        """From now on `solve` works backwards from its assumptions, and decides the actions that they lack.

        Each time step has `period` variables, and the tables map literals of the first step to others of it. A literal
        stays true from step to step once one of its `achievers` has made it so. Another kind `needs` all its literals,
        and a third has `choices`. No table changes whether there is a model. A period of None ends the steering.

        >>> solver = Solver([[-1], [1, -4, 2, 3]], oracles=[])  # 4 is the fluent 1 a step later; 2 and 3 are actions.
        >>> solver.steer(3, achievers={1: [3, 2]})
        >>> solver.solve(assumptions=[4]).model
        [-1, -2, 3, 4]
        """
        self._session.call(None, self._session.steer, supports_of(period, achievers, needs, choices))

    def push(self) -> None:
        """Open a frame: the next `pop` removes the clauses that are added from here on.

        >>> solver = Solver([[1]])
        >>> solver.push()
        >>> solver.add_clause([-1])
        >>> solver.solve().satisfiable
        False
        """
        self._session.call(None, self._session.push)

    def pop(self) -> None:
        """Remove the clauses of the latest frame. Their variables stay, and so do the gates of an Encoder.

        >>> solver = Solver()
        >>> solver.push()
        >>> solver.add_clause([2])
        >>> solver.pop()
        >>> solver.solve(assumptions=[-2]).model
        [-1, -2]
        """
        self._session.call(None, self._pop)

    def _pop(self) -> None:
        self._session.pop()
        self._annotations.groups.note_pop(self._session.originals.clauses.count)

    def copy(self) -> Solver:
        """Return an independent solver with the same clauses, frames, preferences, steering and options.

        >>> solver = Solver([[1]])
        >>> solver.copy().add_clause([-1])
        >>> solver.solve().satisfiable
        True
        """
        return self._session.call(None, self._copy)

    def _copy(self) -> Solver:
        self._session.require_no_propagator("copy()")
        twin = object.__new__(type(self))
        twin._begin(self._session.options, self._session)
        twin._session.take_preferences_of(self._session)
        twin._annotations = self._annotations.copy(twin._session.originals)
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> Solver:
        return self.copy()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Solver cannot be pickled; pickle a Formula and make a Solver from it")

    def propagate(self, *, assumptions: Literals = ()) -> list[int] | None:
        """Return what unit propagation over the clauses as given implies, sorted by variable, or None on a conflict.

        >>> Solver([[-1, 3], [4], [2, 5]]).propagate(assumptions=[1])
        [1, 3, 4]
        """
        return self._session.call(Limits(), self._session.propagate, checked_literals(assumptions, "assumptions"))

    def backbone(self, *, assumptions: Literals = (), time_limit: float | None = None) -> list[int] | None:
        """Return the literals that are true in every model, sorted by variable, or None if there is no model.

        >>> Solver([[1, 2], [1, -2], [-1, -3]]).backbone()
        [1, -3]
        """
        limits = Limits(time_limit)
        return self._session.call(limits, self._session.backbone, checked_literals(assumptions, "assumptions"))

    def explain(self, *, assumptions: Literals = (), time_limit: float | None = None) -> list[int] | None:
        """Return the positions, from 0, of a minimal set of clauses and constraints that refutes the assumptions.

        It is None if there is a model.

        >>> Solver([[-1, 2], [3, 4], [-2, -1]]).explain(assumptions=[1])
        [0, 2]
        """
        from dpll.incremental.requirements import explain

        limits = Limits(time_limit)
        return self._session.call(limits, explain, self._session, checked_literals(assumptions, "assumptions"))

    def models(
        self,
        *,
        project: ProjectOption = None,
        assumptions: Literals = (),
        limit: int | None = None,
        time_limit: float | None = None,
    ) -> Iterator[list[int]]:
        """List the models as `dpll.models` does. If the solver is changed meanwhile, the iterator raises RuntimeError.

        >>> sorted(Solver([[1, 2]]).models(assumptions=[1]))
        [[1, -2], [1, 2]]
        """
        return self._listed(Limits(time_limit), project, assumptions, False, limit)

    def cubes(
        self,
        *,
        project: ProjectOption = None,
        assumptions: Literals = (),
        limit: int | None = None,
        time_limit: float | None = None,
    ) -> Iterator[list[int]]:
        """List cubes as `dpll.cubes` does. If the solver is changed meanwhile, the iterator raises RuntimeError.

        >>> list(Solver([[1, 2]]).cubes(assumptions=[1]))
        [[1]]
        """
        return self._listed(Limits(time_limit), project, assumptions, True, limit)

    def count(
        self,
        *,
        project: ProjectOption = None,
        assumptions: Literals = (),
        time_limit: float | None = None,
        cache_bytes: int | None = None,
    ) -> int:
        """Count the models as `dpll.count` does. The solver stays as it was.

        >>> Solver([[1, 2]]).count()
        3
        """
        limits = Limits(time_limit)
        return self._session.call(limits, self._count, *_checked_query(project, assumptions), cache_bytes)

    def _count(self, project: ProjectOption, assumptions: list[int], cache_bytes: int | None) -> int:
        from dpll.tasks.counting.exact import count_of
        from dpll.tasks.counting.long_numbers import multiplied
        from dpll.tasks.task import WEIGHTS_REFUSED

        multiplier = self._annotations.multiplier()
        if self._annotations.is_weighted() or not isinstance(multiplier, int):
            raise ValueError(WEIGHTS_REFUSED)
        limits, task = self._session.limits, self._task(project, assumptions).limit_cache(cache_bytes)
        return multiplied(count_of(task, limits, limits.ticks()), multiplier, limits.poll)

    def _task(self, project: ProjectOption, assumptions: list[int]) -> Task:
        from dpll.tasks.task import Task

        session = self._session
        session.require_no_propagator("list or count models")
        stated = session.stated and session.stated.unencoded_copy(session.originals, session.options.tuning)
        originals = stated.originals if stated else session.originals.copy()
        encodings = stated.encode_for_counting(session.limits.ticks()) if stated else []
        originals.check_numbers(assumptions)
        if isinstance(project, list):
            originals.check_numbers(project)
        if project is None:
            project = self._annotations.projection()
        task = Task(originals.clauses, originals.var_map, assumptions, session.options, encodings)
        task.show(project, originals.variables, originals.used_variables)
        if project is None and self._annotations.gates:
            task.projected.load(self._annotations.without_gates(task.projected.tobytes()))
        return task

    def _listed(
        self, limits: Limits, project: ProjectOption, assumptions: Literals, as_cubes: bool, limit: int | None
    ) -> Iterator[list[int]]:
        from dpll.incremental.listing import Listing
        from dpll.tasks.enumeration.iterator import ModelIterator

        def begin(project: ProjectOption, assumptions: list[int]) -> Listing:
            iterator = ModelIterator(self._task(project, assumptions), as_cubes, limit, limits)
            return Listing(iterator, self._session.originals)

        return self._session.call(limits, begin, *_checked_query(project, assumptions)).lists(self._listings)

    def __repr__(self) -> str:
        clauses, constraints = self._session.given_counts()
        stated = f", {constraints} constraints" * (constraints > 0)
        return f"<Solver: {self._session.originals.variables} variables, {clauses} clauses{stated}>"


def _checked_query(project: ProjectOption, assumptions: Literals) -> tuple[ProjectOption, list[int]]:
    """Consume the user's iterators before the solver is locked, since they may call it."""
    literals = checked_literals(assumptions, "assumptions")
    return project if project is None or isinstance(project, str) else checked_literals(project, "project"), literals


def annotations_of(solver: Solver) -> Annotations:
    return solver._annotations


def session_of(solver: Solver) -> Session:
    return solver._session
