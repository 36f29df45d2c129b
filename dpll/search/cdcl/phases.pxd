cimport cython
from oracles.runtime.arrays cimport Bytes, Ints

cdef int ORIGINAL

@cython.final
cdef class Phases:
    cdef Bytes forced, saved, target, best
    cdef long long target_length, best_length, targets_followed, rephased
    cdef int grow(self, int variables) except -1 nogil
    cdef int literal(self, int variable, bint targeted) noexcept nogil
    cdef void record(self, Bytes phases, Ints trail, int start, int end) noexcept nogil
    cdef void force(self, Ints literals) noexcept nogil
    cdef int force_only(self, Ints literals) except -1 nogil
    cdef void note_consistent(self, Ints trail, int length) noexcept nogil
    cdef inline void rephase(self, int variable, int phase) noexcept nogil
    cdef void reset(self, bint inverted) noexcept nogil
    cdef void return_to_best(self) noexcept nogil
    cdef int adopt(self, Bytes phases) except -1 nogil
    cdef int drop_target(self) except -1 nogil
