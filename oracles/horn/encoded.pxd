from oracles.core cimport outcomes
from oracles.core.decider cimport Decider
from oracles.core.view cimport View
from oracles.horn cimport pairs
from oracles.horn.pairs cimport Pairs
from oracles.two_sat.binsat cimport Tentative


cdef class Encoded(Decider):
    cdef bint is_linear
    cdef Pairs pairs
    cdef Tentative binsat
    cdef int work(self) except -1 nogil
