cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.loader cimport Loader
from dpll.core.row_propagator cimport RowPropagator
from dpll.core.search cimport Search
from dpll.search.cdcl.decisions cimport Decisions
from dpll.search.cdcl.search cimport CdclSearch
from dpll.search.cdcl.supports cimport Supports
from dpll.search.inprocess.reconstruction cimport Reconstruction
from dpll.search.inprocess.simplifier cimport Simplifier
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.rows cimport ConstraintRows
from oracles.cnf.var_map cimport VarMap
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints

cdef class IncrementalCdcl(Search):
    cdef readonly Clauses source
    cdef Loader loader
    cdef ConstraintRows rows
    cdef ClauseDb db
    cdef CdclSearch cdcl
    cdef Decisions decisions
    cdef Simplifier simplifier
    cdef Reconstruction reconstruction
    cdef readonly Ints assumptions, to_freeze, preferences
    cdef bint has_new_preferences, resumes
    cdef long long returned_at
    cdef readonly Bytes model
    @cython.locals(outcome=cython.int, is_model=cython.bint)
    cdef int work(self) except -1 nogil
    cdef int take_new_clauses(self) except -1 nogil
    cdef int catch_up(self) except -1 nogil
    cdef int freeze(self, Ints literals) except -1 nogil
    cdef int take_preferences(self) except -1 nogil
    cpdef void read_rows(self, ConstraintRows rows) except *
    cpdef void lower_bound_of(self, int row, long long bound) except *
    cpdef void follow_oracle(self, TheoryPropagator guide) except *
    cdef int load_rows(self, RowPropagator stated) except -1 nogil
    cdef int load(self) except -1 nogil
    cpdef void assume(self, list literals) except *
    cpdef void steer(self, Supports supports, VarMap var_map) except *
    cdef int set_assumptions(self) except -1 nogil
    cdef int simplify(self, long long effort) except -1 nogil
    cdef bint is_implied(self, int literal) noexcept nogil
    cpdef void follow(self, IncrementalCdcl leader) except *
    cpdef Bytes take_model(self)
    cpdef void connect(self, TheoryPropagator theory) except *
    cdef long long node_count(self) noexcept nogil
    cdef long long conflict_count(self) noexcept nogil
