"""Weighted MaxSAT: the cheapest model."""
