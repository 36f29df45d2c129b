"""Simplification between restarts, on a budget of steps."""
