cimport cython
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class TreeProof:
    cdef Proof proof
    cdef Ints trail, control, flipped, clause
    cdef int decision(self, int depth) noexcept nogil
    cdef int refute(self) except -1 nogil
    cdef int deny(self, int one, int other) except -1 nogil
    cdef int deny_open_decisions(self) except -1 nogil
    cdef int with_literal(self, bint deletion, int literal) except -1 nogil
