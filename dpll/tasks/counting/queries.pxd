cimport cython
from dpll.tasks.counting.dnnf cimport Dnnf
from oracles.runtime.arrays cimport Bytes, Ints

cdef int UPDATED, STALE

@cython.final
cdef class Query:
    cdef Dnnf dnnf
    cdef dict weights
    cdef object poll
    cdef set assumed
    cdef readonly list values
    cdef long long visits
    cdef tuple last_addition
    cdef bint is_short
    cdef void note_length(self) except *
    cdef void restrict_leaf(self, int leaf, object assumption, Bytes marks) except *
    cdef inline object times(self, object one, object other)
    @cython.locals(kind=cython.int, at=cython.int, item=cython.int, outside=object, share=object)
    cdef void pass_to_items(self, int node, object flow, list flows, dict marginals) except *
    cdef inline void count_visit(self) except *
    cdef inline object weight(self, object literal)
    cdef object value_of_literals(self, list literals, int sign)
    @cython.locals(factors=list)
    cdef list sums_of_free(self, list literals)
    cdef object value_of_clause(self, list literals)
    @cython.locals(items=list, kind=cython.int)
    cdef object value_at(self, int node)
    @cython.locals(node=cython.int)
    cpdef void evaluate(self) except *
    @cython.locals(marks=Bytes, node=cython.int)
    cpdef void assume(self, set assumed, list before) except *
    @cython.locals(now=object, value=object, is_or=cython.bint, parent=cython.int, i=cython.int)
    cdef void update_parents(self, int node, object old, Bytes marks) except *
    cdef object quotient(self, object dividend, object divisor)
    @cython.locals(flows=list, marginals=dict, flow=object, node=cython.int, kind=cython.int)
    cpdef dict marginals(self, list variables)
    cdef void add_marginal(self, dict marginals, object variable, object share) except *
    cdef void pass_to_zero_factor(self, list children, object flow, list flows) except *
    @cython.locals(shares=dict, factors=list, half=object, excluded=object, others=object)
    cdef void pass_to_variables(self, list literals, object outside, bint is_clause, dict marginals) except *
    @cython.locals(stack=Ints, node=cython.int, kind=cython.int, items=list, model=list)
    cpdef list sample(self, object below)
    cdef void sample_free(self, list literals, object below, list model) except *
    cdef void sample_clause(self, list literals, object value, object below, list model) except *
