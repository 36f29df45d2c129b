cimport cython
from oracles.cnf.view cimport ResidualView
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class Decider(NoGilTask):
    cdef readonly ResidualView view
    cdef readonly Proof proof
    cdef readonly Ints witness, model, because, lemmas
    cdef readonly bint has_witness
    cdef bint propagation_is_complete, is_users
    cdef readonly int failed_literal
    cdef void write_to(self, Proof proof) except *
    cdef int work(self) except -1 nogil
    cdef int decide(self) except -1 nogil
    cdef int add_to_witness(self, int clause, int literal) except -1 nogil
    cdef int explain(self) except -1 nogil
    cdef int add_false_literals(self) except -1 nogil
    cdef int recognise(self) except -1 nogil
    @cython.locals(weight=cython.int)
    cdef int weigh(self, Bytes weights) except -1 nogil
    cdef int enumeration_order(self, Ints enumeration_order) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil

cdef class ClauseLocalClass(Decider):
    cdef readonly int max_literals, positive_only
    cdef int mirror, cursor, scanned
    cdef long long version
    cdef Ints candidates
    cdef int recognise(self) except -1 nogil
    cdef int weight_of(self, int variable) noexcept nogil
    cdef int find_violating_clause(self) except -1 nogil
    @cython.locals(counted=cython.int)
    cdef inline bint is_candidate(self, int clause) noexcept nogil
    @cython.locals(satisfied=cython.int, counted=cython.int)
    cdef inline int violates(self, int clause) except -1 nogil
    cdef int add_violating_clause(self, int clause) except -1 nogil

cdef class Recognition(Decider):
    cdef Decider decider
    cdef int decide(self) except -1 nogil
