cimport cython


@cython.final
cdef class Callback:
    cdef object function
    cdef int call(self) except -1 nogil


@cython.final
cdef class Ticks:
    cdef public long long total, stride, step_limit
    cdef public double slice_seconds
    cdef public object poll
    cdef long long due
    cdef double slice_start
    cdef int consider_poll(self) except -1 nogil

    cdef inline int add_and_poll(self, long long ticks) except -1 nogil:
        self.total += ticks
        if self.total >= self.due:
            self.consider_poll()
        return 0

    cdef inline int poll_every(self, Py_ssize_t done) except -1 nogil:
        return self.consider_poll() if done & 65535 == 65535 else 0

    cdef inline void add(self, long long ticks) noexcept nogil:
        self.total += ticks

    cdef inline void take_back(self, long long ticks) noexcept nogil:
        self.total -= ticks
        self.due -= ticks


cdef class NoGilTask:
    cdef readonly Ticks ticks
    cdef int work(self) except -1 nogil
