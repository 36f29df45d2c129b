"""On-line 2-SAT."""
