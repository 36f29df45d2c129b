"""The searches that decide one formula: CDCL with its inprocessing, DPLL, look-ahead and local search."""
