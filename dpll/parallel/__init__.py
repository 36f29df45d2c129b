"""Cube and conquer, on threads, on Dask, or on any executor."""
