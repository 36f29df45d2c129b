cimport cython

from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.decider cimport Decider
from oracles.core.view cimport View


cdef class Slur(Decider):
    cdef Bytes values
    cdef Ints left
    cdef int head
    cdef int work(self) except -1 nogil
    @cython.locals(conflicts=cython.longlong)
    cdef int holds(self, int literal) except -1 nogil
    cdef int assign(self, int literal) except -1 nogil
    @cython.locals(conflicts=cython.longlong)
    cdef int shorten(self, int false, int amount) except -1 nogil
    cdef int assign_last(self, int clause) except -1 nogil
