"""The strategies of `minimize`, and how they work together."""
