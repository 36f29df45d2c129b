"""DIMACS in; competition output and JSON out."""
