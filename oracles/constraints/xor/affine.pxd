cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.constraints.xor.elimination cimport SparseElimination
from oracles.constraints.xor.extraction cimport XorExtraction
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Bytes, Ints, Marks

cdef class AffineDecider(Decider):
    cdef Clauses part
    cdef Ints ids, variables, numbers
    cdef Marks marks
    cdef XorExtraction extraction
    cdef SparseElimination elimination
    cdef Bytes is_spared
    @cython.locals(clause=cython.int)
    cdef int copy(self, Ints clauses, int start, int end) except -1 nogil
    cdef int recognise(self) except -1 nogil
    cdef int write_witness(self, int violating) except -1 nogil
    cdef int add_longer_clause(self, int clause, int size) except -1 nogil
    cdef int start_elimination(self) except -1 nogil
    cdef int decide(self) except -1 nogil
    cdef int dimension(self, Ints clauses, Bytes is_projected) except -1 nogil
