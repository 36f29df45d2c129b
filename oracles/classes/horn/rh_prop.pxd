cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class RHProp:
    cdef ResidualView view
    cdef Ints marks, queue, satisfied
    cdef int stamp, node, conflict_clause, conflict_source, conflict_literal
    cdef int begin_node(self) except -1 nogil
    cdef int forget(self) except -1 nogil
    cdef inline int fix(self, int literal, int source, int clause) except -1 nogil
    cdef int propagate(self, int literal, long long deadline) except -1 nogil
    @cython.locals(is_long=cython.bint, satisfied=cython.int)
    cdef inline bint is_satisfied(self, int clause) noexcept nogil
    cdef inline int apply(self, int source, int clause) except -1 nogil
    cdef int add_conflict_to_witness(self, Decider decider, bint from_start) except -1 nogil
    cdef inline int add_step_to_witness(self, Decider decider, int place) except -1 nogil

@cython.final
cdef class RHTempProp:
    cdef RHProp rh_prop
    cdef ResidualView view
    cdef Ints stack, scans
    cdef int run, cursor
    cdef int assign_all(self) except -1 nogil
    cdef inline int enter(self, int literal) except -1 nogil
    cdef int explore(self, int root) except -1 nogil
    cdef inline int next_implied(self, Py_ssize_t top) noexcept nogil
    cdef inline bint is_open(self, int literal) noexcept nogil
    cdef inline int scan(self, Py_ssize_t clause, int entry) noexcept nogil
