cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.rows cimport ConstraintRows
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Restriction:
    cdef Ticks ticks
    cdef ConstraintRows rows
    cdef Clauses clauses, guards, stated
    cdef Occurrences occurrences
    cdef Ints conditions, stated_kinds, stated_bounds
    cdef int first_stated
    cdef Marks marks
    cdef Bytes is_visible, is_eliminated
    cdef bint is_whole, has_new_roles
    cdef void read_rows(self, ConstraintRows rows) except *
    cdef void note_whole(self, bint is_whole) noexcept nogil
    cdef void note_new_roles(self, bint has_new_roles) noexcept nogil
    cdef int take(self, Clauses source, Ints frames, Bytes values) except -1 nogil
    @cython.locals(bound=cython.int)
    cdef int copy_rows(self, ConstraintRows rows, Bytes values) except -1 nogil
    @cython.locals(slack=cython.longlong, weight=cython.longlong)
    cdef int copy_sum(self, ConstraintRows rows, int row, Bytes values) except -2 nogil
    @cython.locals(parity=cython.int)
    cdef int copy_parity(self, ConstraintRows rows, int row, Bytes values) except -2 nogil
    cdef int keep_row(self, ConstraintRows rows, int row, int bound) except -1 nogil
    cdef int copy_clause(self, Clauses source, int clause, Bytes values) except -1 nogil
    cdef int copy_guards(self, Clauses source, int clause, int selector) except -1 nogil
    cdef Py_ssize_t size(self) noexcept nogil
    cdef int index(self) except -1 nogil
    cdef int occurrence_count(self, int literal) noexcept nogil
    cdef bint has_guards(self) noexcept nogil
    cdef int add_guards(self, int clause, Ints target) except -1 nogil
    cdef int drop_repeats(self, Ints literals) except -1 nogil
    cdef int release(self) except -1 nogil
