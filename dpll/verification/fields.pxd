cdef enum:
    START = 1
    LINE = 0
    PIVOT = 1
    LINK = 2
    STATE = 3
    SIZE = 4
    SEARCHED = 5
    FIRST = 6
    HAD_REPEATS = -1
    UNUSED = 0
    CORE = 1
    DELETED = 2
