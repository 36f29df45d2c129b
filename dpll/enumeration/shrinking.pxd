cimport cython

from dpll.search.cdcl.engine cimport Engine
from dpll.search.store cimport Store
from oracles.core.arrays cimport Bytes
from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Sliced

cdef int MOST_ROUNDS, EFFORT


cdef class Shrinking(Sliced):
    cdef Engine engine
    cdef Store store
    cdef Bytes is_shown
    cdef readonly Clauses clauses
    @cython.locals(size=cython.Py_ssize_t)
    cdef int work(self) except -1 nogil
