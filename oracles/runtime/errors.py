"""The exceptions of the oracles and of the solvers that ask them."""


class NotInClass(ValueError):
    """The formula is outside the class that the called function solves."""


class OracleError(Exception):
    """An oracle broke the protocol: a wrong model, a false witness, or something that is no verdict."""


class LimitReached(Exception):
    """A limit stopped work that has no value to say "stopped early" with."""
