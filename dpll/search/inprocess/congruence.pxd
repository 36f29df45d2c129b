cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.dense cimport Dense
from dpll.search.inprocess.merging cimport Merging
from dpll.search.inprocess.subsumption cimport Subsumption
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.tuple_table cimport TupleTable

cdef int WIDEST_GATE, LONGEST_SCAN, BRANCH, IF_THEN_ELSE, VARIABLES, LITERALS

@cython.final
cdef class Congruence:
    cdef Merging merging
    cdef Subsumption subsumption
    cdef Dense dense
    cdef ClauseDb db
    cdef Ints arena, inputs
    cdef TupleTable gates
    cdef Bytes seen
    cdef int hashed
    cdef int run(self, long long deadline) except -1 nogil
    @cython.locals(may_be_branch=cython.bint)
    cdef int examine(self, int clause, bint is_new) except -1 nogil
    @cython.locals(key=cython.longlong, was_seen=cython.bint)
    cdef bint repeats_variables(self, int first) noexcept nogil
    cdef int filter_place(self, int one, int other, int third) noexcept nogil
    cdef int hash_new_clauses(self) except -1 nogil
    cdef int examine_binary(self, int one, int other) except -1 nogil
    @cython.locals(rarest=cython.int, found=cython.int)
    cdef bint has_clause(self, int one, int other, int third) except -1 nogil
    cdef int try_conjunction(self, int clause, int output) except -1 nogil
    cdef int insert_input(self, int literal) except -1 nogil
    cdef int try_branch(self, int unless, int one, int other) except -1 nogil
    cdef int set_key(self, int kind, int one, int other) except -1 nogil
    cdef int add_branch(self, int condition, int output, int value) except -1 nogil
