"""The command line: one module for each subcommand. No algorithm lives here."""
