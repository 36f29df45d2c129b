"""Long work without the GIL, cut into slices. ticks.py is the interpreted twin, and says what each method does.

Invariant: Python code runs only inside `Ticks.add_and_poll` and `Callback.call`, and either may raise.
"""

from libc.math cimport fabs

cdef extern from "machine.h" nogil:
    double clock_seconds()


cdef class Callback:
    def __init__(self, function):
        self.function = function

    cdef int call(self) except -1 nogil:
        with gil:
            return self.function()


cdef class Ticks:
    def __init__(self, poll, long long stride=1 << 15, double slice_seconds=0.02):
        self.poll, self.stride, self.slice_seconds = poll, stride, slice_seconds
        self.due = stride
        self.step_limit = (1ULL << 63) - 1

    def poll_by(self, poll, long long step_limit=(1ULL << 63) - 1):
        self.poll, self.step_limit = poll, step_limit

    def count(self, long long ticks):
        self.total += ticks

    cdef int consider_poll(self) except -1 nogil:
        self.due = self.total + self.stride
        cdef double now = clock_seconds()
        # Taking the GIL from a busy thread costs milliseconds, so it is taken once a slice, not once a stride.
        if fabs(now - self.slice_start) >= self.slice_seconds or self.total >= self.step_limit:
            self.slice_start = now
            with gil:
                self.poll()
        return 0


cdef class NoGilTask:
    cdef int work(self) except -1 nogil:
        with gil:
            raise NotImplementedError

    def run(self):
        cdef int outcome
        with nogil:
            outcome = self.work()
        return outcome
