cimport cython
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints

cdef class Slur(Decider):
    cdef Bytes values
    cdef Ints left
    cdef int head
    cdef int decide(self) except -1 nogil
    @cython.locals(conflicts=cython.longlong)
    cdef int holds(self, int literal) except -1 nogil
    cdef int assign(self, int literal) except -1 nogil
    @cython.locals(conflicts=cython.longlong)
    cdef int shorten(self, int false, int amount) except -1 nogil
    cdef int assign_last(self, int clause) except -1 nogil
