cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.restriction cimport Restriction
from oracles.cnf.view cimport ResidualView
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.propagator cimport MatchingPropagator
from oracles.constraints.xor.elimination cimport SparseElimination
from oracles.constraints.xor.equalities cimport Equalities
from oracles.constraints.xor.extraction cimport XorExtraction
from oracles.constraints.xor.systems cimport XorSystems
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef long long RANK_EFFORT, FREE_RANK_TICKS

@cython.locals(restriction=Restriction)
cdef Restriction restriction_of(ResidualView view)
cdef list constraints_in(Cardinalities found)

cdef class XorCensus(NoGilTask):
    cdef Restriction restriction
    cdef XorExtraction extraction
    cdef XorSystems systems
    cdef SparseElimination elimination
    cdef Bytes is_spared
    @cython.locals(budget=cython.longlong)
    cdef int work(self) except -1 nogil
    @cython.locals(xors=Clauses, system_of=Ints, variables=Ints, pivots=Ints)
    cpdef list listed(self)

cdef class CardinalityCensus(MatchingPropagator):
    cdef Equalities equalities
    cdef int work(self) except -1 nogil
    cdef int grow_components(self, long long deadline) except -1 nogil
