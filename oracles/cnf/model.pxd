cimport cython
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints

cdef int MOST_CACHED_INTS

@cython.final
cdef class Model:
    cdef Bytes values
    cdef VarMap var_map
    cdef readonly frozenset unmapped
    cdef list int_cache
    cdef inline bint is_true(self, int variable) noexcept nogil
    cpdef bint holds(self, int variable) except -1
    @cython.locals(variable=cython.int, literals=Ints, i=cython.long)
    cpdef Ints over(self, int variables)
    @cython.locals(literals=list, int_cache=list, i=cython.Py_ssize_t, direct=cython.Py_ssize_t, known=cython.Py_ssize_t)
    cpdef list listed(self, int variables)
    @cython.locals(literals=Ints)
    cpdef Ints on(self, Ints variables)
    @cython.locals(literal=cython.int)
    cpdef list true_among(self, Ints literals, int variables)
