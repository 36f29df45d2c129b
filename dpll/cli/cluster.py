"""The workers that the command line asks for.

Dask is imported only for `--scheduler`, and the connection is closed whatever happens.
"""

from __future__ import annotations

from dpll.cli.options import UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from dpll.cli.options import Options


class Cluster:
    """As a context it gives a Dask client, or None."""

    def __init__(self, options: Options) -> None:
        self.address = options.scheduler
        self.client: Any = None
        if options.jobs > 1 and self.address is not None:
            raise UsageError("give --jobs or --scheduler, not both")
        alone = {"--proof": options.proof, "--conflict-limit": options.conflict_limit, "--check": options.check or None}
        for flag, value in alone.items():
            if value is not None and (options.jobs > 1 or self.address is not None):
                raise UsageError(f"{flag} cannot be combined with --jobs or --scheduler")

    def __enter__(self) -> object:
        if self.address is not None:
            try:
                from distributed import Client
            except ImportError:
                raise ValueError("--scheduler needs `pip install dpll-oracles[cluster]`") from None
            self.client = Client(self.address, timeout=10, set_as_default=False)
        return self.client

    def __exit__(self, *_: object) -> None:
        if self.client is not None:
            self.client.close()
