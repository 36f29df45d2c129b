cimport cython
from dpll.tasks.optimisation.columns cimport Columns
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Neighbourhoods:
    cdef Columns columns
    cdef Ticks ticks
    cdef Random random
    cdef Ints costly, free
    cdef Bytes values
    cdef Marks is_free, is_agreed, is_visited
    cpdef void take_model(self, bytes model) except *
    cdef inline int release(self, int variable) except -1 nogil
    @cython.locals(literal=cython.int)
    cdef int paid_variable(self) noexcept nogil
    @cython.locals(failures=cython.int, start=cython.int, before=cython.int)
    cpdef void free_linked(self, long long count) except *
    @cython.locals(start=cython.int, size=cython.int, i=cython.int)
    cdef int free_row(self, int row, long long count) except -1 nogil
    @cython.locals(runs=cython.int, i=cython.longlong)
    cpdef void free_runs(self, long long count) except *
    cpdef void free_at_random(self, long long count) except *
    @cython.locals(literal=cython.int, variable=cython.int)
    cpdef void free_all_but(self, list settled) except *
    cpdef void free_costly(self) except *
    @cython.locals(variable=cython.int, is_negative=cython.int, is_used=cython.bint)
    cpdef list fixed(self, bint only_positive)
