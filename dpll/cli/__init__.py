"""The command line. Each subcommand has a module of its name with a function `run`, and holds no algorithm."""
