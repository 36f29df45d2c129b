cimport cython
from dpll.tasks.counting.live cimport LiveClauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.budget cimport Budget

@cython.final
cdef class ComponentOracles:
    cdef ResidualView view
    cdef LiveClauses live
    cdef Bytes is_projected
    cdef list deciders, functions
    cdef Ints clauses
    cdef Marks marks
    cdef Budget budget
    @cython.locals(is_due=cython.bint, is_all_projected=cython.bint, before=cython.longlong, count=object)
    cdef object count(self, Ints variables, int start, int end)
    cdef int collect(self, Ints variables, int start, int end) except -1 nogil
