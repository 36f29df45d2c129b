"""Lists models and cubes."""
