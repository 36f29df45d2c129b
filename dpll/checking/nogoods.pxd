cimport cython
from dpll.checking.leaves cimport Leaves
from dpll.checking.replay cimport Replay
from oracles.runtime.arrays cimport Ints
from oracles.runtime.vectors cimport Vectors

cdef int IS_FALSE, IS_SATISFIED, IS_OPEN

@cython.final
cdef class NogoodCheck:
    cdef Replay replay
    cdef Leaves leaves
    cdef Vectors nogoods
    cdef Ints costs, root_costs, branches
    cdef readonly bint is_refuted
    @cython.locals(state=cython.int, literal=cython.int)
    cdef int state_of(self, int nogood) noexcept nogil
    @cython.locals(is_consistent=cython.bint, nogood=cython.int, literal=cython.int)
    cpdef bint add(self, list clause, list chain) except -1
    @cython.locals(nogood=cython.int)
    cdef bint closes(self, list chain) except -1
    cpdef bint fix(self, int nogood) except -1
    cdef bint branch(self, Ints costs, int nogood, int state) noexcept nogil
    cdef int fold(self, Ints costs, int rest) noexcept nogil
