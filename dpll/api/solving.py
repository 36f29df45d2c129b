"""The public function `solve`.

Every argument is checked before a proof file is touched.
"""

from __future__ import annotations

from dpll.api.jobs import is_parallel
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import DEFAULT_OPTIONS, SolverOptions, checked_conflict_limit, checked_flag
from oracles.cnf.validation import checked_literals
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from dpll.formats.output import Target
    from oracles.types.formula import AnyFormula, Literals
    from oracles.types.oracle import Oracle
    from oracles.types.result import Result

PROOF_FORMATS = ("text", "binary")
PROOF_SYSTEMS = ("drat", "sr")


def solve(
    formula: AnyFormula,
    *,
    assumptions: Literals = (),
    search: str = "auto",
    oracles: Iterable[str | Oracle] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    conflict_limit: int | None = None,
    proof: Target | None = None,
    proof_format: str = "text",
    proof_system: str = "drat",
    symmetry: bool = True,
    check: bool = False,
    jobs: int = 1,
    executor: object = None,
) -> Result:
    """Decide whether a formula has a model in which the assumptions hold.

    `search` is "auto", "cdcl", "lookahead" or "dpll", and `seed` varies it. `oracles` lists the names or Oracle
    objects to ask, in order; None means "horn", "binsat", "rhsat", "xor", "matching" and "linear".
    At `time_limit` seconds or `conflict_limit` conflicts the search stops, and `result.satisfiable` is None.
    `proof` is a path or an open file for a DRAT proof, in which the assumptions count as unit clauses.
    Clause learning breaks the formula's symmetries, unless `symmetry` is False. DRAT cannot express that, so with a
    proof it needs `proof_system="sr"`.
    With `check`, an independent checker verifies each derived clause and the answer. A failure raises OracleError.
    `jobs` threads, or an `executor` (a Dask Client or any Executor), share the search.

    >>> solve([[1, 2], [-1, 2], [-2, 3]], assumptions=[-1]).model
    [-1, 2, 3]
    >>> solve([[1, 2], [-2, 3]], assumptions=[4, -1, -3]).core
    [-1, -3]
    """
    is_default = search == "auto" and oracles is None and type(seed) is int and seed == 0 and check is False
    is_default = is_default and type(jobs) is int and jobs == 1
    options = DEFAULT_OPTIONS if is_default else SolverOptions(search, oracles, seed, check, jobs)
    call = call_of(options, Limits(time_limit), executor, proof, conflict_limit)
    if proof_format not in PROOF_FORMATS:
        raise ValueError(f"unknown proof_format {proof_format!r}; choose from {', '.join(PROOF_FORMATS)}")
    if proof_system not in PROOF_SYSTEMS:
        raise ValueError(f"unknown proof_system {proof_system!r}; choose from {', '.join(PROOF_SYSTEMS)}")
    if checked_flag(symmetry, "symmetry") and allows_symmetry(proof, proof_system):
        call.break_symmetry()
    return answer(call, formula, checked_literals(assumptions, "assumptions"), proof, proof_format)


def allows_symmetry(proof: object, proof_system: str | None) -> bool:
    return proof is None or proof_system == "sr"


def call_of(
    options: SolverOptions, limits: Limits, executor: object, proof: object, conflict_limit: int | None
) -> OneShotSolver:
    limit = checked_conflict_limit(conflict_limit)
    if not is_parallel(options.jobs, executor):
        return OneShotSolver(options, limits, limit)
    from dpll.parallel.solver import ParallelSolver

    if executor is not None and (proof is not None or options.check):
        raise ValueError(
            f"{'check=True' if options.check else 'a proof'} cannot be combined with an executor; use jobs"
        )
    return ParallelSolver(options, limits, limit, executor)


def answer(
    call: OneShotSolver, formula: AnyFormula, assumptions: list[int], proof: Target | None, proof_format: str
) -> Result:
    decide = call.answer
    if isinstance(formula, Formula) and formula.constraints:
        from functools import partial

        from dpll.api.constrained import answer_with_constraints, require_known

        decide = partial(answer_with_constraints, call)
        require_known(formula, [] if proof is None else assumptions)
    if proof is None:
        return decide(formula, assumptions)
    from dpll.formats.output import is_text, writing

    if proof_format == "binary" and is_text(proof):
        raise ValueError("a binary proof needs a file opened in binary mode")
    with writing(proof) as sink:
        call.write_proof(sink, proof_format == "binary")
        return decide(formula, assumptions)
