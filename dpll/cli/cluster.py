"""Connects to the Dask scheduler that `--scheduler` names. Dask is imported only then."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager

from dpll.cli.console import UsageError


@contextmanager
def dask_client(options: Namespace) -> Iterator[object]:
    """Give a client that is closed afterwards, or None if the options name no scheduler."""
    if options.scheduler is None:
        yield None
        return
    if options.jobs > 1:
        raise UsageError("give --jobs or --scheduler, not both")
    try:
        from distributed import Client
    except ImportError:
        raise ValueError("--scheduler needs `pip install dpll-oracles[cluster]`") from None
    with closing(Client(options.scheduler, timeout=10, set_as_default=False)) as client:
        yield client
