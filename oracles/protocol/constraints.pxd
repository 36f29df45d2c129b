from oracles.cnf.restriction cimport Restriction
from oracles.cnf.view cimport ResidualView
from oracles.protocol.justification cimport Justification
from oracles.protocol.proof cimport Proof
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints

cdef int IN_LEMMAS, DERIVED

cdef class ConstraintPropagator(TheoryPropagator):
    cdef ResidualView view
    cdef Restriction restriction
    cdef Proof proof
    cdef Justification justification
    cdef double ratio
    cdef long long effort
    cdef bint is_truncated
    cdef Ints lemma
    cdef int extract(self, long long effort) except -1
    cdef int work(self) except -1 nogil
    cdef int load(self, long long effort) except -1 nogil
    cdef void suspend(self) noexcept nogil
    cdef void free_work_arrays(self) except *
    cdef int add_lemma(self) except -1 nogil
    cdef void drop_fruitless(self) noexcept nogil
    cdef void mark_roles(self, Bytes roles) noexcept nogil
    cdef int suggest(self, Bytes phases) except -1 nogil
