cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.restriction cimport Restriction
from oracles.runtime.arrays cimport Ints

cdef int NO_COUNTER

@cython.final
cdef class Cardinalities:
    cdef Restriction restriction
    cdef Clauses members, guards
    cdef Ints bounds, counters, pending_guards, roles, copied
    cdef int clear(self) except -1 nogil
    cdef void note_role(self, int literal, int role) noexcept nogil
    cdef int add_premise(self, int clause) except -1 nogil
    cdef int add(self, Ints members, int bound, int counter) except -1 nogil
    cdef int add_stated(self, int kind) except -1 nogil
    cdef void truncate(self, int count) noexcept nogil
    cdef int member(self, int constraint, int position) noexcept nogil
    cdef int add_guards(self, int constraint, Ints target) except -1 nogil
