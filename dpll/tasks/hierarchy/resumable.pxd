from oracles.runtime.ticks cimport NoGilTask

cdef class ResumableTask(NoGilTask):
    cdef long long deadline
