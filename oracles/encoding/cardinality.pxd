cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

cdef int LONGEST_PARITY, MOST_PAIRWISE, WIDEST_SEQUENTIAL, LARGEST_COUNTER

@cython.final
cdef class ClauseWriter:
    cdef readonly bint prefers_sequential
    cdef public int top
    cdef readonly int guard
    cdef public Ticks ticks
    cdef public Clauses clauses
    cdef Ints inputs, outputs
    cpdef void begin(self, int top, int guard) except *
    @cython.locals(last=cython.int, literal=cython.int)
    cpdef bint are_distinct(self, list literals) except -1
    cpdef int new_variable(self) except -1 nogil
    cdef int put(self, int literal) except -1 nogil
    cdef int imply(self, int one, int other, int consequence) except -1 nogil
    @cython.locals(count=cython.int, width=cython.int, largest=cython.longlong)
    cpdef void at_most(self, list literals, int bound) except *
    @cython.locals(start=cython.int)
    cpdef void odd(self, list literals, int guard) except *
    @cython.locals(true=cython.int)
    cdef int odd_from(self, int start, int guard) except -1 nogil
    @cython.locals(depth=cython.longlong)
    cdef Py_ssize_t network_size(self, int bound) noexcept nogil
    cdef int pairwise(self) except -1 nogil
    @cython.locals(literal=cython.int, count=cython.int)
    cdef int sequential(self, int bound) except -1 nogil
    @cython.locals(one=cython.int, other=cython.int)
    cdef int totalizer(self, int start, int end, int bound) except -1 nogil
    cdef int sorting_network(self, int bound) except -1 nogil
    cdef int sort(self, int start, int length) except -1 nogil
    cdef int merge(self, int start, int length, int stride) except -1 nogil
    cdef int compare(self, int high, int low) except -1 nogil
