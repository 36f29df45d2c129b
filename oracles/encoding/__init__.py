"""Sums and parities as clauses."""
