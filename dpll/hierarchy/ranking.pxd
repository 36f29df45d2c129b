cimport cython

from dpll.search.fingerprints cimport Fingerprint
from dpll.search.sorter cimport Sorter
from oracles.core.arrays cimport Ints
from oracles.core.rows cimport Rows
from oracles.core.view cimport View


@cython.final
cdef class Ranking:
    cdef View view
    cdef Rows clauses, literals
    cdef Fingerprint fingerprint
    cdef Ints weights, met, keys
    cdef Sorter sorter
    cdef int start(self, int rows) except -1 nogil
    cdef int survey(self, int row, int around) except -1 nogil
    @cython.locals(length=cython.longlong, satisfied=cython.longlong, key=cython.longlong)
    cdef inline int weigh(self, int clause) except -1 nogil
    cdef int order(self, int row) except -1 nogil
    cdef void drop(self) noexcept nogil
