cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.loader cimport Loader
from dpll.search.inprocess.circuit cimport Circuit
from dpll.search.inprocess.gate_reader cimport GateReader
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints
from oracles.runtime.fingerprints cimport Table
from oracles.runtime.ticks cimport NoGilTask

cdef long long READING_EFFORT
cdef int AND_GATE, XOR_GATE, IF_THEN_ELSE_GATE, WIDEST_COUNTED, SEVERAL_OUTPUTS

cdef class GateCounts(NoGilTask):
    cdef Clauses clauses
    cdef ClauseDb db
    cdef Loader loader
    cdef GateReader reader
    cdef Circuit circuit
    cdef Table first_outputs
    cdef readonly Ints counts
    @cython.locals(deadline=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int kind_of(self, int gate) noexcept nogil
    @cython.locals(key=cython.longlong, first_output=cython.longlong, end=cython.int)
    cdef int count(self, int gate) except -1 nogil
    @cython.locals(is_narrow=cython.bint)
    cdef bint is_proper(self, int gate) noexcept nogil
