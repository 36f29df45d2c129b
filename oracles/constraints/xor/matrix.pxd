cimport cython
from oracles.constraints.xor.elimination cimport SparseElimination
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.budget cimport Budget
from oracles.runtime.ticks cimport Ticks

cdef int WORD

@cython.final
cdef class Matrix:
    cdef Bytes values, seen
    cdef Ticks ticks
    cdef Matrix next
    cdef Budget budget
    cdef bint is_on, stays_on, is_quiet
    cdef Ints inputs, guards, derived, literals, parities, basics, watches, found, reasons
    cdef int words, stride
    cdef Longs bits, unassigned, true
    cdef int fill(self, SparseElimination elimination, Ints columns, bint tracks_inputs) except -1 nogil
    cdef int propagate(self) except -1 nogil
    @cython.locals(has_changed=cython.bint)
    cdef bint read_values(self) noexcept nogil
    @cython.locals(word=cython.longlong)
    cdef int open_column(self, int row, int excluded) noexcept nogil
    cdef bint has_column(self, int row, int column) noexcept nogil
    @cython.locals(word=cython.longlong)
    cdef int replace_basic(self, int row) except -1 nogil
    cdef bint is_watched(self, int row) noexcept nogil
    @cython.locals(word=cython.longlong)
    cdef int missing_parity(self, int row) noexcept nogil
    @cython.locals(word=cython.longlong)
    cdef int length_of(self, int row) noexcept nogil
    cdef int write_lemma(self, int row, Ints lemma) except -1 nogil
    @cython.locals(word=cython.longlong)
    cdef int add_literals(self, int row, int skipped, Ints lemma) except -1 nogil
    cdef void keep_on(self) noexcept nogil
    cdef void switch_off(self) noexcept nogil
    cdef int imply_lazily(self, Ints implied) except -1 nogil
    cdef bint is_single(self, int row) noexcept nogil
    cdef int write_reason(self, int implied, Ints lemma) except -1 nogil
    cdef int write_inputs(self, int row, Ints inputs) except -1 nogil
    cdef void write_solution(self, Bytes solution) noexcept nogil
