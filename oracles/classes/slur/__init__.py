"""SLUR. The package has its long name because `oracles.slur` is the function."""
