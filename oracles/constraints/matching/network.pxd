cimport cython
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int NO_CONSTRAINT

@cython.final
cdef class Network:
    cdef Bytes values
    cdef Ticks ticks
    cdef Ints starts, needs, supplied, sources, literals, demands, groups, positions, is_matched, matched, is_listed
    cdef Ints constraints, capacities, loads, unmet, hall_set, hall_groups, group_entries, demand_entries
    cdef Vectors edges, guards
    cdef Marks is_reached, is_in_hall_set
    cdef int add_demand(self, int source, int need) except -1 nogil
    cdef int add_edge(self, int literal) except -1 nogil
    cdef int add_group(self, int constraint, int capacity) except -1 nogil
    cdef int join(self, int edge, int position) except -1 nogil
    cdef int guard(self, int edge, Ints guards) except -1 nogil
    cdef int add_guards(self, int edge, Ints target) except -1 nogil
    cdef void truncate(self, int demands, int groups) noexcept nogil
    cdef bint is_open(self, int edge) noexcept nogil
    cdef bint has_room(self, int group) noexcept nogil
    cdef int set_matched(self, int edge, int is_matched) except -1 nogil
    cdef int drop_false_edges(self) except -1 nogil
    cdef int meet_demands(self) except -1 nogil
    cdef int begin_search(self) except -1 nogil
    cdef bint has_reached(self, int group) noexcept nogil
    cdef int reach_demand(self, int demand, int entry) except -1 nogil
    cdef int reach_group(self, int group, int entry) except -1 nogil
    cdef int search(self) except -1 nogil
    cdef int leave_group(self, int group) except -1 nogil
    cdef int augment(self, int group) except -1 nogil
    cdef bint leaves_hall_set(self, int edge) noexcept nogil
