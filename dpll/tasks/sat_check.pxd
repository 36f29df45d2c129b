cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class SatCheck:
    cdef IncrementalCdcl engine
    cdef ClausePropagator propagator
    cdef Ints trail
    cdef long long cost
    cdef int has_model(self, int depth) except -1 nogil
    @cython.locals(depth=cython.int)
    cdef int core_depth(self) noexcept nogil
    cdef int agreeing(self, int literal) noexcept nogil
    cdef bint is_implied(self, int literal) noexcept nogil
