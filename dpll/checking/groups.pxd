cimport cython
from dpll.checking.replay cimport Replay
from oracles.runtime.arrays cimport Bytes, Ints, Marks

@cython.final
cdef class GroupCheck:
    cdef Replay replay
    cdef int longest, live
    cdef readonly Bytes determined, covered
    cdef Ints literals, clauses
    cdef Marks marks
    @cython.locals(literal=cython.int)
    cpdef bint add(self, list group) except -1
    cdef int visit(self, int root) except -1 nogil
    @cython.locals(literal=cython.int)
    cdef int list_candidates(self, int root) except -1 nogil
    cdef bint is_covered(self, int clause) noexcept nogil
