cimport cython
from oracles.classes.horn.renaming_encodings cimport RenamingEncoding
from oracles.classes.horn.rh_prop cimport RHProp
from oracles.classes.two_sat.binsat cimport BinSatDecider
from oracles.classes.two_sat.failed_literals cimport FailedLiterals
from oracles.cnf.implications cimport ImplicationGraph
from oracles.cnf.scc cimport Tarjan
from oracles.protocol.decider cimport Decider

cdef int PROBE_TICKS

cdef class QHornDecider(Decider):
    cdef RHProp rh_prop
    cdef RenamingEncoding pairs
    cdef ImplicationGraph graph
    cdef Tarjan tarjan
    cdef BinSatDecider halves
    cdef FailedLiterals failed_literals
    cdef int cursor
    cdef int explain(self) except -1 nogil
    cdef int decide(self) except -1 nogil
    cdef int recognise(self) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil
    @cython.locals(kept=cython.int)
    cdef int keep_halves(self) noexcept nogil
    cdef int probe(self) except -1 nogil
    cdef int find_three_halves(self, int clause, long long deadline) except -1 nogil
