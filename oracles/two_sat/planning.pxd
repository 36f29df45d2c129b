from oracles.core.arrays cimport Ints
from oracles.core.view cimport View
from oracles.two_sat.binsat cimport BinSatDecider
from oracles.two_sat.components cimport Components


cdef class Planner(BinSatDecider):
    cdef Components components
    cdef int plan(self, Ints plan) except -1 nogil
    cdef bint excludes_an_equal(self, int literal) noexcept nogil
