cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.decider cimport Decider
from oracles.core.view cimport View


@cython.final
cdef class Rule:
    cdef View view
    cdef Ints marks, queue, satisfied
    cdef int stamp, node, clash_clause, clash_source, clash_literal
    cdef int begin_node(self) except -1 nogil
    cdef int forget(self) except -1 nogil
    cdef inline int fix(self, int literal, int source, int clause) except -1 nogil
    cdef int spread(self, int literal, long long deadline) except -1 nogil
    @cython.locals(is_long=cython.bint, satisfied=cython.int)
    cdef inline bint is_satisfied(self, int clause) noexcept nogil
    cdef inline int apply(self, int source, int clause) except -1 nogil
    cdef int cite_clash(self, Decider decider, bint from_start) except -1 nogil
    cdef inline int cite_step(self, Decider decider, int place) except -1 nogil
