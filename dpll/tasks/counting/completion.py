"""Turns the auxiliary variables of a one-way encoding into defined ones, on which the counter may branch.

Most encodings of a sum only say when an auxiliary variable must be true. If no clause has two positive hidden literals,
any model stays one when the hidden variables take their least values. Those obey Clark's completion: a variable is true
only if one of its clauses needs it. If the variables do not depend on each other in a cycle, that defines them.

Invariant: the added clauses leave the models on the projected variables as they were.
"""

from __future__ import annotations

from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import neg, sign, var
from oracles.runtime.ticks import NoGilTask, Ticks
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.tasks.task import Task
    from oracles.cnf.view import ResidualView

MOST_CLAUSES = 32  # The completion of one variable may take so many.


class Completion(NoGilTask):
    """`run` returns 1 if most hidden variables are then defined. `clauses` then has the added ones."""

    def __init__(self, given: Clauses, is_projected: Bytes, ticks: Ticks) -> None:
        self.ticks = ticks
        self.given = given
        self.clauses = Clauses(self.given.variables)
        self.is_defined = Bytes()  # The projected variables count as defined.
        self.is_defined.append_all(is_projected)
        self.rules = Vectors()  # For each hidden variable: the clauses in which it is positive.
        self.users = Vectors()  # For each hidden variable: the heads of the clauses in which it is negative.
        self.waiting = Ints()  # For each head: how many hidden literals of its clauses are not yet defined.
        self.ready = Ints()
        self.chosen = Ints()
        self.seen = Bytes()
        self.depths = Ints()  # It orders the inputs by when the encodings last read them. Other variables follow.
        self.inputs = self.hidden = 0  # So far they have read so many inputs, for so many of their own variables.

    def head_of(self, clause: int) -> int:
        """Its positive hidden variable; 0 if there is none, and -1 if there are several."""
        head = 0
        for at in range(self.given.starts.data[clause], self.given.starts.data[clause + 1]):
            literal = self.given.literals.data[at]
            if not sign(literal) and not self.is_defined.data[var(literal)]:
                head = -1 if head else var(literal)
        return head

    def work(self) -> int:
        for clause in range(self.given.count):
            if self.head_of(clause) < 0:
                return 0
        self.index()
        self.seen.zero(2 * self.is_defined.size)
        self.depths.zero(self.is_defined.size)
        heads = defined = 0
        for variable in range(1, self.is_defined.size):
            heads += self.rules.rows[variable].size > 0
            if not self.is_defined.data[variable] and not self.waiting.data[variable]:
                self.ready.push(variable)
        while self.ready.size:
            variable = self.ready.pop()
            if self.complete(variable):
                defined += self.rules.rows[variable].size > 0
        for variable in range(self.depths.size):
            if not self.depths.data[variable]:
                self.depths.data[variable] = self.hidden + 1
        return 3 * defined > 2 * heads

    def is_mostly_encodings(self) -> bool:
        return self.hidden > 2 * self.inputs

    def note_inputs(self, variable: int) -> None:
        for i in range(self.rules.rows[variable].size):
            rule = self.rules.rows[variable].data[i]
            for at in range(self.given.starts.data[rule], self.given.starts.data[rule + 1]):
                other = var(self.given.literals.data[at])
                if not self.rules.rows[other].size:
                    self.inputs += self.depths.data[other] == 0
                    self.depths.data[other] = self.hidden

    def index(self) -> int:
        self.rules.extend_to(self.is_defined.size)
        self.users.extend_to(self.is_defined.size)
        self.waiting.zero(self.is_defined.size)
        waiting = self.waiting.data
        for clause in range(self.given.count):
            head = self.head_of(clause)
            if head:
                self.rules.push(head, clause)
                for at in range(self.given.starts.data[clause], self.given.starts.data[clause + 1]):
                    variable = var(self.given.literals.data[at])
                    if variable != head and not self.is_defined.data[variable]:
                        self.users.push(variable, head)
                        waiting[head] += 1
            self.ticks.add_and_poll(self.given.size_of(clause))
        return 0

    def complete(self, variable: int) -> int:
        """For each way to take one other literal of each rule, say that the variable is false if all are true."""
        self.hidden += self.rules.rows[variable].size > 0
        self.note_inputs(variable)
        count = 1
        for i in range(self.rules.rows[variable].size):
            count = min(count * min(self.given.size_of(self.rules.rows[variable].data[i]) - 1, 1000), MOST_CLAUSES + 1)
        if count > MOST_CLAUSES:
            return 0
        for way in range(count):
            self.add_clause(variable, way)
        self.is_defined.data[variable] = 1
        waiting = self.waiting.data
        for i in range(self.users.rows[variable].size):
            waiting[self.users.rows[variable].data[i]] -= 1
            if not waiting[self.users.rows[variable].data[i]]:
                self.ready.push(self.users.rows[variable].data[i])
        return 1

    def add_clause(self, variable: int, way: int) -> int:
        self.chosen.size = 0
        self.chosen.push(2 * variable + 1)
        for i in range(self.rules.rows[variable].size):
            rule = self.rules.rows[variable].data[i]
            last = self.given.size_of(rule) - 1
            literal = self.given.literals.data[self.given.starts.data[rule] + way % last]
            if literal == 2 * variable:
                literal = self.given.literals.data[self.given.starts.data[rule] + last]
            self.chosen.push(neg(literal))
            way //= last
        self.clauses.append_set(self.chosen, 0, self.chosen.size, self.seen)
        return self.ticks.add_and_poll(2 * self.chosen.size)


def with_links(task: Task, view: ResidualView, is_counted: Bytes) -> Bytes:
    """Add the variables that link the pieces of a stated XOR of counted variables, which are defined already.

    Their clauses have two positive hidden literals, and would keep the sums beside them from being completed.
    """
    if {constraint.kind for constraint, _ in task.encodings} <= {"xor"}:
        return is_counted
    is_defined = Bytes()
    is_defined.append_all(is_counted)
    for constraint, places in task.encodings:
        is_plain_xor = constraint.bound is None and constraint.when is None
        for code in map(task.var_map.to_internal, constraint.literals if is_plain_xor else ()):
            is_plain_xor &= is_counted.data[var(code)] != 0 or view.values.data[code] != 0
        for place in places if is_plain_xor else ():
            for code in task.clauses.clause(place):
                is_defined.data[var(code)] = 1
            view.ticks.add_and_poll(20)
    return is_defined
