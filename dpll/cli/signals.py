"""Makes the signals that ask a command to end act like Ctrl-C, so that it prints what it has and cleans up."""

from __future__ import annotations

import _signal as signal  # type: ignore[import-not-found]  # The module `signal` would slow down each start.
import _thread
import os
import sys
import time

from dpll.cli.console import print_message

NAMES = {getattr(signal, name): name for name in ("SIGTERM", "SIGHUP", "SIGXCPU") if hasattr(signal, name)}


def signal_soon(number: int) -> None:
    time.sleep(0.01)
    os.kill(os.getpid(), number)


class StopSignals:
    """Inside the context each of the signals raises KeyboardInterrupt, unless the caller has it ignored or handled."""

    def __init__(self) -> None:
        self.received = 0
        self.is_stopping = False
        self.handled: list[int] = []
        self.outer_hook = sys.unraisablehook

    def __enter__(self) -> StopSignals:
        sys.unraisablehook = self.repeat_if_lost
        try:
            for number in NAMES:
                if signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, self.stop)
                    self.handled.append(number)
        except ValueError:
            pass  # Only the main thread can handle signals.
        return self

    def stop(self, number: int, _: object) -> None:
        if not self.is_stopping:  # `timeout` signals twice, and SIGXCPU comes each second.
            self.received, self.is_stopping = number, True
            raise KeyboardInterrupt

    def repeat_if_lost(self, unraisable: sys.UnraisableHookArgs) -> None:
        """Send a signal again, from a thread, if its KeyboardInterrupt arose in a finalizer, where Python drops it."""
        if unraisable.exc_type is KeyboardInterrupt:
            self.is_stopping = False
            _thread.start_new_thread(signal_soon, (self.received or signal.SIGINT,))
        else:
            self.outer_hook(unraisable)

    def __exit__(self, *_: object) -> None:
        sys.unraisablehook = self.outer_hook
        for number in self.handled:
            signal.signal(number, signal.SIG_DFL)

    def end_process(self) -> None:
        """Die of the signal that was received, if any, since that is how the parent process learns the cause."""
        if self.received:
            try:
                print_message("error", f"stopped by {NAMES[self.received]}")
            finally:
                os.kill(os.getpid(), self.received)
