cimport cython
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.tuning cimport Tuning
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.restriction cimport Restriction
from oracles.cnf.view cimport ResidualView
from oracles.protocol.constraints cimport ConstraintPropagator
from oracles.runtime.arrays cimport Bytes, Ints

cdef int SMALL_SOURCE

@cython.final
cdef class Extractor:
    cdef TheoryDispatcher dispatcher
    cdef Tuning tuning
    cdef ResidualView view
    cdef Restriction restriction
    cdef list propagators
    cdef bint has_oracles, has_constraints, is_truncated
    cdef int prepare(self) except -1 with gil
    @cython.locals(before=cython.longlong, started=cython.longlong, propagator=ConstraintPropagator)
    cdef int extract(self, Clauses source, Ints frames, long long effort) except -1 with gil
    cdef int extract_for_tree(self, Ints trail, long long effort) except -1 with gil
    cdef bint conditions_hold(self) noexcept nogil
    @cython.locals(propagator=ConstraintPropagator)
    cdef int suspend(self) except -1 with gil
    @cython.locals(propagator=ConstraintPropagator)
    cdef int mark_roles(self, Bytes roles, bint before_elimination) except -1 with gil
    @cython.locals(propagator=ConstraintPropagator)
    cdef int suggest(self, Bytes phases) except -1 with gil
