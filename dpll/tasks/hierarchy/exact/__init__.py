"""The exact level, by exhaustive search."""
