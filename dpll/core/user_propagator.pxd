cimport cython
from oracles.cnf.var_map cimport VarMap
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints

cdef double POLL_INTERVAL

cdef class UserPropagator(TheoryPropagator):
    cdef object connection, user_propagate
    cdef list assigned
    cdef VarMap var_map
    cdef bint observes_all
    cdef Bytes is_observed
    cdef Ints observed, positions
    cdef int scanned, kept
    cdef double poll_at
    cdef bint observes(self, int literal) noexcept nogil
    cdef int backtrack(self, int kept) except -1 nogil
    cdef int notify(self, Ints trail) except -1 nogil
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    @cython.locals(has_added=object, clauses=object)
    cdef int call_user(self) except -1 with gil
    cdef int check_model(self, Bytes values) except -1 nogil
    cdef int is_rejected(self, Bytes values, int seen) except -1 with gil
