"""Lower bounds on the level."""
