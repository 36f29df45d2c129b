cimport cython

from oracles.core.arrays cimport Ints
from oracles.core.clauses cimport Clauses
from oracles.core.slices cimport Meter

cpdef long checked_literal(object item, long highest) except 0
@cython.locals(literal=cython.long)
cdef int take_literals(object clause, Ints literals, long highest) except -1
cpdef list checked_literals(object literals, str where)
@cython.locals(clauses=Clauses, before=cython.Py_ssize_t)
cpdef Clauses gather(object source, long highest, Meter meter)
@cython.locals(width=cython.Py_ssize_t)
cdef bint gather_buffer(object source, Clauses clauses, long highest, Meter meter) except -1
