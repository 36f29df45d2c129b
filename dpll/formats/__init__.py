"""Reads and writes the text formats: DIMACS, WCNF, proofs, and the answers of solvers."""
