cimport cython
from oracles.classes.two_sat.online.solver cimport OnlineSolver
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap

cdef int SLACK, MOST_CLAUSES

@cython.final
cdef class OnlineInput:
    cdef readonly OnlineSolver solver
    cdef readonly VarMap var_map
    cdef readonly int variables
    cdef bint is_busy
    cpdef void require_room(self, long long clauses) except *
    cdef inline int code(self, int literal, long long coming) except -1 nogil
    @cython.locals(one=cython.int, other=cython.int)
    cpdef bint add(self, object a, object b) except -1
    cpdef bint add_clauses(self, Clauses clauses) except -1
