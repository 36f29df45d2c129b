"""Checks clausal proofs: a DRAT file backwards, and the lines of a running search forwards.

Nothing here imports a search or an oracle. It has its own clause store and its own unit propagation, so that a fault in
the solver cannot hide itself.
"""
