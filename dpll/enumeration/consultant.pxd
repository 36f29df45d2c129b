cimport cython

from dpll.search.cdcl.engine cimport Engine
from dpll.search.propagator cimport Propagator
from oracles.core cimport outcomes
from oracles.core.arrays cimport Ints


@cython.final
cdef class Consultant:
    cdef Engine engine
    cdef Propagator propagator
    cdef Ints trail
    cdef long long cost
    cdef int has_model(self, int depth) except -1 nogil
    @cython.locals(depth=cython.int)
    cdef int blamed_depth(self) noexcept nogil
    cdef int agreeing(self, int literal) noexcept nogil
    cdef bint has_inferred(self, int literal) noexcept nogil
