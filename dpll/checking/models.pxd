cimport cython

from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Sliced


cdef class ModelCheck(Sliced):
    cdef Clauses clauses
    cdef Numbering numbering
    cdef Ints model
    cdef Bytes listed
    cdef readonly int contradicted, falsified
    @cython.locals(satisfied=cython.int)
    cdef int work(self) except -1 nogil
