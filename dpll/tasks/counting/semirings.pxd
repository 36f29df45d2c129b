cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints

cdef class Counting:
    cdef readonly bint is_plain
    cdef object poll
    cpdef object of_literals(self, Ints literals)
    cdef object of_free(self, Ints literals)
    cdef object of_clause(self, Ints literals)
    cpdef object times(self, list factors)
    cdef object plus(self, object one, object other)

cdef class Weighing(Counting):
    cdef list weights
    cpdef object of_literals(self, Ints literals)
    cdef object of_free(self, Ints literals)
    cdef object of_clause(self, Ints literals)

cdef class Recording(Counting):
    cdef VarMap var_map
    cdef readonly Bytes kinds
    cdef readonly Clauses nodes
    cdef int close(self, int kind) except -1
    cdef int leaf(self, int kind, Ints literals) except -1
    cpdef int node(self, int kind, list items) except -1
    cpdef object of_literals(self, Ints literals)
    cdef object of_free(self, Ints literals)
    cdef object of_clause(self, Ints literals)
    cpdef object times(self, list factors)
    cdef object plus(self, object one, object other)

@cython.final
cdef class Decision:
    cdef Counting semiring
    cdef int code
    cdef object positive, negative
    cpdef object between(self, object if_true, object if_false)
    cdef object either_way(self, object value)

cdef Ints only(int code)
@cython.locals(one=object)
cdef object power_of_two(object exponent)
cdef object product_of_two(object one, object other, object poll)
@cython.locals(result=object)
cpdef object product(list factors, object poll)
