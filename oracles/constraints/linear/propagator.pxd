cimport cython
from oracles.constraints.linear.combination cimport Combination
from oracles.constraints.linear.pool cimport RowPool
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints, Longs

cdef class LinearPropagator(TheoryPropagator):
    cdef Bytes values
    cdef Ints trail, control, told, starts, levels, true, record_of
    cdef Longs weights, margins
    cdef bint names_facts
    cdef RowPool pool
    cdef readonly Combination sum
    cdef object visit
    cdef int agreed, assigned
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    cdef int call_visit(self, bint may_be_lazy) except -1 with gil
    cdef long long settle(self, long long before, long long searched, int outcome) noexcept nogil
    @cython.locals(count=cython.int)
    cpdef int count_assigned(self) noexcept
    cpdef void forget_bounds(self) except *
    @cython.locals(value=cython.int)
    cpdef tuple changed_bounds(self)
    cpdef bint agrees_with_trail(self) noexcept
    @cython.locals(literal=cython.int)
    cpdef int next_rounded(self) noexcept
    cpdef int infer(self, long long slack, bint may_be_lazy) except -1
    cdef int add_record(self) except -1 nogil
    cdef void drop_record(self) noexcept nogil
    cdef int push_lemma(self, int literal) except -1 nogil
    cdef int push_reason(self, int record, long long margin) except -1 nogil
    cdef int explain(self, int literal) except -1 nogil
