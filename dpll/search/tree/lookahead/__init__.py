"""Look-ahead DPLL."""
