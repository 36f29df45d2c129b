"""The searches: propagation, asking the oracles, and branching."""
