cdef int CONFLICT_REWARD, IMPLICATION_REWARD, MOST_CREDIT

@cython.final
cdef class Effort:
    cdef Ticks ticks
    cdef long long relative_effort, credit, settled_at

    cdef void start(self, long long credit, long long relative_effort) noexcept nogil
    @cython.locals(earned=cython.longlong, cost=cython.longlong)
    cdef void settle(self, long long before, int outcome) noexcept nogil
    cdef long long affordable_at(self) noexcept nogil
