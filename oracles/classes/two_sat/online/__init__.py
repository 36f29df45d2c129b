"""On-line 2-SAT, which has the answer after each clause of a stream."""
