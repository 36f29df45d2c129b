"""The exceptions of the oracles and of the solvers that ask them."""


class NotInClass(ValueError):
    """The formula is outside the class that the called function solves."""


class OracleError(Exception):
    """An oracle or a propagator broke the protocol, as by a wrong model, or a check under `check=True` failed."""


class LimitReached(Exception):
    """A time limit or an interruption stopped a call whose return value cannot say that it stopped early."""
