"""The solver that is called again and again, with clauses added and removed in between."""
