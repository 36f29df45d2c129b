"""Parity constraints, and the class of affine formulas."""
