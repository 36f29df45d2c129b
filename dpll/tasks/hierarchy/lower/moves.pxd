cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.random cimport Random

cdef int FIXED, OPEN, SEALED

@cython.final
cdef class Moves:
    cdef ResidualView view
    cdef Random random
    cdef Ints true, supports, true_counts, sealed_counts, part, move, broken
    cdef Bytes states, is_flipped
    @cython.locals(count=cython.int)
    cdef int start(self, Bytes model) except -1 nogil
    @cython.locals(found=cython.bint)
    cdef int finds_move(self, int variable, int longest) except -1 nogil
    cdef int flip(self, int variable) except -1 nogil
    cdef int make_true(self, int literal) except -1 nogil
    @cython.locals(own=cython.int)
    cdef bint may_flip(self, int variable) noexcept nogil
    @cython.locals(breaks=cython.longlong)
    cdef int best_repair(self, int clause) noexcept nogil
    cdef int free(self, int variable) except -1 nogil
    cdef void cut_part(self, int size) noexcept nogil
    cdef void add_support(self, int variable, int change) noexcept nogil
    cdef void seal(self) noexcept nogil
    cdef void unseal(self, int variable) noexcept nogil
    cdef void add_sealed(self, int variable, int change) noexcept nogil
    cdef int invert(self, int variable) except -1 nogil
