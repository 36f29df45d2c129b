"""What the solver can see in a formula without a search: constraints, gates, symmetry and the shape of its graph."""
