cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.inprocess.circuit cimport Circuit
from dpll.search.inprocess.gate_reader cimport GateReader
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.tuple_table cimport TupleTable

@cython.final
cdef class Congruence:
    cdef GateReader reader
    cdef Circuit circuit
    cdef ClauseDb db
    cdef Occurrences users
    cdef Ints parents, ring, weights, key, results, stale, cases
    cdef TupleTable gates
    cdef Bytes is_current
    cdef bint is_false
    cdef int head
    cdef long long merges
    cdef int run(self, Clauses originals, long long deadline) except -1 nogil
    cdef int read_gates(self, Clauses originals, long long deadline) except -1 nogil
    cdef int start(self) except -1 nogil
    cdef int release(self) except -1 nogil
    cdef inline int representative(self, int literal) noexcept nogil
    cdef inline int note_units(self) except -1 nogil
    cdef int note_change(self, int variable) except -1 nogil
    cdef int look_up(self, int gate) except -1 nogil
    cdef inline int add_input(self, int literal) except -1 nogil
    cdef int look_up_conjunction(self, int gate, int result) except -1 nogil
    @cython.locals(condition=cython.int, then=cython.int, otherwise=cython.int, output=cython.int)
    cdef int look_up_if_then_else(self, int gate) except -1 nogil
    cdef inline int look_up_choice(self, int gate, int output, int condition, int then, int otherwise) except -1 nogil
    @cython.locals(result=cython.int, output=cython.int, literal=cython.int)
    cdef int look_up_xor(self, int gate) except -1 nogil
    @cython.locals(size=cython.Py_ssize_t, kept=cython.Py_ssize_t)
    cdef int toggle_input(self, int literal) except -1 nogil
    cdef int look_up_key(self, int gate, int result) except -1 nogil
    cdef int merge(self, int one, int other, int gate, int other_gate) except -1 nogil
    @cython.locals(member=cython.int, both=cython.int)
    cdef int unite(self, int variable, int parent) except -1 nogil
    cdef int add_implication(self, int premise, int conclusion, int gate, int other_gate) except -1 nogil
    @cython.locals(is_new=cython.bint, is_xor=cython.bint, output=cython.int, end=cython.int)
    cdef int add_cases(self, int gate) except -1 nogil
    @cython.locals(count=cython.int, signs=cython.int)
    cdef int write_cases(self, int one, int other) except -1 nogil
