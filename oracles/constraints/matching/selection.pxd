cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.restriction cimport Restriction
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int CHOSEN, PROPER, BINARY, INTERNAL, UNFIT, MOST_ALIASES

@cython.final
cdef class Selection:
    cdef long long deadline
    cdef Restriction restriction
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef Network network
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef int plain, seed, best_demand
    cdef Vectors constraints_of
    cdef Bytes was_demand, rewards
    cdef long long reward
    cdef Marks has_edge, is_used, in_group
    cdef Ints edge_of, candidates, demand_of, keys, members, aliases, alias_links, link_guards
    cdef RadixSort sorter
    cdef int start(self) except -1 nogil
    cdef int list_aliases(self, int member) except -1 nogil
    cdef int place_of_alias(self, int literal) noexcept nogil
    cdef int add_alias(self, int literal, int implied, int link) except -1 nogil
    cdef int join_as_alias(self, int edge, int position) except -1 nogil
    cdef int need_of(self, int clause) noexcept nogil
    cdef bint is_chosen(self, int literal) noexcept nogil
    cdef int choose(self, int clause) except -1 nogil
    cdef int grow(self, int seed, long long deadline) except -1 nogil
    cdef int rate(self, int literal, int demand, bint sees_exclusions) except -1 nogil
    cdef bint is_auxiliary(self, int clause, int at) noexcept nogil
    cdef bint is_member(self, int literal) noexcept nogil
    cdef bint is_better(self, int clause, int other) noexcept nogil
    @cython.locals(excluded=cython.int)
    cdef int rate_demand(self, int clause, bint sees_exclusions) except -1 nogil
    cdef int find_group(self, int edge) except -1 nogil
    @cython.locals(others=cython.int)
    cdef double worth_of(self, int constraint, int edge) noexcept nogil
    @cython.locals(before=cython.longlong)
    cdef int take_constraint(self, int constraint, int own_position, int edge) except -1 nogil
    cdef int take_member(self, int member, int position) except -1 nogil
    @cython.locals(key=cython.longlong)
    cdef int list_candidates(self, int edge) except -1 nogil
    @cython.locals(good=cython.int)
    cdef double clique_estimate(self) noexcept nogil
    @cython.locals(before=cython.longlong, size=cython.longlong)
    cdef int take_clique(self, int edge) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int keep_excluded(self, int literal, int start) except -1 nogil
    cdef void earn(self, int literal, long long cost) noexcept nogil
    cdef void finish(self) noexcept nogil
