cimport cython
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class Outbox:
    cdef Proof written
    cdef Ints batch
    cdef int receivers, highest_glue
    cdef void open(self, int receivers, int highest_glue) noexcept nogil
    cdef int offer(self, Ints literals, int glue) except -1 nogil
    cdef bytes take(self)
