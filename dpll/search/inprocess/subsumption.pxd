cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.dense cimport Dense
from oracles.runtime.arrays cimport Bytes, Ints

cdef int FEW_OCCURRENCES, MANY_OCCURRENCES

@cython.final
cdef class Subsumption:
    cdef long long subsumed, strengthened
    cdef Dense dense
    cdef ClauseDb db
    cdef Ints arena
    cdef Bytes marks
    @cython.locals(clause=cython.int, grown=cython.int)
    cdef int schedule(self) except -1 nogil
    cdef int drain(self, long long deadline, int most_occurrences) except -1 nogil
    cdef int apply(self, int clause, int most_occurrences) except -1 nogil
    cdef inline void mark(self, int clause, int mark) noexcept nogil
    cdef int scan(self, int clause, int literal) except -1 nogil
    @cython.locals(shared=cython.int)
    cdef inline int compare(self, int size, int other) except -1 nogil
