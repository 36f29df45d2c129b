cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport NoGilTask
from oracles.runtime.vectors cimport Vectors

cdef int LONGEST_FACTORED
cdef long long REWARD

cdef class VariableAddition(NoGilTask):
    cdef ResidualView view
    cdef Proof proof
    cdef long long deadline
    cdef Clauses clauses
    cdef Bytes is_gone
    cdef Vectors occurrences
    cdef Ints counts, factors, stems, twins, tallies, first_tallies, clause, witness
    cdef Heap schedule
    cdef Marks marks, is_taken
    cdef readonly int saved
    cdef int work(self) except -1 nogil
    cdef int grow(self, int variables) except -1 nogil
    cdef void reschedule(self, int literal) noexcept nogil
    cdef int read(self, Clauses clauses, int clause, int omitted) except -1 nogil
    @cython.locals(signature=cython.int)
    cdef int store(self) except -1 nogil
    cdef void flush(self, int literal) noexcept nogil
    cdef int find_twins(self, int factor) except -1 nogil
    @cython.locals(rarest=cython.int, other=cython.int, signature=cython.int)
    cdef int find_twins_of(self, int clause, int factor) except -1 nogil
    cdef inline int only_unmarked(self, int clause) noexcept nogil
    cdef int add_factor(self) except -1 nogil
    cdef int best_factor(self) noexcept nogil
    cdef int keep_stems_of(self, int factor) except -1 nogil
    cdef int new_literal(self) except -1 nogil
    cdef int replace(self) except -1 nogil
    cdef int define(self) except -1 nogil
    cdef void remove(self, int clause) noexcept nogil
    @cython.locals(left=Clauses)
    cpdef Clauses result(self)

cdef int signature_of(int literal) noexcept nogil
cdef long long saving(long long factors, long long stems) noexcept nogil
