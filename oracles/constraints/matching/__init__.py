"""The oracle `matching`, which finds sets of clauses that need more true literals than at-most-k constraints allow."""
