cimport cython

cdef long long ANSWER_REWARD, IMPLICATION_REWARD, MOST_CREDIT

@cython.final
cdef class Budget:
    cdef double ratio, due, horizon
    cdef void open(self, long long now, double ratio, long long credit, long long most_saved) noexcept nogil
    cdef void charge(self, long long now, long long cost) noexcept nogil
    @cython.locals(is_implication=cython.bint, reward=cython.longlong)
    cdef void settle(self, long long now, long long cost, int outcome) noexcept nogil
    cdef bint is_overdrawn(self, long long now) noexcept nogil
    cdef long long affordable_at(self, long long cost) noexcept nogil

@cython.locals(ticks=cython.longlong)
cdef long long allowance(double share, long long work, long long least) noexcept nogil
