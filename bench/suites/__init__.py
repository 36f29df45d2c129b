"""One file for each suite, with a function `run(settings)`. Its docstring is its line in `--help`."""
