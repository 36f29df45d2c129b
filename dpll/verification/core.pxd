cimport cython
from dpll.verification.lrat cimport Lrat
from dpll.verification.propagation cimport CheckerPropagation
from dpll.verification.table cimport ClauseTable
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Core:
    cdef CheckerPropagation propagation
    cdef ClauseTable table
    cdef Lrat lrat
    cdef Ints arena, seen, chain
    cdef Bytes is_needed, is_seen
    cdef Vectors occurrences
    cdef bint is_indexed
    cdef int start(self) except -1 nogil
    cdef int admit(self, int clause) except -1 nogil
    cdef int add_occurrences(self, int clause) except -1 nogil
    cdef void drop_occurrence(self, int literal, int place) noexcept nogil
    cdef int index(self) except -1 nogil
    cdef inline int see(self, int literal) except -1 nogil
    cdef int see_clause(self, int clause) except -1 nogil
    @cython.locals(unexplained=cython.int)
    cdef int trace(self, int conflict, int root) except -1 nogil
    @cython.locals(found=cython.int)
    cdef int reach(self, int clause, int root) except -1 nogil
    cdef int need(self, int variable) except -1 nogil
    cdef int forget_seen(self) except -1 nogil
