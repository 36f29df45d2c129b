cimport cython
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints

cdef int NAMED, DECLARED, HANDED_OUT, ABOVE_UNDECLARED

@cython.final
cdef class UserVariables:
    cdef VarMap var_map
    cdef Bytes states
    cdef readonly int declared, lowest_handed_out
    cdef int seen_up_to, reported
    cdef int state_of(self, int variable) noexcept nogil
    cdef bint is_new(self, int variable) noexcept nogil
    @cython.locals(variable=cython.int)
    cpdef void check(self, Ints literals, int start, int end) except *
    cdef int check_row(self, int first, int second, int third) except -1
    cdef int note_named(self, Ints codes) except -1
    cpdef void note_listed(self, int variables) except *
    @cython.locals(state=cython.int, below=cython.int)
    cdef void note_fresh(self, int variable, bint is_handed_out) except *
    cpdef UserVariables copy(self, VarMap var_map)
