"""The entry point of `dpll`.

Whatever goes wrong, the user gets one line on standard error and no traceback.
"""

from __future__ import annotations

import sys

from dpll.cli.console import cause_of, print_message
from dpll.cli.options import Options, UsageError
from dpll.cli.paths import InputPath, guard_files
from dpll.cli.signals import StopSignals
from oracles.runtime.errors import OracleError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def main(arguments: list[str] | None = None) -> int:
    with StopSignals() as signals:
        status = guarded(lambda: _dispatch(_options(sys.argv[1:] if arguments is None else arguments)))
    if (sys.argv[1:] if arguments is None else arguments)[:1] != ["minimize"] or status == 1:
        signals.end_process()  # the MaxSAT Evaluation ends each long run by SIGTERM, and reads the exit status
    return status


def guarded(command: Callable[[], int]) -> int:
    try:
        return command()
    except KeyboardInterrupt:
        print_message("error", "interrupted")
    except UsageError as error:
        print_message("error", str(error))
        return 2
    except (OSError, MemoryError, ImportError, ValueError, OracleError) as error:  # loading a module takes memory too
        print_message("error", cause_of(error))
    return 1


def _options(arguments: list[str]) -> Options:
    # Importing argparse takes longer than solving most files, and `dpll [solve] FILE` has nothing to parse.
    words = arguments[1:] if arguments[:1] == ["solve"] else arguments
    if len(words) == 1 and ("." in words[0] or words[0] == "-") and not words[0].startswith("--"):
        options = Options()
        options.file = InputPath(words[0])
        return options
    from dpll.cli.parser import parsed

    return parsed(arguments)


def _dispatch(options: Options) -> int:
    guard_files(vars(options).values())
    module = __import__(f"dpll.cli.{options.command}", fromlist=["run"])
    status: int = module.run(options)
    return status
