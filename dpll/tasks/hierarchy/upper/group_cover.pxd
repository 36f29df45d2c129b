cimport cython
from dpll.tasks.hierarchy.upper.groups cimport Groups
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport Ticks

cdef int NEIGHBOURS, LONGEST_REPAIR

@cython.final
cdef class GroupCover:
    cdef Groups groups
    cdef ResidualView view
    cdef Ticks ticks
    cdef bint may_rename, is_weighted
    cdef int limit, failed_clause
    cdef Clauses covered
    cdef readonly Bytes is_heavy
    cdef readonly Ints chosen
    cdef Ints places, determinations, owners, covers, loads, overloaded, flips, unpruned
    cdef Bytes is_flipped
    cdef Heap heap
    cdef double gain_of(self, int group) noexcept nogil
    cpdef int build(self, long long deadline) except -1
    cdef int weigh(self, int literal, int change) except -1 nogil
    cdef int weigh_variable(self, int variable, int change) except -1 nogil
    cdef bint is_overloaded(self, int clause) noexcept nogil
    cdef int apply(self, int group, int change) except -1 nogil
    cdef bint is_chosen(self, int group) noexcept nogil
    cdef int add(self, int group) except -1 nogil
    cdef void unlist(self, int group) noexcept nogil
    @cython.locals(clause=cython.int)
    cdef int try_to_drop(self, int group) except -1 nogil
    cdef bint counts(self, int literal) noexcept nogil
    cdef int relieve(self, int clause) except -1 nogil
    cdef int flip(self, int literal) except -1 nogil
    cdef int undo_flips(self, int size) except -1 nogil
    cdef int flip_once(self, int literal) except -1 nogil
    @cython.locals(is_possible=cython.bint, first=cython.int, done=cython.int)
    cdef int flip_with_consequences(self, int literal) except -1 nogil
    cdef int make_room_for(self, int literal) except -1 nogil
    cpdef int search(self, long long deadline) except -1
    cdef int variable_in(self, int clause) noexcept nogil
    cdef int group_near(self, int clause) except -1 nogil
    cdef int swap(self, int old, int new) except -1 nogil
    cdef int chosen_near(self, int group) noexcept nogil
