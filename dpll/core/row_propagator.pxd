cimport cython
from dpll.core.clause_db cimport ClauseDb
from oracles.cnf.rows cimport ConstraintRows
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints, Longs, Marks
from oracles.runtime.vectors cimport Vectors

cdef class RowPropagator(TheoryPropagator):
    cdef ConstraintRows rows
    cdef ClauseDb db
    cdef Bytes values, is_attached
    cdef Vectors occurrences, xors_of
    cdef Longs slacks, thresholds, uses
    cdef Ints cursors, counted, pending, row_of, wanted, changed
    cdef Marks is_changed
    cdef int loaded, retired, false_row
    cdef list take_wanted(self)
    cdef int grow(self) except -1 nogil
    cdef bint is_behind(self) noexcept nogil
    cdef int load(self) except -1 nogil
    cdef int detach(self, int row) except -1 nogil
    @cython.locals(kept=cython.int, needs=cython.int)
    cdef int sweep(self, int variable) except -1 nogil
    @cython.locals(slack=cython.longlong, is_xor=cython.bint)
    cdef int attach(self, int row) except -1 nogil
    cdef int take_slack(self, int row, long long amount) except -1 nogil
    cdef bint is_counted(self, int literal) noexcept nogil
    cdef int backtrack(self, int kept) except -1 nogil
    cdef int notify(self, Ints trail) except -1 nogil
    @cython.locals(outcome=cython.int)
    cdef int propagate(self, bint may_be_lazy) except -1 nogil
    @cython.locals(slack=cython.longlong, at=cython.int)
    cdef int check_sum(self, int row) except -1 nogil
    @cython.locals(parity=cython.int, unassigned=cython.int)
    cdef int check_xor(self, int row) except -1 nogil
    cdef int explain(self, int literal) except -1 nogil
    @cython.locals(missing=cython.longlong, before=cython.int)
    cdef int explain_sum(self, int row, int implied) except -1 nogil
    cdef int explain_xor(self, int row, int implied) except -1 nogil
