"""Weighted MaxSAT, which finds a model of least cost."""
