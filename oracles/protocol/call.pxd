from oracles.runtime.ticks cimport Ticks

cdef class Call:
    cdef readonly object limits, stats
    cdef readonly Ticks ticks
    cdef long long counted
    cdef list names
    cpdef void count_time(self) except *
    cpdef void count_steps(self, long long steps) except *
    cpdef void count(self, long long nodes, long long conflicts, long long propagations) except *
    cpdef void count_oracle_work(self, int position, long long calls, long long steps) except *
    cpdef void name_search(self, str name) except *
