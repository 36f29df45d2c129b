cimport cython

from dpll.search.cdcl.analysis cimport Analysis
from dpll.search.propagator cimport Propagator
from dpll.search.store cimport Store


@cython.final
cdef class Probing:
    cdef Store store
    cdef Propagator propagator
    cdef Analysis analysis
    cdef int cursor
    cdef int run(self, long long deadline) except -1 nogil
    cdef bint is_implied(self, int literal) noexcept nogil
    cdef int probe(self, int literal) except -1 nogil
