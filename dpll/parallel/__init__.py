"""Cube and conquer, on local processes, on Dask, or on any executor."""
