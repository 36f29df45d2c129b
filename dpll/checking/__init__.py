"""Checkers of answers. They share no logic with what they check."""
