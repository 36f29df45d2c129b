from dpll.engine.propagator cimport Propagator

@cython.final
cdef class Probing:
    cdef long long failed_literals
    cdef ClauseDb db
    cdef Propagator propagator
    cdef Analysis analysis
    cdef int cursor
    cdef int run(self, long long deadline) except -1 nogil
    cdef bint is_implied(self, int literal) noexcept nogil
    cdef int probe(self, int literal) except -1 nogil
