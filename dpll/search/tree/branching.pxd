cimport cython
from dpll.search.tree.backdoor cimport Backdoor
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Doubles, Ints, Longs
from oracles.runtime.random cimport Random

@cython.final
cdef class Tournament:
    cdef Doubles scores
    cdef Ints winners
    cdef Py_ssize_t leaves
    cdef int reset(self, Py_ssize_t entrants) except -1 nogil
    cdef void enter(self, Py_ssize_t leaf, int winner, double score) noexcept nogil

@cython.final
cdef class Branching:
    cdef ResidualView view
    cdef Backdoor backdoor
    cdef Tournament tournament
    cdef Random random
    cdef Longs weights
    cdef Doubles activity
    cdef Ints lengths, satisfiers, applied, stale
    cdef Bytes is_stale
    cdef Py_ssize_t valid
    cdef double increment
    @cython.locals(noise=cython.int)
    cdef int start(self, unsigned long long seed) except -1 nogil
    cdef inline long long weight_of(self, int length) noexcept nogil
    cdef inline void reweigh(self, int clause, long long change) noexcept nogil
    cdef inline void touch(self, int variable) noexcept nogil
    cdef inline int account(self, int literal, int direction) except -1 nogil
    cdef int follow(self, Ints trail) except -1 nogil
    cdef void retreat(self, Py_ssize_t trail_size) noexcept nogil
    cdef void bump(self, int variable) noexcept nogil
    cdef void decay(self) noexcept nogil
    @cython.locals(positive=cython.double, negative=cython.double)
    cdef inline double score(self, int variable) noexcept nogil
    cdef int best_variable(self) except -1 nogil
    cdef int choose(self, Ints trail) except -1 nogil
