cimport cython
from oracles.classes.two_sat.binsat cimport TempPropUnit
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.arrays cimport Ints

cdef int PIECES, LEWIS, ASPVALL

@cython.final
cdef class RenamingEncoding:
    cdef ResidualView view
    cdef Ints ends, clause
    cdef int variables
    cdef int encode(self, int encoding) except -1 nogil
    cdef int gather(self, int clause) except -1 nogil
    cdef inline int add(self, int one, int other) except -1 nogil
    cdef int refuse(self) except -1 with gil
    cdef inline int all_pairs(self, int start, int end) except -1 nogil
    cdef int in_pieces(self) except -1 nogil
    cdef int chain(self) except -1 nogil

cdef class EncodedRenaming(Decider):
    cdef bint is_linear
    cdef RenamingEncoding pairs
    cdef TempPropUnit binsat
    cdef int decide(self) except -1 nogil
