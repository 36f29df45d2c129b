"""The oracle `linear`, which lets the variables take fractions and solves that linear program."""
