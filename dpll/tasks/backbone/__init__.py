"""Finds the backbone: the literals that are true in every model."""
