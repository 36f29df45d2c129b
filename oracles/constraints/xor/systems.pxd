cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

cdef int UNSEEN, REMOVED

@cython.final
cdef class XorSystems:
    cdef Clauses xors, systems
    cdef Ticks ticks
    cdef Occurrences occurrences
    cdef Ints degrees, system_of, stack
    cdef int find(self, int variables, bint keeps_all) except -1 nogil
    @cython.locals(shared=cython.int)
    cdef int remove_if_dangling(self, int xor) except -1 nogil
    cdef int push_unseen(self, int literal) except -1 nogil
    cdef int collect(self, int first, bint keeps_all) except -1 nogil
