cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef long long SKIPPED_CLAUSE_TICKS, READ_CLAUSE_TICKS, READ_LITERAL_TICKS

@cython.final
cdef class ResidualView:
    cdef readonly Clauses clauses
    cdef readonly Bytes values
    cdef readonly Ticks ticks
    cdef Occurrences occurrences
    @cython.locals(twin=ResidualView)
    cpdef ResidualView fork(self)
    cdef void show(self, Clauses clauses) except *
    cdef int empty(self, int variables) except -1 nogil
    cdef int index(self) except -1 nogil
    cdef bint is_satisfied(self, int clause) noexcept nogil
    cpdef void adopt(self, Ints model) noexcept nogil
    cpdef list clauses_with(self, int literal)
    cdef int add_remainder(self, int clause, Clauses target) except -1 nogil
    cpdef list remainder(self, int clause)
    cpdef list read(self, int clause, object numbering)

cpdef Bytes unassigned(int variables)
