cimport cython
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class Projection:
    cdef readonly Ints variables
    cdef VarMap var_map
    cdef readonly Ints codes, fixed
    cdef readonly Bytes is_projected
    cpdef void drop_assigned(self, Bytes values) except *
    @cython.locals(literals=Ints)
    cpdef Ints both_literals(self)
    cdef int read(self, Bytes values, Bytes row) except -1 nogil
