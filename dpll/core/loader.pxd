cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class Loader:
    cdef Clauses source
    cdef Ints frames, retired, guarded
    cdef readonly ClauseDb db
    cdef int loaded
    cdef bint is_behind(self) noexcept nogil
    cdef void retire(self, int selector) except *
    cdef void assume(self, Ints assumptions, list literals) except *
    @cython.locals(frame=cython.Py_ssize_t)
    cdef int load(self) except -1 nogil
    cdef void skip(self) noexcept nogil
    cdef int load_next(self, int selector) except -1 nogil
