cimport cython

from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.occurrences cimport Occurrences
from oracles.core.slices cimport Meter


@cython.final
cdef class View:
    cdef readonly Clauses clauses
    cdef readonly Bytes values
    cdef readonly Meter meter
    cdef Occurrences occurrences
    @cython.locals(twin=View)
    cpdef View fork(self)
    cdef int empty(self, int variables) except -1 nogil
    cdef int index(self) except -1 nogil
    cdef bint is_satisfied(self, int clause) noexcept nogil
    cpdef void adopt(self, Ints model) noexcept nogil
    cpdef list remainder(self, int clause)

cpdef Bytes unassigned(int variables)
