"""Exact model counting."""
