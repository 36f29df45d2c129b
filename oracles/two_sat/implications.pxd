cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.slices cimport Meter
from oracles.core.view cimport View


@cython.final
cdef class Implications:
    cdef Ints starts, targets, pairs
    cdef int build(self, View view) except -1 nogil
    cdef bint is_untouched(self, View view) noexcept nogil
    @cython.locals(satisfied=cython.int, end=cython.long, size=cython.long)
    cdef int collect(self, View view) except -1 nogil
    cdef int link(self, Ints pairs, int variables, Meter meter) except -1 nogil
