cimport cython
from dpll.tasks.counting.live cimport LiveClauses
from oracles.runtime.arrays cimport Ints, Longs, Marks

cdef int IN_WORD
cdef long long FULL_WORD

@cython.final
cdef class TruthTable:
    cdef LiveClauses live
    cdef Longs words, patterns
    cdef Ints places
    cdef Marks seen
    cdef long long true_bits
    cdef int tested, false_at
    @cython.locals(counted=cython.int, last=cython.int, is_counted=cython.int)
    cdef int count(self, Ints variables, int start, int end) except -1 nogil
    cdef inline void apply_clauses_of(self, int literal) noexcept nogil
    cdef inline void read(self, int literal) noexcept nogil
    @cython.locals(true_bits=cython.longlong, false_at=cython.int, others=cython.int, index=cython.int, visited=cython.int, words=cython.p_longlong)
    cdef inline void apply(self) noexcept nogil
    @cython.locals(kept=cython.int, total=cython.int, place=cython.int)
    cdef int projected(self, int counted) noexcept nogil
