"""Models, cubes and counts."""
