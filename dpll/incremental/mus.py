"""A minimal unsatisfiable subset (MUS) by deletion: leave out one clause at a time, and keep it if a model appears.

Each refutation removes every clause outside its core. Flipping a variable of a model often shows a further clause to be
needed without any search (model rotation, Belov and Marques-Silva 2011). While that pays, a rotation may pass
through a needed clause again, if it enters by another literal.

Deletion can become slow where an oracle refutes the clauses by counting or parity. One further clause may make a few
clauses of that argument redundant, and without those the oracle no longer finds it, so the trials become exponential.
The search then starts again from all clauses, and first tries those that it had found needed, since that clause is one.
Invariant: the needed and the open clauses together are unsatisfiable under the assumptions.
"""

from __future__ import annotations

from collections import defaultdict

from dpll.incremental.session import Session
from dpll.solving.options import UNLIMITED
from oracles.runtime.limits import polling
from oracles.types.result import Result

RETRIES = 3  # The search starts again at most so often, and then runs without a limit on conflicts.
TRIAL_CONFLICTS = 1000  # A trial may take at least so many conflicts before the search starts again.
FLIPS_PER_FIND = 40  # Each needed clause that rotation finds earns so many flips through clauses known to be needed.
STEPS_PER_FLIP = 500  # So many steps of the search that found the model earn one more such flip.


def minimal_clauses(
    clauses: dict[int, list[int]], assumptions: list[int], selectors: list[int], owner: Session
) -> list[int] | None:
    """Return the keys of a MUS, or None if there is a model. This must run inside a call of `owner`."""
    mus = DeletionMus(clauses, assumptions, selectors, owner)
    first = mus.trial(None, UNLIMITED)
    if first.satisfiable:
        return None
    # While the core is less than half of the clauses, a new solver on the core alone makes later trials cheaper.
    while 2 * len(mus.open) < len(mus.clauses):
        mus = DeletionMus({position: clauses[position] for position in mus.open}, assumptions, selectors, owner)
        mus.trial(None, UNLIMITED)
    late: set[int] = set()  # These clauses are tried last.
    for attempt in range(RETRIES if mus.has_argument else 0):
        if mus.minimize((TRIAL_CONFLICTS + 10 * first.stats.conflicts) << attempt):
            return sorted(mus.needed)
        late |= clauses.keys() - mus.needed
        order = sorted(clauses, key=lambda position: position not in late)
        mus = DeletionMus({position: clauses[position] for position in order}, assumptions, selectors, owner)
    mus.minimize(UNLIMITED)
    return sorted(mus.needed)


class DeletionMus:
    def __init__(self, clauses: dict[int, list[int]], facts: list[int], selectors: list[int], owner: Session) -> None:
        self.clauses = clauses
        self.fixed = set(map(abs, facts))
        self.session = Session(owner.options, None, owner.limits)
        self.session.expect_many_calls()
        self.open = dict(zip(clauses, selectors, strict=False))  # It maps each undecided clause to its selector.
        self.needed: set[int] = set()
        self.has_argument = False  # Whether an oracle has refuted a node by counting or parity.
        self.occurring: dict[int, list[int]] = defaultdict(list)
        self.session.add_clauses([[fact] for fact in facts])
        self.session.add_clauses([*clause, -self.open[position]] for position, clause in clauses.items())

    def trial(self, omitted: int | None, conflict_limit: int) -> Result:
        """Solve without one open clause. A refutation removes the open clauses outside its core."""
        self.session.limits.poll()
        # The omitted clause's selector is false, so that no oracle sees it.
        assumptions = [-selector if at == omitted else selector for at, selector in self.open.items()]
        result = self.session.solve(assumptions, conflict_limit)
        if result.satisfiable is None:
            self.session.limits.poll()  # This raises, unless it was the conflict limit that stopped the trial.
        if any(result.stats.closed_by.get(name) for name in ("xor", "matching")):
            self.has_argument = True
            self.session.keep_all_variables()  # The next trials need the same constraints, less one clause.
        if result.core is not None:
            used = set(result.core)
            self.session.add_clauses([-selector] for selector in self.open.values() if selector not in used)
            self.open = {position: selector for position, selector in self.open.items() if selector in used}
        return result

    def minimize(self, conflict_limit: int) -> bool:
        """Try to omit each open clause, the last first. Returns False if a trial reaches the conflict limit."""
        for position in polling(self.open, self.session.ticks):
            for literal in self.clauses[position]:
                self.occurring[literal].append(position)
        while self.open:
            position = next(reversed(self.open))
            result = self.trial(position, conflict_limit)
            if result.satisfiable is None:
                return False
            if result.satisfiable:
                self.rotate(position, result)
        return True

    def keep(self, position: int) -> None:
        self.needed.add(position)
        self.session.add_clauses([[self.open.pop(position)]])

    def rotate(self, position: int, result: Result) -> None:
        """The model falsifies only this clause. If a flip leaves only one other false, that one is needed too."""
        flipped: set[int] = set()
        true_literals: dict[int, int] = {}  # It counts them for each clause that a flip has touched.

        def flip(literal: int) -> list[int]:
            """Make a false literal true, and give the live clauses that become false."""
            flipped.symmetric_difference_update((abs(literal),))
            for changed, change in ((literal, 1), (-literal, -1)):
                for other in self.occurring[changed]:
                    if other in true_literals:
                        true_literals[other] += change
                    else:
                        true_literals[other] = sum(result.value(x) != (abs(x) in flipped) for x in self.clauses[other])
            falsified = (other for other in self.occurring[-literal] if not true_literals[other])
            return [other for other in falsified if other in self.open or other in self.needed]

        self.keep(position)
        entered: set[tuple[int, int]] = set()
        credit = FLIPS_PER_FIND + result.stats.steps // STEPS_PER_FLIP
        path = [(0, iter(self.clauses[position]))]  # Each entry has a flipped literal, and a false clause.
        while path:
            self.session.limits.poll()
            literal = next(path[-1][1], 0)
            if not literal:
                flip(-path.pop()[0])
            elif abs(literal) not in self.fixed and literal != -path[-1][0]:
                false = flip(literal)
                credit -= 1
                if len(false) == 1 and (false[0] in self.open or (credit > 0 and (false[0], literal) not in entered)):
                    entered.add((false[0], literal))
                    if false[0] in self.open:
                        self.keep(false[0])
                        credit = max(credit, 0) + FLIPS_PER_FIND
                    clause = self.clauses[false[0]]
                    turn = len(entered) * 7919 % len(clause)  # Each visit begins with another literal.
                    credit -= len(clause) // 64
                    path.append((literal, iter(clause[turn:] + clause[:turn])))
                else:
                    flip(-literal)
