cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.restriction cimport Restriction
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int NO_NODE, MOST_PARTNERS, MOST_CLAIMS

@cython.final
cdef class Counters:
    cdef Restriction restriction
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef Vectors outputs, guards
    cdef Ints children, sizes, is_merged, owners, first_merges, blocked, first_outputs, common, row, row_guards
    cdef Ints partners
    cdef Bytes is_inner, claims, is_paired
    cdef Heap waiting
    cdef bint has_unbuilt, is_forced
    cdef long long deadline, latest
    cdef int new_size
    cdef Marks marks
    @cython.locals(before=cython.longlong)
    cdef int find(self, long long deadline, long long latest) except -1 nogil
    @cython.locals(length=cython.longlong)
    cdef void reward(self, int node, long long before) noexcept nogil
    @cython.locals(before=cython.longlong)
    cdef int extend_waiting(self) except -1 nogil
    cdef int note_first_merges(self, int start) except -1 nogil
    cdef int list_shared_successors(self, int one, int other) except -1 nogil
    cdef int mark_inner(self, int literal) except -1 nogil
    cdef int new_node(self, int larger, int smaller, int size) except -1 nogil
    cdef int new_leaf(self, int literal) except -1 nogil
    cdef int size_of(self, int node) noexcept nogil
    cdef int length_of(self, int node) noexcept nogil
    cdef int output(self, int node, int count) noexcept nogil
    cdef int consequence(self, int clause, int one, int other) noexcept nogil
    @cython.locals(rarer=cython.int, implied=cython.int)
    cdef int scan_consequences(self, int one, int other, int wanted) except -1 nogil
    cdef int list_consequences(self, int one, int other) except -1 nogil
    @cython.locals(is_contradictory=cython.bint)
    cdef int keep_consequences(self, int one, int other) except -1 nogil
    @cython.locals(is_possible=cython.bint)
    cdef int output_of_sum(self, int one, int other, int count) except -1 nogil
    @cython.locals(previous=cython.int)
    cdef int choose_output(self) except -1 nogil
    cdef bint is_available(self, int literal) noexcept nogil
    cdef void claim(self, int literal, int node) noexcept nogil
    cdef int shares_neighbour(self, int one, int other) except -1 nogil
    @cython.locals(rating=cython.int)
    cdef int try_merge(self, int one, int other) except -1 nogil
    @cython.locals(is_larger=cython.bint, wanted=cython.int)
    cdef int merge_if_counting(self, int one, int other) except -1 nogil
    @cython.locals(highest=cython.int)
    cdef int extend(self, int node, bint is_forced) except -1 nogil
    cdef int list_partners(self, int node) except -1 nogil
    @cython.locals(is_doubtful=cython.bint)
    cdef int add_partner(self, int node, int literal, bint is_in_sum) except -1 nogil
    cdef int add_constraint(self, int root) except -1 nogil
