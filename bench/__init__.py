"""Benchmarks: `python -m bench SUITE` runs us beside the peers and checks every answer."""
