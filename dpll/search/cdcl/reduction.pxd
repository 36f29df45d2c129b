cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.radix_sort cimport RadixSort

@cython.final
cdef class Reduction:
    cdef long long reduced
    cdef ClauseDb db
    cdef Ints candidates, keys, recent, subsumed
    cdef RadixSort sorter
    cdef Marks marks
    cdef int note_learned(self, int clause) except -1 nogil
    cdef bint holds_marked(self, int clause, int count) noexcept nogil
    cdef int drop_subsumed(self) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int drop_transient(self) except -1 nogil
    cdef int reduce(self) except -1 nogil
    cdef inline int consider(self, int clause) except -1 nogil
