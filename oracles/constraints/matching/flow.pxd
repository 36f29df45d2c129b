cimport cython
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks

@cython.final
cdef class Flow:
    cdef Network network
    cdef Bytes values
    cdef Ticks ticks
    cdef Ints is_matched, matched, is_listed, supplied, loads, unmet, hall_set, hall_groups, demand_entries, group_entries
    cdef Marks is_in_hall_set, is_reached
    cdef int fit_network(self) except -1 nogil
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
