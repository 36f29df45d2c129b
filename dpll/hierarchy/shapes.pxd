from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Meter, Sliced


cdef class Shapes(Sliced):
    cdef Clauses clauses
    cdef readonly int binary, horn, dual_horn, mixed_horn
    cdef int work(self) except -1 nogil
