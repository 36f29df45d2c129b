cimport cython
from dpll.tasks.counting.semirings cimport Counting, Decision
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef int SHARED, STATE_TICKS

@cython.final
cdef class LoneSums:
    cdef object task
    cdef Bytes values, is_counted
    cdef Ticks ticks
    cdef Ints owners
    cdef list longest_first
    cdef readonly list places, variables
    @cython.locals(is_open=cython.bint, variable=cython.int)
    cdef int claim(self, Clauses clauses, int start, int end, int owner) except -1 nogil

@cython.final
cdef class SumStates:
    cdef object bound
    cdef readonly list terms
    cdef bint is_exact
    cdef Ticks ticks
    cdef list rooms
    @cython.locals(decision=Decision, free=object, ample=object, within=object, later=dict, values=dict)
    cpdef object value(self, Counting semiring)
