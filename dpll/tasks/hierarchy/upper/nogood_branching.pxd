cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.random cimport Random

@cython.final
cdef class NogoodBranching:
    cdef ResidualView view
    cdef bint prefers_positive, bumps
    cdef Ints order, positive
    cdef Random random
    cdef Heap activity
    cdef double increment
    cdef Bytes signs
    cdef int start(self) except -1 nogil
    cdef int choose(self) except -1 nogil
    @cython.locals(chosen=cython.int, length=cython.int)
    cdef int in_shortest_positive(self) except -1 nogil
    cdef void prefer(self, int literal) noexcept nogil
    cdef void release(self, Ints trail, int start) noexcept nogil
    cdef void bump(self, Ints variables) noexcept nogil
