cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Meter, Sliced


cdef class Shape(Sliced):
    cdef Clauses clauses
    cdef Ints degrees, latest
    cdef readonly int variables
    @cython.locals(length=cython.double, threshold=cython.double, chance=cython.double)
    cdef int work(self) except -1 nogil
    @cython.locals(overlaps=cython.longlong)
    cdef int count_overlaps(self) except -1 nogil
    @cython.locals(mean=cython.double, squares=cython.double)
    cdef double dispersion(self) noexcept nogil
