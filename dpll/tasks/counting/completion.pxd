cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask
from oracles.runtime.vectors cimport Vectors

cdef int MOST_CLAUSES

cdef class Completion(NoGilTask):
    cdef Clauses given
    cdef readonly Clauses clauses
    cdef readonly Bytes is_defined
    cdef Vectors rules, users
    cdef Ints waiting, ready, chosen
    cdef Bytes seen
    cdef readonly Ints depths
    cdef long long inputs, hidden
    cdef void note_inputs(self, int variable) noexcept nogil
    @cython.locals(head=cython.int)
    cdef int head_of(self, int clause) noexcept nogil
    @cython.locals(heads=cython.longlong, defined=cython.longlong, variable=cython.int)
    cdef int work(self) except -1 nogil
    cdef int index(self) except -1 nogil
    @cython.locals(count=cython.int)
    cdef int complete(self, int variable) except -1 nogil
    @cython.locals(last=cython.int)
    cdef int add_clause(self, int variable, int way) except -1 nogil

@cython.locals(is_defined=Bytes, code=cython.int, is_plain_xor=cython.bint)
cpdef Bytes with_links(object task, ResidualView view, Bytes is_counted)
