"""The entry point of `dpll`.

Whatever goes wrong, the user gets one line on standard error and no traceback.
"""

from __future__ import annotations

import sys
from collections.abc import Callable

from dpll.cli.console import UsageError, cause_of, print_message
from dpll.cli.parser import parsed
from dpll.cli.paths import guard_files
from dpll.cli.signals import StopSignals
from oracles.runtime.errors import OracleError


def main(arguments: list[str] | None = None) -> int:
    words = sys.argv[1:] if arguments is None else arguments
    with StopSignals() as signals:
        status = guarded(lambda: _run(words))
    # The MaxSAT Evaluation ends each long run by SIGTERM and reads the exit status, so `minimize` must not die of it.
    if words[:1] != ["minimize"] or status == 1:
        signals.end_process()
    return status


def guarded(command: Callable[[], int]) -> int:
    """Run a command and return its exit status. An error becomes one line on standard error."""
    try:
        return command()
    except KeyboardInterrupt:
        print_message("error", "interrupted")
    except UsageError as error:
        print_message("error", str(error))
        return 2
    except (OSError, MemoryError, ImportError, ValueError, OracleError) as error:  # An import can run out of memory.
        print_message("error", cause_of(error))
    return 1


def _run(arguments: list[str]) -> int:
    options = parsed(arguments)
    guard_files(vars(options).values())
    module = __import__(f"dpll.cli.{options.command}", fromlist=["run"])
    status: int = module.run(options)
    return status
