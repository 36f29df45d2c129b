cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport Ticks

cpdef long checked_literal(object item, long highest) except 0
@cython.locals(literal=cython.long)
cdef int take_literals(object clause, Ints literals, long highest) except -1
cpdef list checked_literals(object literals, str where)
cpdef Ints checked_array(object literals, str where)
@cython.locals(clauses=Clauses, before=cython.Py_ssize_t)
cpdef Clauses to_clauses(object source, long highest, Ticks ticks)
@cython.locals(width=cython.Py_ssize_t)
cdef bint take_buffer(object source, Clauses clauses, long highest, Ticks ticks) except -1
@cython.locals(highest=cython.int, variable=cython.int)
cpdef int shift_variables(Clauses clauses, int shift) noexcept
