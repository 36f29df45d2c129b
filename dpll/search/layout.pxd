cdef enum:
    SIZE = 0
    INFO = 1
    RESUME = 2
    FIRST = 3

    BINARY_CONFLICT = 1
