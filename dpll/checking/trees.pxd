cimport cython
from dpll.checking.leaves cimport Leaves
from dpll.checking.replay cimport Replay
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.ticks cimport NoGilTask

cdef int SHORTEST_LIST

cdef class TreeCheck(NoGilTask):
    cdef Replay replay
    cdef Leaves leaves
    cdef Ints nodes, path
    cdef readonly Py_ssize_t place
    cdef readonly int strahler_number
    cdef int list_length
    cdef Marks satisfying
    cdef bint has_clause
    @cython.locals(is_consistent=cython.int)
    cdef int work(self) except -1 nogil
    @cython.locals(has_leaf=cython.bint)
    cdef int can_skip(self, int literal) except -1 nogil
    @cython.locals(longest=cython.int)
    cdef int try_clause_of(self, int literal) except -1 nogil
    cdef int descend(self, int literal) except -1 nogil
    cdef int ascend(self) noexcept nogil
