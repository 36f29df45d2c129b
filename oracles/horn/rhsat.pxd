from oracles.core cimport outcomes
from oracles.core.decider cimport Decider
from oracles.core.view cimport View
from oracles.horn.rule cimport Rule
from oracles.horn.tentative cimport Tentative


cdef class RHSatDecider(Decider):
    cdef Rule rule
    cdef Tentative tentative
    cdef int probe_steps, probe_cursor
    cdef int work(self) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil
    cdef int probe(self) except -1 nogil
    cdef int cite_cycle(self, int literal, long long deadline) except -1 nogil
