cimport cython
from dpll.core.tuning cimport Tuning

@cython.final
cdef class Restarts:
    cdef Tuning tuning
    cdef bint stable
    cdef long long since_restart, count, samples, luby_position, luby, switches, mode_ticks, switch_at
    cdef double recent_glue, usual_glue
    cdef void note_conflict(self, int glue) noexcept nogil
    cdef bint restarting(self) noexcept nogil
    cdef void restart(self) noexcept nogil
    cdef void retune(self, Tuning tuning) except *
    cdef bint switching(self, long long conflicts, long long ticks) noexcept nogil
    cdef void switch(self, long long ticks) noexcept nogil
