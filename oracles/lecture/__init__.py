"""SLUR, resolution saturation and the reduction to mixed Horn, as in Sinz and Balyo's lecture."""
