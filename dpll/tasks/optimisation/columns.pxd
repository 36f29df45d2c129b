cimport cython
from oracles.cnf.inequalities cimport Inequalities
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Columns:
    cdef readonly Inequalities source
    cdef readonly int variables
    cdef Ints starts, rows
    cdef Longs weights
    cdef Bytes is_fixed
    cdef int fill(self, Ticks ticks) except -1 nogil
    @cython.locals(slack=cython.longlong)
    cdef long long slack_of(self, int row, Bytes values) noexcept nogil
    @cython.locals(literal=cython.Py_ssize_t)
    cdef int take_values(self, Bytes values, bytes given) except -1
