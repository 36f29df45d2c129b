cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int INPUT

@cython.final
cdef class SparseElimination:
    cdef Ticks ticks
    cdef bint keeps_history
    cdef Vectors rows, occurring
    cdef int count, contradiction
    cdef Ints parities, parents, is_live, degrees, pivots, chosen
    cdef Longs lengths
    cdef Heap heap
    cdef int start(self, int variables, bint keeps_history) except -1 nogil
    cdef int add_input(self, Clauses xors, int xor, int parity) except -1 nogil
    cdef int begin_row(self, int one, int other, int parity) except -1 nogil
    cdef int end_row(self) except -1 nogil
    cdef int size_of(self, int row) noexcept nogil
    cdef void tally(self, int row, int change) noexcept nogil
    cdef double score(self, int variable) noexcept nogil
    cdef int eliminate_all(self, Bytes is_spared, long long deadline) except -1 nogil
    @cython.locals(pivot=cython.int)
    cdef int eliminate(self, int variable) except -1 nogil
    cdef int add_sum(self, int row, int pivot) except -1 nogil
    cdef void substitute_back(self, Bytes solution) noexcept nogil
    cdef int inputs_of(self, Ints rows, Ints xors) except -1 nogil
