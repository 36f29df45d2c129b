"""What all searches share: the trail, reasons, clauses, theory propagators and the table of options."""
