"""Finding the literals that are true in every model."""
