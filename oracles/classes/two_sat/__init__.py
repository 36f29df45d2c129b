"""Algorithms for formulas whose clauses have at most two literals."""
