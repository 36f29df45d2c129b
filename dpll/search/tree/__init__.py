"""The searches that backtrack chronologically: DPLL and look-ahead."""
