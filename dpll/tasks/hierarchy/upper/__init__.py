"""Upper bounds on the level."""
