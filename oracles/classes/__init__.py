"""The oracles that decide a whole residual if it is in their class of formulas."""
