"""Conflict-driven clause learning."""
