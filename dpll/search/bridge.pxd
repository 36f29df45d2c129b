from oracles.core.decider cimport Decider
from oracles.core.slices cimport Callback


cdef class Bridge(Decider):
    cdef Callback callback
    cdef int work(self) except -1 nogil
