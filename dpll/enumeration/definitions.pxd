cimport cython

from dpll.search.cdcl.engine cimport Engine
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Sliced

cdef int CONFLICTS


cdef class Definitions(Sliced):
    cdef Clauses clauses, doubled
    cdef Bytes is_shown, is_candidate
    cdef Engine engine
    cdef int shift
    cdef long long deadline
    cdef Ints candidates
    @cython.locals(before=cython.Py_ssize_t)
    cdef int work(self) except -1 nogil
    cdef int double(self) except -1 nogil
    cdef int stays_open(self, int variable) except -1 nogil
    cdef int strike_out(self) except -1 nogil
