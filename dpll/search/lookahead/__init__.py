"""DPLL that tries many literals at each node before it branches."""
