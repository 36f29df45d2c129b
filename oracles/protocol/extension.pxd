cimport cython
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.ticks cimport Callback

cdef int BAD_CLAUSE, BAD_LITERAL, BAD_WITNESS, BAD_OUTCOME, NO_REASON, BOTH_WAYS, FALSE_MODEL, OPEN_LINE

cdef class ExtensionDecider(Decider):
    cdef readonly str name
    cdef readonly Ints asserted, derivation, guards
    cdef readonly bint has_derivation
    cdef Marks is_asserted, is_cited
    cdef Callback checker
    cdef bint has_warned
    cdef int examine(self) except -1 nogil
    cdef int derive(self) except -1 nogil
    cdef int clause_count(self) noexcept nogil
    cdef int literal_count(self) noexcept nogil
    cdef int charge(self, long long steps) except -1 nogil
    cdef int read(self, int clause, Ints literals) except -1 nogil
    cdef int containing(self, int literal, Ints clauses) except -1 nogil
    cdef int cite(self, int clause) except -1 nogil
    cdef int assign(self, int literal) except -1 nogil
    @cython.locals(is_left=cython.bint)
    cdef int add_to_witness(self, int clause, int literal) except -1 nogil
    cdef int write(self, int literal) except -1 nogil
    @cython.locals(is_in_residual=cython.bint)
    cdef int require_clause(self, int clause) except -1 nogil
    cdef int require_in_range(self, int literal) except -1 nogil
    @cython.locals(occurs=cython.bint)
    cdef int require_open(self, int literal) except -1 nogil
    cdef int refuse(self, int mistake, int number) except -1 with gil
    cdef int decide(self) except -1 nogil
    cdef int explain(self) except -1 nogil
    @cython.locals(is_true=cython.bint, is_false_by_default=cython.bint)
    cdef int take_model(self) except -1 nogil
    cdef int take_inference(self, int outcome) except -1 nogil
    cdef int build_lemmas(self) except -1 nogil
    cdef int write_derivation(self) except -1 nogil
    cdef int warn(self) except -1 with gil
