"""The oracles that extract constraints from the clauses, and reason about those alone."""
