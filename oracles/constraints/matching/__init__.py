"""Counting arguments: more demands than the cardinality constraints can supply."""
