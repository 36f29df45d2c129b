"""Inprocessing: simplification between restarts, on a budget of ticks."""
