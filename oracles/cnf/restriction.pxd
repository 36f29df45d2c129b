cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Restriction:
    cdef Ticks ticks
    cdef Clauses clauses, guards
    cdef Occurrences occurrences
    cdef Ints conditions
    cdef Marks marks
    cdef Bytes is_visible, is_eliminated
    cdef bint is_whole, has_new_roles
    cdef void note_whole(self, bint is_whole) noexcept nogil
    cdef void note_new_roles(self, bint has_new_roles) noexcept nogil
    cdef int take(self, Clauses source, Ints frames, Bytes values) except -1 nogil
    cdef int copy_clause(self, Clauses source, int clause, Bytes values) except -1 nogil
    cdef int copy_guards(self, Clauses source, int clause, int selector) except -1 nogil
    cdef int index(self) except -1 nogil
    cdef int occurrence_count(self, int literal) noexcept nogil
    cdef bint has_guards(self) noexcept nogil
    cdef int add_guards(self, int clause, Ints target) except -1 nogil
    cdef int drop_repeats(self, Ints literals) except -1 nogil
    cdef int release(self) except -1 nogil
