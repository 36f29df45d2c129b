cimport cython

from oracles.core cimport outcomes
from oracles.core.clauses cimport Clauses
from oracles.core.decider cimport Decider
from oracles.core.view cimport View
from oracles.horn cimport pairs
from oracles.horn.pairs cimport Pairs
from oracles.horn.rule cimport Rule
from oracles.two_sat.binsat cimport BinSatDecider
from oracles.two_sat.components cimport Components
from oracles.two_sat.implications cimport Implications

cdef int PROBE_STEPS


cdef class QHornDecider(Decider):
    cdef Rule rule
    cdef Pairs pairs
    cdef Implications graph
    cdef Components components
    cdef BinSatDecider halves
    cdef int cursor
    cdef int work(self) except -1 nogil
    cdef int recognise(self) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil
    @cython.locals(kept=cython.int)
    cdef int keep_halves(self) noexcept nogil
    cdef int probe(self) except -1 nogil
    cdef int cite_three(self, int clause, long long deadline) except -1 nogil
