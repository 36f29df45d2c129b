"""Portfolios and cube and conquer, on local workers, on Dask, or on any executor."""
