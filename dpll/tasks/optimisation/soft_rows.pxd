cimport cython
from dpll.tasks.optimisation.columns cimport Columns
from oracles.cnf.inequalities cimport Inequalities
from oracles.runtime.arrays cimport Bytes, Ints, Marks

cdef int HARD, SOFT, DEFINING

@cython.final
cdef class SoftRows:
    cdef Columns columns
    cdef Inequalities source
    cdef Bytes kinds
    cdef Ints excuses
    cdef Marks in_row
    @cython.locals(start=cython.int, end=cython.int, row=cython.int, weight=cython.longlong)
    cdef int take(self, int costly) except -2 nogil
    cdef bint are_defining(self, int costly, int row) except -1 nogil
