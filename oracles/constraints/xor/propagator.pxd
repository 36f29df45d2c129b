cimport cython
from oracles.constraints.xor.elimination cimport SparseElimination
from oracles.constraints.xor.equalities cimport Equalities
from oracles.constraints.xor.extraction cimport XorExtraction
from oracles.constraints.xor.matrix cimport Matrix
from oracles.constraints.xor.proof cimport XorProof
from oracles.constraints.xor.systems cimport XorSystems
from oracles.protocol.constraints cimport ConstraintPropagator
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.budget cimport Budget
from oracles.runtime.radix_sort cimport RadixSort

cdef int MOST_MATRICES, LARGEST_MATRIX, LONG_XOR, FIRST_CREDIT
cdef long long FREE_TICKS, FREE_RESIDUE_TICKS, FREE_PROOF_TICKS, PROOF_RATIO

cdef class XorPropagator(ConstraintPropagator):
    cdef XorProof prover
    cdef XorExtraction extraction
    cdef Equalities equalities
    cdef XorSystems systems
    cdef SparseElimination elimination
    cdef Matrix first
    cdef bint is_solvable
    cdef int first_stated
    cdef Bytes is_external, solution
    cdef Ints matrix_of, columns, rows, chosen
    cdef Budget proof_budget
    @cython.locals(is_complete=cython.bint, size=cython.longlong, deadline=cython.longlong)
    cdef int load(self, long long effort) except -1 nogil
    cdef bint is_affine(self) noexcept nogil
    cdef int is_refuted_by_residues(self, long long budget) except -1 nogil
    cdef int drop_matrices(self) except -1 with gil
    cdef int start_proof(self) except -1 with gil
    cdef int start_elimination(self, int variables) except -1 nogil
    @cython.locals(matrix=Matrix, order=Ints, keys=Ints, sorter=RadixSort)
    cdef int build_matrices(self) except -1 with gil
    cdef int add_system(self, Matrix matrix, int system, int number) except -1 nogil
    cdef int add_variable(self, Matrix matrix, int variable) except -1 nogil
    @cython.locals(largest=cython.longlong, words=cython.longlong, credit=cython.longlong)
    cdef int fill(self, Matrix matrix, int count) except -1 nogil
    cdef int add_guards(self, int xor, Ints guards) except -1 nogil
    @cython.locals(outcome=cython.int)
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    cdef int refute(self) except -1 nogil
    cdef int justify(self) except -1 nogil
    @cython.locals(before=cython.longlong, due=cython.longlong, cost=cython.longlong)
    cdef int ask(self, Matrix matrix, bint may_be_lazy) except -1 nogil
    cdef int explain(self, int literal) except -1 nogil
    @cython.locals(is_its_column=cython.bint)
    cdef int explain_in(self, Matrix matrix, int literal) except -1 nogil
    @cython.locals(before=cython.longlong, due=cython.longlong)
    cdef Py_ssize_t add_row_lemma(self, Matrix matrix, int row) except -1 nogil
    cdef int solve(self) except -1 nogil
    cdef void write_solutions(self, Matrix matrix) noexcept nogil
    cdef int finds_model(self) except -1 nogil
    cdef int suggest(self, Bytes phases) except -1 nogil
    cdef void mark_roles(self, Bytes roles) noexcept nogil
    cdef void mark_roles_from(self, Matrix matrix, Bytes roles) noexcept nogil
