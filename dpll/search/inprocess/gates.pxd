cimport cython
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int MOST_FOR_IF_THEN_ELSE

@cython.final
cdef class Gates:
    cdef Ints arena, partners
    cdef Vectors lists
    cdef Ticks ticks
    cdef int positive, negative
    cdef int find(self, int variable) except -1 nogil
    cdef void take(self, int literal, int clause) noexcept nogil
    cdef bint conjunction(self, int output) noexcept nogil
    cdef void note_partners(self, int literal, int present) noexcept nogil
    cdef bint has_all_partners(self, int clause, int output) noexcept nogil
    cdef bint if_then_else(self, int output) noexcept nogil
    cdef bint branches_on(self, int output, int condition, int then) noexcept nogil
    cdef int twin(self, int clause, int output, int condition) noexcept nogil
    cdef inline int third(self, int clause, int held, int wanted) noexcept nogil
