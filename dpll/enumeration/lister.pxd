cimport cython

from dpll.enumeration.slots cimport Slots
from dpll.enumeration.walker cimport Walker
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.slices cimport Sliced

cdef int BATCH_BYTES, BATCH_STEPS


cdef class Lister(Sliced):
    cdef readonly Walker walker
    cdef readonly Slots slots
    cdef bint as_cubes
    cdef long long left
    cdef Bytes row, batch
    cdef Ints free
    cdef int rows, most_rows
    cdef list stock
    @cython.locals(deadline=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int count_on(self) noexcept nogil
    cdef int next_cube(self, long long deadline) except -1 nogil
    cdef list patched(self, list latest, int row)
    cdef list cube_in(self, int row)
