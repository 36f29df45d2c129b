"""The classes that a formula is in, and its level in Pretolani's hierarchy."""
