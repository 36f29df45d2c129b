cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int SAMPLE

cdef class RandomKSatDetector(NoGilTask):
    cdef Clauses clauses
    cdef Ints degrees, latest
    cdef Occurrences occurrences
    cdef int variables
    cdef int work(self) except -1 nogil
    cdef int count_degrees(self) except -1 nogil
    @cython.locals(meetings=cython.int, repeats=cython.int)
    cdef double share_of_repeats(self) noexcept nogil
    cdef double dispersion(self) noexcept nogil
    cdef double imbalance(self) noexcept nogil
