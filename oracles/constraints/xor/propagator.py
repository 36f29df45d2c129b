"""The `xor` oracle in a search: extract XORs, eliminate their derived variables, and keep matrices for the rest.

A variable that occurs only in the XORs of a system is *derived*. It is eliminated before the matrix is built, and the
search decides it last, with the value that back substitution gives. A matrix that seldom finds anything is switched
off.

The residues of exactly-k constraints join the XORs for one elimination, and are dropped unless that refutes. In a
matrix they would keep the variables of every such constraint from being eliminated.

A matrix implies literals lazily if the search allows that. The row behind such a literal has only assigned variables,
so no later pivot changes it, and it can still be read when the search asks for the reason.

The DRAT proof of a matrix's lemma takes a dozen lines for each column of each row in its sum, and most lemmas turn out
to be needless. So with a proof a matrix gives a lemma only if a budget covers those lines, and otherwise it waits.
Invariant: each row of a matrix is a sum of extracted XORs, whose guards are among the matrix's own.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.view import ResidualView
from oracles.constraints.xor.elimination import SparseElimination
from oracles.constraints.xor.equalities import Equalities
from oracles.constraints.xor.extraction import XorExtraction
from oracles.constraints.xor.matrix import WORD, Matrix
from oracles.constraints.xor.proof import XorProof
from oracles.constraints.xor.systems import XorSystems
from oracles.protocol.constraints import DERIVED, IN_LEMMAS, ConstraintPropagator
from oracles.protocol.proof import Proof
from oracles.protocol.theory import NEVER
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.budget import MOST_CREDIT, Budget
from oracles.runtime.literals import var
from oracles.runtime.radix_sort import RadixSort

MOST_MATRICES = 32  # If there are more systems, the smallest ones share the last matrix.
LARGEST_MATRIX = (
    1 << 19
)  # A matrix is not built if it has so many more words than the stated constraints have literals.
LONG_XOR = 30  # Clause learning is helpless on stated XORs of this length, so their matrix is never switched off.
FREE_TICKS = 1_000_000  # Elimination gets these, beside its share of the formula's size.
FREE_RESIDUE_TICKS = 50_000
FIRST_CREDIT = 200_000
# The budget for proving lemmas is so many ticks, and one more for every PROOF_RATIO ticks of other work.
FREE_PROOF_TICKS = 500_000
PROOF_RATIO = 50


class XorPropagator(ConstraintPropagator):
    prover: XorProof  # It exists only while a proof is written.

    def __init__(self, view: ResidualView, restriction: Restriction, proof: Proof, position: int, ratio: float) -> None:
        ConstraintPropagator.__init__(self, view, restriction, proof, position, ratio)
        self.lemmas_are_cheap = True
        self.extraction = XorExtraction(self.restriction.clauses, self.restriction.occurrences, self.ticks)
        self.equalities = Equalities(restriction)
        self.systems = XorSystems(self.extraction.xors, self.ticks)
        self.elimination = SparseElimination(self.ticks)
        self.first: Matrix | None = None
        self.is_solvable = False  # Whether all clauses are in XORs, and the elimination ran to its end.
        self.is_external = Bytes()  # This marks the variables that the search needs, which are not derived.
        self.matrix_of = Ints()  # Each variable of a system has the number of its matrix, from 1.
        self.columns = Ints()
        self.first_stated = 0  # The XORs from this one on were stated, and not extracted.
        self.solution = Bytes()
        self.rows = Ints()  # The sum of these rows of the elimination gave the last lemma.
        self.chosen = Ints()  # These XORs have the same sum.
        self.proof_budget = Budget()  # It pays for proving the lemmas of matrices.
        self.proof_budget.open(0, PROOF_RATIO, FREE_PROOF_TICKS, NEVER)

    def load(self, effort: int) -> int:
        self.drop_matrices()
        self.is_solvable = False
        variables = self.restriction.clauses.variables
        self.elimination.start(0, False)
        self.systems.systems.clear()
        self.extraction.find(True)
        self.extraction.release_table()
        self.first_stated = self.extraction.xors.count
        self.extraction.add_stated(self.restriction)
        size = self.restriction.size()
        if self.is_refuted_by_residues(effort * (FREE_RESIDUE_TICKS + size) // 2):
            self.due = 0
            return self.start_proof() if self.proof.enabled else 0
        if not self.extraction.xors.count or not self.systems.find(variables, self.is_affine()):
            return 0
        deadline = self.ticks.total + effort * (FREE_TICKS + size)
        self.start_elimination(variables)
        self.elimination.eliminate_all(self.is_external, deadline)
        if self.elimination.contradiction < 0:
            self.build_matrices()
        self.is_external.size = 0
        is_complete = self.elimination.eliminate_all(self.is_external, deadline) != 0
        self.is_truncated = not is_complete and self.elimination.contradiction < 0
        self.is_solvable = is_complete and self.is_affine()
        if self.proof.enabled:
            self.start_proof()
        self.due = 0
        return 0

    def is_affine(self) -> bool:
        return self.extraction.is_affine() and not self.restriction.stated.count

    def is_refuted_by_residues(self, budget: int) -> int:
        if self.is_affine() or not self.equalities.find(budget):
            return 0
        for i in range(self.equalities.found.bounds.size):
            self.extraction.add_residue(self.equalities.found.members, i, self.equalities.found.bounds.data[i])
        variables = self.restriction.clauses.variables
        if self.systems.find(variables, False):
            self.start_elimination(variables)
            self.is_external.size = 0
            self.elimination.eliminate_all(self.is_external, self.ticks.total + 8 * budget)
            if self.elimination.contradiction >= 0:
                return 1
        self.extraction.drop_residues()
        self.systems.systems.clear()
        return self.elimination.start(0, False)

    def drop_matrices(self) -> int:
        self.first = None
        return 0

    def start_proof(self) -> int:
        self.prover = XorProof(self.elimination, self.equalities.found, self.extraction.supports.count, self.proof)
        return self.prover.start()

    def start_elimination(self, variables: int) -> int:
        self.elimination.start(variables, self.proof.enabled)
        self.is_external.size = 0
        self.is_external.append_all(self.restriction.is_visible)
        for xor in range(self.extraction.xors.count):
            if self.systems.system_of.data[xor] >= 0:
                self.elimination.add_input(self.extraction.xors, xor, self.extraction.parities.data[xor])
            else:
                for at in range(self.extraction.xors.starts.data[xor], self.extraction.xors.starts.data[xor + 1]):
                    self.is_external.data[var(self.extraction.xors.literals.data[at])] = 1
        starts = self.restriction.clauses.starts.data
        for clause in range(self.restriction.clauses.count):
            if not self.extraction.is_member.data[clause]:
                for at in range(starts[clause], starts[clause + 1]):
                    self.is_external.data[var(self.restriction.clauses.literals.data[at])] = 1
            self.ticks.add_and_poll(1)
        for variable in range(variables + 1):
            if self.restriction.is_eliminated.data[variable]:
                self.is_external.data[variable] = 0
        return 0

    def build_matrices(self) -> int:
        order, keys, sorter = Ints(), Ints(), RadixSort()
        for system in range(self.systems.systems.count):
            order.push(system)
            keys.push(2147483647 - self.systems.systems.size_of(system))
        sorter.sort(order, keys)
        self.matrix_of.zero(self.is_external.size)
        self.columns.zero(self.is_external.size)
        matrices = []
        for rank in range(order.size):
            if rank < MOST_MATRICES:
                self.first = matrix = Matrix(self.view.values, self.ticks, self.first)
                matrices.append(matrix)
                matrix.literals.push(0)
            self.add_system(matrix, order.data[rank], len(matrices))
        for row in range(self.elimination.count):
            if self.elimination.is_live.data[row]:
                matrix = matrices[self.matrix_of.data[self.elimination.rows.rows[row].data[0]] - 1]
                matrix.inputs.push(row)
        for matrix in matrices:
            self.fill(matrix, len(matrices))
        return 0

    def add_system(self, matrix: Matrix, system: int, number: int) -> int:
        starts = self.extraction.xors.starts.data
        for i in range(self.systems.systems.starts.data[system], self.systems.systems.starts.data[system + 1]):
            xor = self.systems.systems.literals.data[i]
            self.add_guards(xor, matrix.guards)
            if xor >= self.first_stated and self.extraction.xors.size_of(xor) >= LONG_XOR:
                matrix.keep_on()
            for at in range(starts[xor], starts[xor + 1]):
                variable = var(self.extraction.xors.literals.data[at])
                if not self.matrix_of.data[variable]:
                    self.matrix_of.data[variable] = number
                    self.add_variable(matrix, variable)
        return 0

    def add_variable(self, matrix: Matrix, variable: int) -> int:
        if not self.elimination.degrees.data[variable]:
            return 0 if self.is_external.data[variable] else matrix.derived.push(variable)
        if self.restriction.is_eliminated.data[variable]:
            matrix.switch_off()  # The elimination ran out of its budget, and a lemma may not have this variable.
        self.columns.data[variable] = matrix.literals.size
        return matrix.literals.push(2 * variable)

    def fill(self, matrix: Matrix, count: int) -> int:
        largest = LARGEST_MATRIX + self.restriction.stated.literals.size
        if matrix.inputs.size * (matrix.literals.size // WORD + 1) > largest or not matrix.is_on:
            matrix.switch_off()
            return 0
        self.restriction.drop_repeats(matrix.guards)
        matrix.fill(self.elimination, self.columns, self.proof.enabled or self.justification.enabled)
        words = matrix.words * matrix.inputs.size
        credit = FIRST_CREDIT // count + 4 * words * matrix.inputs.size // WORD
        matrix.budget.open(self.ticks.total, self.ratio * count, credit, MOST_CREDIT)
        return 0

    def add_guards(self, xor: int, guards: Ints) -> int:
        if xor >= self.extraction.supports.count:
            return self.equalities.found.add_guards(xor - self.extraction.supports.count, guards)
        starts = self.extraction.supports.starts.data
        for at in range(starts[xor], starts[xor + 1] if self.restriction.has_guards() else 0):
            self.restriction.add_guards(self.extraction.supports.literals.data[at], guards)
        return 0

    def propagate(self, may_be_lazy: bool) -> int:
        self.lemmas.size = 0
        if self.elimination.contradiction >= 0:
            return self.refute()
        self.due = NEVER
        may_be_lazy = may_be_lazy and not self.proof.enabled
        outcome = outcomes.OUTSIDE if self.first is None else self.ask(self.first, may_be_lazy)
        if outcome == outcomes.OUTSIDE and self.is_solvable and self.restriction.is_whole:
            if self.finds_model():
                self.due = 0
                return outcomes.SATISFIABLE
            self.is_solvable = False  # A derived variable was assumed, and trying again at each node would not pay.
        return outcome

    def refute(self) -> int:
        self.rows.size = self.lemma.size = 0
        self.rows.push(self.elimination.contradiction)
        self.elimination.inputs_of(self.rows, self.chosen)
        self.ticks.add_and_poll(self.elimination.contradiction)
        for i in range(self.chosen.size):
            self.add_guards(self.chosen.data[i], self.lemma)
        if self.proof.enabled:
            self.prover.prove_row(self.elimination.contradiction)
        self.justify()
        self.add_lemma()
        return outcomes.UNSATISFIABLE

    def justify(self) -> int:
        """Under `check=True`, name the XORs whose sum the lemma is a clause of."""
        if not self.justification.begin(self.lemma):
            return 0
        self.elimination.inputs_of(self.rows, self.chosen)
        starts = self.extraction.xors.starts.data
        for i in range(self.chosen.size):
            xor = self.chosen.data[i]
            self.justification.add_parity(
                self.extraction.xors.literals, starts[xor], starts[xor + 1], self.extraction.parities.data[xor]
            )
        return self.justification.end()

    def ask(self, matrix: Matrix, may_be_lazy: bool) -> int:
        """Ask this matrix and those after it, until one finds something."""
        outcome = outcomes.OUTSIDE
        if matrix.is_on:
            before = self.ticks.total
            outcome = matrix.propagate()
            due = 0
            if outcome == outcomes.IMPLIED and may_be_lazy and matrix.imply_lazily(self.literals):
                outcome = outcomes.LAZILY_IMPLIED
            cost = self.ticks.total - before
            for i in range(0 if outcome == outcomes.LAZILY_IMPLIED else matrix.found.size):
                if not due:
                    matrix.write_lemma(matrix.found.data[i], self.lemma)
                    cost += self.lemma.size  # The proof is left out of the cost, since it has a budget of its own.
                    due = self.add_row_lemma(matrix, matrix.found.data[i])
            if outcome != outcomes.LAZILY_IMPLIED and not self.lemmas.size:
                outcome = outcomes.OUTSIDE
            matrix.budget.settle(before, cost, outcome)
            if matrix.budget.is_overdrawn(self.ticks.total) and matrix.inputs.size and not matrix.stays_on:
                matrix.switch_off()
                self.restriction.note_new_roles(True)
            else:
                self.due = min(self.due, due)
        return outcome if outcome != outcomes.OUTSIDE or matrix.next is None else self.ask(matrix.next, may_be_lazy)

    def add_row_lemma(self, matrix: Matrix, row: int) -> int:
        """Add the lemma and return 0. If the budget does not cover its proof yet, return the ticks when it will."""
        if self.proof.enabled or self.justification.enabled:
            matrix.write_inputs(row, self.rows)
        if self.proof.enabled:
            due = self.proof_budget.affordable_at(self.prover.cost_of_sum(self.rows, matrix.literals.size))
            if due > self.ticks.total:
                return due
            before = self.ticks.total
            self.prover.prove_sum_of(self.rows)
            self.proof_budget.charge(before, self.ticks.total - before)
        self.justify()
        return self.add_lemma()

    def explain(self, literal: int) -> int:
        return self.explain_in(self.first, literal) if literal and self.first is not None else 0

    def explain_in(self, matrix: Matrix, literal: int) -> int:
        column = self.columns.data[var(literal)]
        is_its_column = column < matrix.literals.size and var(matrix.literals.data[column]) == var(literal)
        if not is_its_column and matrix.next is not None:
            return self.explain_in(matrix.next, literal)
        self.lemmas.size = 0
        matrix.write_reason(column, self.lemma)
        return self.add_row_lemma(matrix, matrix.reasons.data[column])

    def solve(self) -> int:
        """Extend the current values to all variables of the systems, as far as those allow it."""
        self.solution.resize(self.elimination.degrees.size)
        for variable in range(self.solution.size):
            self.solution.data[variable] = self.view.values.data[2 * variable] > 0
        if self.first is not None:
            self.write_solutions(self.first)
        self.elimination.substitute_back(self.solution)
        return self.ticks.add_and_poll(self.solution.size)

    def write_solutions(self, matrix: Matrix) -> None:
        if matrix.is_on:
            matrix.write_solution(self.solution)
        if matrix.next is not None:
            self.write_solutions(matrix.next)

    def finds_model(self) -> int:
        self.solve()
        self.literals.size = 0
        for variable in range(1, self.solution.size):
            literal = 2 * variable + 1 - self.solution.data[variable]
            if self.view.values.data[literal] < 0:
                return 0
            if self.view.values.data[literal] == 0:
                self.literals.push(literal)
        return 1

    def suggest(self, phases: Bytes) -> int:
        self.solve()
        for variable in range(self.solution.size):
            phases.data[variable] = 2 * self.solution.data[variable] - 1
        return 0

    def mark_roles(self, roles: Bytes) -> None:
        if self.first is not None:
            self.mark_roles_from(self.first, roles)

    def mark_roles_from(self, matrix: Matrix, roles: Bytes) -> None:
        marks = roles.data
        if matrix.is_on:
            for column in range(1, matrix.literals.size):
                marks[var(matrix.literals.data[column])] |= IN_LEMMAS
            for i in range(matrix.derived.size):
                marks[matrix.derived.data[i]] |= DERIVED
        if matrix.next is not None:
            self.mark_roles_from(matrix.next, roles)

    def extracted(self) -> dict[str, int]:
        return {"constraints": self.extraction.xors.count, "systems": self.systems.systems.count}

    def argument(self) -> dict[str, object]:
        xors = [(self.extraction.xors.clause(i), self.extraction.parities.data[i]) for i in self.chosen.tolist()]
        return {"parities": [{"literals": literals, "odd": parity == 1} for literals, parity in xors]}
