"""The public functions that can run on one core or on many."""
