from oracles.classes.two_sat.binsat cimport BinSatDecider
from oracles.cnf.scc cimport Tarjan
from oracles.runtime.arrays cimport Ints

cdef class BinSatEnumerator(BinSatDecider):
    cdef Tarjan tarjan
    cdef int enumeration_order(self, Ints enumeration_order) except -1 nogil
    cdef bint fails_in_its_component(self, int literal) noexcept nogil
