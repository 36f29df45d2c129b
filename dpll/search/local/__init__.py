"""Local search, which flips the variables of a complete assignment until no clause is false."""
