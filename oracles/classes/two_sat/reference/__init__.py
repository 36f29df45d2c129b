"""The 2-SAT algorithms that the papers compare BinSat with."""
