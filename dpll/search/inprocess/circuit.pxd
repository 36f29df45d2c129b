cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Circuit:
    cdef Clauses inputs
    cdef Ints outputs, pairs
    cdef int conjunctions
    cdef int start(self, int variables) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef inline bint is_xor(self, int gate) noexcept nogil
    cdef inline int add_input(self, int literal) except -1 nogil
    cdef int add_conjunction(self, int output) except -1 nogil
    cdef int add_xor(self, int output, Ints clause) except -1 nogil
    cdef int add_if_then_else(self, int output, int condition, int then, int otherwise) except -1 nogil
    cdef int add_composed(self, Ticks ticks) except -1 nogil
    cdef inline int try_choice(self, int output, int one, int other) except -1 nogil
